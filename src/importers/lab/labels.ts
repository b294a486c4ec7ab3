// Names each result's sampling point: by the one column of points, and by the result's header. Any other column
// splits a point only if it is one of trains, if the user says so, or where the point's samples collide or interleave.
import { looseKey } from "../cells";
import { groupBy, groupsOf, ranked, unique } from "../lists";
import { namedPoints } from "../options";
import type { Entry } from "./entries";
import { type Field, having, isChosen, saying } from "./mapping";
import { isPointName, isRoutine, namesPeriod, pointKey, withoutDate, withoutSerial } from "./point-names";
import { holdsNumbers, isFull, most, textAt, textsOf } from "./table";
import type { TableReading } from "./table-reading";
import { says } from "./vocabulary";

export interface Label {
  /** The texts that it is made of. Any of them may be used to choose it. */
  parts: string[];
  /** The columns that split it from others, and those that differ within it and do not. */
  splitters: string[];
  mixed: string[];
}

type TextOf = (entry: Entry) => string;

const NUMBERED_BED = /^(?:train|vessel|column|bed|contactor|filter|port|skid|well) ?#?\w\w?$/i;
/** Shorter runs of rising times turn up by chance in a table that is in no order. */
const SHORTEST_RUN = 3;
const MOST_TRAINS = 4;
const MOST_PLACES = 100;

const dateOf = ({ mapping, time }: Entry): number => (mapping.clock?.role === "date" ? time : 0);
/** Samples of one day collide. */
const timesOf = (entries: Entry[]): number => new Set(entries.map((one) => Math.floor(dateOf(one)) || one.time)).size;
const seriesOf = (entries: Entry[]): Entry[][] =>
  groupsOf(entries, ({ compound, scenario, step, label }) => `${compound}\n${scenario}\n${step}\n${label}`);
const withHeader = (header: string, text: string): string =>
  header && /^([\d.,]+|.)$/.test(text) ? `${header} ${text}` : text;

/** What a column says of each entry's point, without what only dates or counts the samples. */
function namesIn(entries: Entry[], fieldOf: (entry: Entry) => Field | undefined): TextOf {
  const nameOf: TextOf = (entry) => {
    const text = textAt(fieldOf(entry), entry.row);
    return fieldOf(entry)?.role === "sample type" && isRoutine(text) ? "" : withoutDate(text, dateOf(entry));
  };
  const ofSamples = entries.filter((entry) => says(fieldOf(entry)?.text ?? "", "name"));
  const stems = new Map<string, string | undefined>();
  // Names that each stand for one sample, and follow one another, count the samples of one point.
  for (const [stem, members] of groupBy(groupBy(ofSamples, nameOf), ([name]) => withoutSerial(name))) {
    const samples = members.map(([, own]) => own);
    if (samples.every((own) => timesOf(own) === 1) && timesOf(samples.flat()) === members.length)
      for (const [name] of members) stems.set(name, stem);
  }
  return (entry) => stems.get(nameOf(entry)) ?? nameOf(entry);
}

/** Whether one group has a sample between two of another. */
function overlap(groups: Entry[][]): boolean {
  const spans = groups
    .map((group) => group.reduce(([a, b], { time }) => [Math.min(a, time), Math.max(b, time)], [Infinity, -Infinity]))
    .sort(([a, b], [c, d]) => a - c || b - d);
  return spans.some(([from], i) => i > 0 && from < spans[i - 1][1]);
}

/** Whether such groups stand one below another. */
const startAgain = (groups: Entry[][]): boolean =>
  groups.every((group, i) => timesOf(group) > 1 && (!i || group[0].row > groups[i - 1].at(-1)!.row)) && overlap(groups);

/** Whether the groups would collide, and are more than the numbers of samples and their repeats. */
function collide(groups: Entry[][], field: Field): boolean {
  const [times, all] = [groups.map(timesOf), groups.flat()];
  if (says(field.text, "incidental") && !says(field.text, "train", "location")) return false;
  if (timesOf(all) === times.reduce((sum, count) => sum + count)) return false;
  if (says(field.text, "vessel", "location")) return true;
  // Numbers with decimals are measurements.
  if (times.filter((count) => count > 1).length > 1)
    return groups.length <= MOST_TRAINS || !most(field, (text) => /^\d+[.,]\d+$/.test(text));
  return !all[0].label && (says(field.text, "name") || (!holdsNumbers(field) && timesOf(all) === 1));
}

