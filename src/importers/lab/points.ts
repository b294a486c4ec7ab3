// Gives each sampling point its place: by the user's word, or else by its name.
import { chosenPlant } from "../../study/roles";
import { foldName } from "../../study/tables/spec";
import { listed } from "../../study/wording";
import { looseKey, quote, quotedList } from "../cells";
import { sheetOf } from "../grid";
import { any, groupBy, groupsOf, preferred, unique } from "../lists";
import { pairsOf, type SeriesKind, withPairs } from "../options";
import { type Entry, placeOfEntry } from "./entries";
import { isRelative } from "./headers";
import { type Label, labelEntries } from "./labels";
import { isPointName, placeInPair, pointKey, pointKind } from "./point-names";
import { textAt } from "./table";
import type { TableReading } from "./table-reading";
import { placeInTrain, readTarget, type Target, targetChoices, targetText } from "./targets";
import { says } from "./vocabulary";

interface Point extends Label {
  name: string;
  entries: Entry[];
  target?: Target;
  /** Whether the user has chosen it by a part of its name, or by the whole. */
  chosen?: "part" | "whole";
  isOpen?: boolean;
}

const PILOT = /pilot|rssct/i;
const namesOf = (points: Point[]): string[] => points.map(({ name }) => name).filter(Boolean);
const sheetOfPoints = ([{ entries }]: Point[]): object => sheetOf(entries[0].mapping.table.grid);

function splitAdvice(points: Point[]): string {
  const columns = listed(unique(points.flatMap(({ splitters }) => splitters)));
  const advice = "Keep the rows of one, or if they are of one point, mark that column as unused.";
  return columns && ` ${columns} splits the samples into groups. ${advice}`;
}

/** A train that has the name of a scenario is that scenario. */
function scenarioOf({ parts }: Point, { study: { scenarios } }: TableReading): string | undefined {
  const names = scenarios.length > 1 ? scenarios.map(({ name }) => String(name)) : [];
  return names.find((name) => parts.map(looseKey).includes(looseKey(name)));
}

function placeByUser(points: Point[], reading: TableReading): void {
  const { options, typed, study } = reading;
  /** A name chooses the point that it is; failing that, those that it is a part of, unless they are of the other kind. */
  function matching(
    name: string,
    kind: SeriesKind | undefined,
    option: "points" | `${SeriesKind}Label`,
    isTyped: unknown,
  ): Point[] {
    const key = pointKey(name);
    const same = (text: string): boolean => looseKey(text) === looseKey(name) || (key !== "" && pointKey(text) === key);
    // A header such as "Train A Effluent" is all one part.
    const begins = (text: string): boolean =>
      option !== "points" && pointKey(text).startsWith(`${key} `) && isPointName(pointKey(text).slice(key.length));
    const found = preferred(
      points.filter((one) => one.name),
      (one) => same(one.name),
      (one) =>
        (!kind || (pointKind(one.name) ?? kind) === kind) && one.parts.some((part) => same(part) || begins(part)),
      (one) => one.entries.some(({ mapping, row }) => same(textAt(mapping.point, row))),
    );
    if (found.length || !isTyped) return found;
    const message = `The table has no sampling point ${quote(name)}. It has ${quotedList(namesOf(points)) || "none"}.`;
    reading.refuse(message, sheetOfPoints(points), option, namesOf(points));
  }
  for (const kind of ["influent", "effluent"] as const) {
    const [option, name] = [`${kind}Label`, options[`${kind}Label`]] as const;
    for (const point of name ? matching(name, kind, option, typed[option]) : [])
      if (kind === (options.series ?? kind))
        Object.assign(point, { chosen: "part", target: { kind, scenario: scenarioOf(point, reading) } });
  }
  for (const [name, choice] of pairsOf(options.points)) {
    const isTyped = pairsOf(typed.points).some(([one]) => one === name);
    // A remembered choice may name a scenario or a vessel that is gone.
    if (!isTyped && / in |^vessel/.test(choice) && !targetChoices(study).includes(choice)) continue;
    const target = readTarget(choice, study);
    for (const point of matching(name, target?.kind, "points", isTyped))
      Object.assign(point, { target, chosen: looseKey(point.name) === looseKey(name) ? "whole" : "part" });
  }
}

