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

/** The items that pass a test, those that pass an earlier one first. */
export const ranked = <Item>(items: Item[], ...tests: ((item: Item) => unknown)[]): Item[] =>
  unique(tests.flatMap((test) => items.filter((item) => test(item))));

/** The items that pass the first test that any of them passes. */
export function preferred<Item>(items: Item[], ...tests: ((item: Item) => unknown)[]): Item[] {
  const test = tests.find((one) => items.some((item) => one(item)));
  return items.filter((item) => test?.(item));
}

/** The last of such tests, where nothing is to be left out. */
export const any = (): boolean => true;