/** Fills in the entries' labels. With `bySheet`, a sheet's name stands for points that say nothing themselves. */
export function labelEntries(entries: Entry[], reading: TableReading, bySheet = false): Map<string, Label> {
  const labels = new Map<string, Label>([["", { parts: [], splitters: [], mixed: [] }]]);
  const spellings = new Map<string, string>();
  function extend(some: Entry[], textOf: TextOf, header = ""): void {
    for (const [entry, text] of some.map((one) => [one, textOf(one)] as const).filter(([, own]) => own)) {
      const { parts, splitters, mixed } = labels.get(entry.label)!;
      const typed = [entry.label, withHeader(header, text)].filter(Boolean).join(" / ");
      entry.label = spellings.get(pointKey(typed) || typed) ?? typed;
      if (labels.has(entry.label)) continue;
      spellings.set(pointKey(typed) || typed, typed);
      const by = header ? [...splitters, header] : splitters;
      labels.set(typed, { parts: [...parts, text, withHeader(header, text)], splitters: by, mixed: [...mixed] });
    }
  }

  const mappings = unique(entries.map(({ mapping }) => mapping));
  const pointOf = namesIn(entries, ({ mapping }) => mapping.point);
  extend(entries, pointOf);
  for (let i = 0; entries.some(({ result }) => result.label[i]); i++) extend(entries, ({ result }) => result.label[i]);
  // Sheets, and tables side by side, are of different points unless they are named for a period or a compound.
  const sheetOf: TextOf = (entry) => {
    const { name } = entry.mapping.table.grid;
    return namesPeriod(name) || reading.findAnalyte(name).known !== "no" ? "" : withoutDate(name, dateOf(entry));
  };
  if (bySheet) extend(entries, (entry) => (isPointName(entry.label) ? "" : sheetOf(entry)));
  for (const partOf of mappings.length > 1 ? [sheetOf, (entry: Entry) => entry.mapping.table.side ?? ""] : [])
    if (seriesOf(entries).some((series) => groupsOf(series, partOf).length > 1)) extend(entries, partOf);

  const named = namedPoints(reading.options);
  const open = mappings.flatMap(({ fields, point }) => fields.filter((one) => one !== point));
  const others = ranked(having(open, "sampling point", "open", "sample type"), isChosen, saying("vessel"));
  let all = seriesOf(entries);
  for (const namesakes of groupsOf(others, ({ name }) => looseKey(name))) {
    const [[field], texts] = [namesakes, unique(namesakes.flatMap(textsOf))];
    const used = new Set([...labels.values()].flatMap(({ parts }) => parts.map(looseKey)));
    const isNamed = (text: string): boolean => named.includes(looseKey(text)) && !used.has(looseKey(text));
    const areBeds = texts.length > 1 && (says(field.text, "train") || texts.every((text) => NUMBERED_BED.test(text)));
    const isForced =
      field.role === "sampling point" ||
      areBeds ||
      texts.some((text) => isNamed(text) || isNamed(withHeader(field.name, text)));
    // Numbers of samples and batches are too many to be places.
    const isIdle =
      texts.length < 2
        ? namesakes.every(isFull)
        : texts.length > MOST_PLACES && says(field.text, "incidental") && !says(field.text, "location");
    if (!isForced && (isIdle || texts.every((text) => text.length > 2 && isRoutine(text)))) continue;
    const textOf = namesIn(entries, ({ mapping }) => mapping.fields.find((one) => namesakes.includes(one)));
    const split = new Set<string>();
    for (const series of all) {
      const [groups, { label }] = [groupsOf(series, textOf), series[0]];
      const takeTurns = !says(field.text, "incidental") && overlap(groups.filter(([first]) => textOf(first)));
      if (isForced || collide(groups, field) || startAgain(groups) || (takeTurns && says(field.text, "site", "bed")))
        split.add(label);
      else if (takeTurns ? groups.length <= MOST_TRAINS : groups[1] && says(field.text, "site"))
        labels.get(label)!.mixed.push(field.name);
    }
    if (!split.size) continue;
    for (const one of namesakes) one.role = "sampling point";
    const splitting = entries.filter(({ label }) => split.has(label));
    extend(splitting, textOf, field.name);
    all = seriesOf(entries);
  }

  // With no column to say so, times that start again are another curve.
  const blockOf: TextOf = ({ mapping, row }) => mapping.table.blocks[row];
  for (const series of reading.options.duplicates === "mean" ? [] : all) {
    const starts = [...series.keys()].filter((i) => i === 0 || series[i].time < series[i - 1].time);
    const runs = starts.map((start, i) => series.slice(start, starts[i + 1]));
    if (runs.length > 1 && startAgain(groupsOf(series, blockOf))) extend(series, blockOf);
    else if (!series[0].mapping.point && runs.every(({ length }) => length >= SHORTEST_RUN) && startAgain(runs))
      runs.forEach((run, i) => extend(run, () => `Part ${i + 1}`));
  }
  return labels;
}