function targetByName(point: Point, reading: TableReading): Target | undefined {
  const [{ study, options }, { name, parts, entries }, scenario] = [reading, point, scenarioOf(point, reading)];
  const own = scenario ?? options.scenario;
  const trains = study.scenarios.filter((one) => !options.step && foldName(one.name) === foldName(own ?? one.name));
  const headed = name.length > 2 ? name : `${entries[0].mapping.point?.text} ${name}`;
  const inTrain = placeInTrain(name, trains) ?? placeInTrain(headed, trains);
  if (inTrain) {
    const where = inTrain.vessel ? `vessel ${inTrain.vessel}` : `the ${inTrain.step ? "first" : "second"} bed`;
    reading.note(`Took ${quote(name)} for the water after ${where}.`);
    return { ...inTrain, scenario };
  }
  const [kind = scenario && options.series, other] = unique(parts.flatMap((part) => pointKind(part) ?? []));
  return kind && !other && !(placeInPair(name) && kind === "influent") ? { kind, scenario } : undefined;
}

function placeByName(points: Point[], only: SeriesKind | undefined, reading: TableReading): void {
  const chosen = points.filter(({ target }) => target);
  const [taken, chosenParts] = [chosen.map(({ target }) => targetText(target)), chosen.flatMap(({ parts }) => parts)];
  const found = points.flatMap((point) => {
    const target = point.name && !point.chosen && targetByName(point, reading);
    const isFree = target && !reading.options[`${target.kind}Label`] && !taken.includes(targetText(target));
    return isFree && target.kind === (only ?? target.kind) ? [{ point, target }] : [];
  });
  const plant = chosenPlant(reading.study)?.scenario.name;
  // Who chooses one train's effluent means that train's influent too.
  const isOfChosen = ({ point }: { point: Point }): boolean =>
    point.parts.some((part) => !isPointName(part) && chosenParts.includes(part));
  for (const { point, target } of groupsOf(found, (one) => targetText(one.target)).flatMap((rivals) =>
    preferred(rivals, isOfChosen, any),
  )) {
    point.target = target;
    const entry = target.kind === "effluent" && !target.scenario && point.entries.find(({ scenario }) => !scenario);
    if (!plant || !entry || !PILOT.test(point.name) || PILOT.test(plant)) continue;
    const message = `${quote(point.name)} names a pilot, but would count as a sample of the plant. A pilot needs a scenario with its own column, which Add samples in the pane makes. Import the table into that, or into ${quote(plant)} if these are the plant's.`;
    reading.refuse(message, (entry.mapping.point ?? entry.result).place(entry.row), "scenario");
  }
}

/** For results that name no point, or all the same one that says nothing. */
function kindOfTable({ entries }: Point, reading: TableReading): SeriesKind {
  const [{ title = "", presumeInfluent }, { grid, titles }] = [reading.context, entries[0].mapping.table];
  if (reading.options.series) return reading.options.series;
  if (entries.every(({ result }) => isRelative(result.unit))) return "effluent";
  const telling = [grid.name, ...titles, title].find(pointKind);
  if (telling) reading.note(`Took the table for ${pointKind(telling)}, because of ${quote(telling)}.`);
  if (telling || presumeInfluent) return pointKind(telling ?? "") ?? "influent";
  reading.refuse("The table does not say whether it holds influent or effluent.", sheetOf(grid), "series");
}

