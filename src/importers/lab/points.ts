// Gives each sampling point its place: by the user's word, or else by its name.
import { chosenPlant } from "../../study/roles";
import { foldName } from "../../study/tables/spec";
import { looseKey, quote, quotedList } from "../cells";
import { type Place, sheetOf } from "../grid";
import { groupBy, groupsOf, preferred, unique } from "../lists";
import { pairsOf, pairsText, type SeriesKind } from "../options";
import { type Entry, placeOfEntry } from "./entries";
import { isRelative } from "./headers";
import { type Label, labelEntries } from "./labels";
import { nameOf } from "./mapping";
import { isPointName, placeInPair, pointKey, pointKind } from "./point-names";
import { textAt } from "./table";
import type { TableReading } from "./table-reading";
import { placeInTrain, readTarget, type Target, targetChoices, targetText, whereOf } from "./targets";
import { says } from "./vocabulary";

interface Point extends Label {
  name: string;
  entries: Entry[];
  /** A train that has the name of a scenario is that scenario. */
  scenario?: string;
  target?: Target;
  /** Whether the user has chosen it by a part of its name, or by the whole. */
  chosen?: "part" | "whole";
  isOpen?: boolean;
}

const PILOT = /pilot|rssct/i;
const namesOf = (points: Point[]): string[] => points.map(nameOf).filter(Boolean);
const sheetOfAll = ([{ entries }]: Point[]): Place => sheetOf(entries[0].mapping.table.grid);

function splitAdvice(points: Point[]): string {
  const columns = quotedList(unique(points.flatMap(({ splitters }) => splitters)));
  const advice = "Keep only the rows that you want, or if they are of one point, mark that column as unused.";
  return columns && ` ${columns} splits the samples into groups. ${advice}`;
}

/** A name chooses the point that it is; failing that, those that it is a part of, unless they are of the other kind. */
function pointsNamed(name: string, kind: SeriesKind | undefined, points: Point[]): Point[] {
  const key = pointKey(name) || name;
  const same = (text: string): boolean => looseKey(text) === looseKey(name) || pointKey(text) === key;
  // A header such as "Train A Effluent" is all one part.
  const begins = (text: string): boolean =>
    pointKey(text).startsWith(`${key} `) && isPointName(pointKey(text).slice(key.length));
  const tests: ((point: Point) => boolean)[] = [
    (one) => pointKey(one.name) === key,
    (one) => same(one.name),
    (one) => (!kind || (pointKind(one.name) ?? kind) === kind) && one.parts.some((part) => same(part) || begins(part)),
    (one) => one.entries.some(({ mapping, row }) => same(textAt(mapping.point, row))),
  ];
  return points.filter(tests.find((test) => points.some(test)) ?? tests[0]);
}

function placeByUser(points: Point[], reading: TableReading): void {
  const { options, typed, study } = reading;
  const choices: [option: "points" | `${SeriesKind}Label`, name: string | undefined, choice: string][] = [
    ["influentLabel", options.influentLabel, "influent"],
    ["effluentLabel", options.effluentLabel, "effluent"],
  ];
  for (const [name, choice] of pairsOf(options.points)) choices.push(["points", name, choice]);
  for (const [option, name, choice] of choices) {
    const isTyped = option === "points" ? pairsOf(typed.points).some(([one]) => one === name) : typed[option];
    // A remembered choice may name a scenario or a vessel that is gone.
    if (!name || (!isTyped && / in |^vessel/.test(choice) && !targetChoices(study).includes(choice))) continue;
    const target = readTarget(choice, study);
    const found = pointsNamed(name, target?.kind, points);
    const lacking = `The table has no sampling point ${quote(name)}. It has ${quotedList(namesOf(points)) || "none"}.`;
    if (isTyped && !found.length) reading.refuse(lacking, sheetOfAll(points), option, namesOf(points));
    for (const point of option === "points" || choice === (options.series ?? choice) ? found : []) {
      point.target = option === "points" ? target : { ...target!, scenario: point.scenario };
      point.chosen = option === "points" && looseKey(point.name) === looseKey(name) ? "whole" : "part";
    }
  }
}

