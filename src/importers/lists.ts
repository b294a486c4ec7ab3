export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

export const groupsOf = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] => [
  ...groupBy(items, keyOf).values(),
];

export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

type Test<Item> = (item: Item) => unknown;

/** The items that pass a test, those that pass an earlier one first. */
export const passing = <Item>(items: Item[], ...tests: Test<Item>[]): Item[] =>
  unique(tests.flatMap((test) => items.filter((item) => test(item))));

/** The same, and then the rest. */
export const ranked = <Item>(items: Item[], ...tests: Test<Item>[]): Item[] => passing(items, ...tests, () => true);

/** The items that pass the first test that any of them passes, or else all. */
export function preferred<Item>(items: Item[], ...tests: Test<Item>[]): Item[] {
  const test = tests.find((one) => items.some((item) => one(item)));
  return test ? items.filter((item) => test(item)) : items;
}