function placeTheRest(points: Point[], only: SeriesKind | undefined, reading: TableReading): void {
  const { influentLabel, effluentLabel, points: listedPoints } = reading.options;
  const [hasLabel, unnamed, [sole, second]] = [
    influentLabel ?? effluentLabel,
    points.find(({ name }) => !name),
    points,
  ];
  const isChosen = hasLabel ?? listedPoints;
  const blanks = (second && unnamed?.entries.filter(({ mapping }) => mapping.point)) || [];
  if (blanks.length && isChosen) reading.note(`Left out the results that name no point (${blanks.length}).`);
  for (const { mapping, row } of isChosen ? [] : blanks)
    reading.fault("The row has a result but no sampling point. Fill it in.", mapping.point?.place(row));
  const isPlace = !sole.entries[0].result.label.length || says(sole.name, "vessel", "location");
  const isSilent = !second && !sole.target && !sole.chosen && !hasLabel && !pointKind(sole.name) && isPlace;
  const whole = isSilent ? sole : !blanks.length && unnamed;
  if (whole) whole.target = { kind: kindOfTable(whole, reading) };

  const skipped = points.filter(({ name, target }) => name && !target);
  const [which, kinds] = [quotedList(namesOf(skipped)), points.flatMap(({ target }) => target?.kind ?? [])];
  if (!which) return;
  // Beside an influent alone, points that say nothing are likely to be what the table is about.
  if (kinds.length && (only || isChosen || kinds.includes("effluent")))
    return reading.note(`Left out the results of ${which}. To use them, say what these points are.`);
  for (const point of skipped) point.isOpen = point.chosen !== "whole";
  const kind = only ?? (kinds.length ? "effluent" : undefined);
  const message = `It is not clear ${skipped[1] ? "which of" : "whether"} ${which} is the ${kind ?? "influent or the effluent"}.`;
  reading.refuse(message + splitAdvice(points), sheetOfPoints(points), `${kind ?? "influent"}Label`, namesOf(skipped));
}

/** Two points become one series only where the user has said so of both. */
function refuseRivals(points: Point[], reading: TableReading): void {
  const owners = new Map<string, Point>();
  const placed = points.filter(({ target }) => target);
  for (const point of placed) {
    const [{ kind }, where] = [point.target!, targetText(point.target)];
    const keyOf = ({ analyte, scenario, step }: Entry): string => `${analyte.name}\n${where}\n${scenario}\n${step}`;
    const entry = point.entries.find((one) => owners.has(keyOf(one)));
    const rival = entry && owners.get(keyOf(entry));
    for (const one of point.entries) owners.set(keyOf(one), point);
    if (!rival) continue;
    const both = [rival, point]
      .map(({ name }) => (name ? quote(name) : "the results that name no point"))
      .join(" and ");
    if (rival.chosen === "whole" && point.chosen === "whole") {
      reading.note(`${both} have the same place, and are joined into one series.`);
      continue;
    }
    rival.isOpen = point.isOpen = true;
    const message = `Both ${both} could be the ${kind} of ${entry.analyte.name}. Choose one, or give each its place.`;
    const names = namesOf(placed.filter(({ target }) => target!.kind === kind));
    reading.ask(message + splitAdvice(points), placeOfEntry(entry), `${kind}Label`, names);
  }
  if (points.some(({ isOpen }) => isOpen)) reading.stopAtFaults();
}

function reportPoints(points: Point[], { review, study, options }: TableReading): void {
  if (!review) return;
  const [choices, known] = [targetChoices(study), pairsOf(options.points).map(([name]) => name)];
  const named = points.filter(({ name }) => name);
  review.points = named.map(({ name, entries, target, isOpen }) => {
    const count = unique(entries.map(({ at }) => at)).length;
    return {
      name,
      detail: count === 1 ? "1 sample" : `${count} samples`,
      choice: isOpen ? undefined : targetText(target),
      choices,
    };
  });
  review.overlooked = named.some(({ name, target }) => !target && !known.includes(name));
  review.learnt.points = withPairs(
    "",
    named.map(({ name, target }) => [name, targetText(target)]),
  );
}

/** Labels the entries, and gives the place of each label that is not left out. */
export function placePoints(all: Entry[], reading: TableReading, bySheet: boolean): Map<string, Target> {
  const labels = labelEntries(all, reading, bySheet);
  const points = [...groupBy(all, ({ label }) => label)].map(([name, entries]): Point => ({
    name,
    entries,
    ...labels.get(name)!,
  }));
  const only = reading.options.series ?? (reading.context.presumeInfluent ? "influent" : undefined);
  try {
    placeByUser(points, reading);
    placeByName(points, only, reading);
    placeTheRest(points, only, reading);
    refuseRivals(points, reading);
  } finally {
    reportPoints(points, reading);
  }
  const placed = points.filter(({ target }) => target);
  const mixed = quotedList(unique(placed.flatMap((point) => [...point.mixed])));
  if (mixed)
    reading.note(
      `Samples of one point differ under ${mixed}, and count as one series. Set the rows to keep some only.`,
    );
  return new Map(placed.map(({ name, target }) => [name, target!]));
}