function targetByName({ name, parts, scenario, entries }: Point, reading: TableReading): Target | undefined {
  const { study, options } = reading;
  const own = scenario ?? options.scenario;
  const trains = study.scenarios.filter((one) => !options.step && foldName(one.name) === foldName(own ?? one.name));
  const headed = name.length > 2 ? name : `${entries[0].mapping.point?.text} ${name}`;
  const inTrain = placeInTrain(name, trains) ?? placeInTrain(headed, trains);
  if (inTrain) return { ...inTrain, scenario };
  const [kind = scenario && options.series, other] = unique(parts.flatMap((part) => pointKind(part) ?? []));
  return kind && !other && !(placeInPair(name) && kind === "influent") ? { kind, scenario } : undefined;
}

function placeByName(points: Point[], only: SeriesKind | undefined, reading: TableReading): void {
  const chosen = points.filter(({ target }) => target);
  const [taken, chosenParts] = [chosen.map(({ target }) => targetText(target)), chosen.flatMap(({ parts }) => parts)];
  const found = points.flatMap((point) => {
    const target = !point.chosen && targetByName(point, reading);
    const isFree = target && !reading.options[`${target.kind}Label`] && !taken.includes(targetText(target));
    return isFree && target.kind === (only ?? target.kind) ? [[point, target] as const] : [];
  });
  // Who chooses one train's effluent means that train's influent too.
  const isOfChosen = (part: string): boolean => !isPointName(part) && chosenParts.includes(part);
  const plant = chosenPlant(reading.study)?.scenario.name;
  for (const rivals of groupsOf(found, ([, target]) => targetText(target)))
    for (const [point, target] of preferred(rivals, ([{ parts }]) => parts.some(isOfChosen))) {
      point.target = target;
      if (pointKey(point.name) !== target.kind)
        reading.note(`Took ${quote(point.name)} for the water ${whereOf(target)}.`);
      const entry = target.kind === "effluent" && !target.scenario && point.entries.find(({ scenario }) => !scenario);
      if (!plant || !entry || !PILOT.test(point.name) || PILOT.test(plant)) continue;
      const message = `${quote(point.name)} names a pilot, but would count as a sample of the plant. A pilot needs a scenario with its own column, which Add samples in the pane makes. Import the table into that, or into ${quote(plant)} if these are the plant's.`;
      reading.refuse(message, (entry.mapping.point ?? entry.result).place(entry.row), "scenario");
    }
}

/** For results that name no point, or all the same one that says nothing. */
function kindOfTable({ entries }: Point, only: SeriesKind | undefined, reading: TableReading): SeriesKind {
  const { grid, titles } = entries[0].mapping.table;
  if (reading.options.series) return reading.options.series;
  if (entries.every(({ result }) => isRelative(result.unit))) return "effluent";
  const telling = [grid.name, ...titles, reading.context.title ?? ""].find(pointKind) ?? "";
  if (telling) reading.note(`Took the table for ${pointKind(telling)}, because of ${quote(telling)}.`);
  const question = "The table does not say whether it holds influent or effluent.";
  return pointKind(telling) ?? only ?? reading.refuse(question, sheetOf(grid), "series");
}

function placeTheRest(points: Point[], only: SeriesKind | undefined, reading: TableReading): void {
  const { options } = reading;
  const [sole, second] = points;
  const unnamed = points.find(({ name }) => !name);
  const hasLabel = options.influentLabel ?? options.effluentLabel;
  const isChosen = hasLabel ?? options.points;
  const blanks = (second && unnamed?.entries.filter(({ mapping }) => mapping.point)) || [];
  if (blanks.length && isChosen) reading.note(`Left out the results that name no point (${blanks.length}).`);
  for (const { mapping, row } of isChosen ? [] : blanks)
    reading.fault("The row has a result but no sampling point. Fill it in.", mapping.point?.place(row));
  const isPlace = !sole.entries[0].result.label.length || says(sole.name, "vessel", "location");
  const isSilent = !second && !sole.target && !sole.chosen && !hasLabel && !pointKind(sole.name) && isPlace;
  const whole = isSilent ? sole : !blanks.length && unnamed;
  if (whole) whole.target = { kind: kindOfTable(whole, only, reading) };

  const skipped = points.filter(({ name, target }) => name && !target);
  const [which, kinds] = [quotedList(namesOf(skipped)), points.flatMap(({ target }) => target?.kind ?? [])];
  const undecided = quotedList(namesOf(skipped.filter(({ chosen }) => !chosen)));
  if (undecided) reading.pointOut(`Left out the results of ${undecided}. To use them, say what these points are.`);
  // Beside an influent alone, points that say nothing are likely to be what the table is about.
  if (!which || (kinds.length && (only || isChosen || kinds.includes("effluent")))) return;
  for (const point of skipped) point.isOpen = point.chosen !== "whole";
  const kind = only ?? (kinds.length ? "effluent" : undefined);
  const message = `It is not clear ${skipped[1] ? "which of" : "whether"} ${which} is the ${kind ?? "influent or the effluent"}.`;
  reading.refuse(message + splitAdvice(points), sheetOfAll(points), `${kind ?? "influent"}Label`, namesOf(skipped));
}

/** Two points become one series only where the user has said so of both. */
function refuseRivals(placed: Point[], reading: TableReading): void {
  const [owners, asked] = [new Map<string, Point>(), new Set<SeriesKind>()];
  for (const point of placed) {
    const [{ kind }, where] = [point.target!, targetText(point.target)];
    const keyOf = ({ compound, scenario, step }: Entry): string => `${compound}\n${where}\n${scenario}\n${step}`;
    const entry = point.entries.find((one) => owners.has(keyOf(one)));
    const rival = entry && owners.get(keyOf(entry));
    for (const one of point.entries) owners.set(keyOf(one), point);
    if (!rival) continue;
    const both = [rival, point].map(({ name }) => (name ? quote(name) : "the results with no point")).join(" and ");
    if (rival.chosen === "whole" && point.chosen === "whole")
      reading.note(`${both} have the same place, and are joined into one series.`);
    else rival.isOpen = point.isOpen = true;
    if (!point.isOpen || asked.has(kind)) continue;
    asked.add(kind);
    const message = `Both ${both} could be the ${kind} of ${entry.compound}. Choose one, or give each its place.`;
    const names = namesOf(placed.filter(({ target }) => target!.kind === kind));
    reading.fault(message + splitAdvice(placed), placeOfEntry(entry), `${kind}Label`, names);
  }
  if (asked.size) reading.stopAtFaults();
}

function reportPoints(points: Point[], { review, study }: TableReading): void {
  if (!review) return;
  const choices = targetChoices(study);
  const named = points.filter(nameOf);
  review.points = named.map(({ name, entries, target, chosen, isOpen }) => {
    const count = unique(entries.map(({ time }) => time)).length;
    const detail = `${count} sample${count > 1 ? "s" : ""}${target || chosen || isOpen ? "" : ", not yet placed"}`;
    return { name, detail, choice: isOpen ? undefined : targetText(target), choices };
  });
  review.learnt.points = pairsText(named, ({ name, target }) => [name, targetText(target)]);
}

/** Fills in the entries' labels and places, and gives those that are not left out. */
export function placePoints(all: Entry[], reading: TableReading, bySheet: boolean): Entry[] {
  const { study, options, context } = reading;
  const labels = labelEntries(all, reading, bySheet);
  const scenarios = study.scenarios.length > 1 ? study.scenarios.map(nameOf) : [];
  const points = [...groupBy(all, ({ label }) => label)].map(([name, entries]): Point => {
    const scenario = scenarios.find((one) => labels.get(name)!.parts.map(looseKey).includes(looseKey(one)));
    return { name, entries, scenario, ...labels.get(name)! };
  });
  const only = options.series ?? (context.presumeInfluent ? "influent" : undefined);
  try {
    placeByUser(points, reading);
    placeByName(points, only, reading);
    placeTheRest(points, only, reading);
    const placed = points.filter(({ target }) => target);
    refuseRivals(placed, reading);
    const mixed = quotedList(unique(placed.flatMap((point) => point.mixed)));
    const advice = "Set the rows to keep some only.";
    if (mixed) reading.pointOut(`Samples of one point differ under ${mixed}, and count as one series. ${advice}`);
    for (const { entries, target } of placed) for (const entry of entries) entry.target = target;
    return all.filter(({ target }) => target);
  } finally {
    reportPoints(points, reading);
  }
}
