// From mapped tables to samples: tells their points apart, and reads the results that are wanted.
import { memoize } from "../../properties/units-parse";
import { LIMITS } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import { looseKey, quote } from "../cells";
import { unique } from "../lists";
import { tidy } from "../numbers";
import { OpenQuestion } from "../options";
import type { Analyte } from "./compound-names";
import { following } from "./decisions";
import { type Entry, findEntries, placeOfEntry } from "./entries";
import { CLOCK_ROLES, type Field, FLAG_ROLES, having, type Mapping, OTHER_ROLES } from "./mapping";
import { MeasureReader, type Numbers } from "./measures";
import { placePoints } from "./points";
import { proposeMapping } from "./propose";
import { gatherSeries, type Sample } from "./series";
import { some, type Table, textAt, textsOf } from "./table";
import type { TableReading } from "./table-reading";
import type { Target } from "./targets";
import { bedVolumeDays, type Clock, clockOf, daysSince } from "./times";

/** One table while it is read. */
interface Source {
  mapping: Mapping;
  measures: MeasureReader;
  clock: Clock;
  entries: Entry[];
}

const NON_DETECTS = { half: "half their limit", zero: "0", limit: "their limit" };
const DWTDT_COLUMNS = ["type", "time", "concentration", "compound"];

/** Fills in the entries' steps, counted from 1. */
function readSteps(entries: Entry[], fields: Field[], numbers: Numbers, reading: TableReading): void {
  const [[steps], { firstStep }] = [having(fields, "step").filter((one) => textsOf(one).length), reading.options];
  if (!steps) return;
  const first = Number(firstStep ?? !some(steps, (step) => Number(step) === 0));
  const isDwtdt = DWTDT_COLUMNS.every((key) => fields.some(({ name }) => looseKey(name) === key));
  if (!firstStep && !first) reading.note("The table counts steps from 0. They now count from 1.");
  if (!firstStep && first && isDwtdt && !having(fields, "unit").length)
    reading.fault(
      "The table looks like the DWTDT's, whose steps count from 0, but no step is 0.",
      steps.place(),
      "firstStep",
    );
  for (const entry of entries.filter(({ row }) => textAt(steps, row)))
    entry.step = reading.attempt(steps.place(entry.row), () => {
      const step = numbers(steps).number(steps.cells[entry.row])!;
      if (Number.isInteger(step) && step >= first) return step + 1 - first;
      throw new RangeError(`A step is a whole number from ${first} up, not ${quote(step)}.`);
    });
}

/** Fills in what each entry's row says of its time, scenario and step. */
function openTable(mapping: Mapping, entries: Entry[], others: Field[], reading: TableReading): Source {
  const measures = new MeasureReader(mapping, reading);
  const [clock, [scenarios]] = [
    clockOf(mapping, measures.numbers, reading, others),
    having(mapping.fields, "scenario"),
  ];
  readSteps(entries, mapping.fields, measures.numbers, reading);
  const spellings = new Map(reading.study.scenarios.map(({ name }) => [foldName(name), name]));
  for (const entry of entries) {
    const scenario = textAt(scenarios, entry.row) || reading.options.scenario;
    entry.scenario = scenario && (spellings.get(foldName(scenario)) ?? scenario);
    try {
      entry.at = clock.read(entry.row) ?? NaN;
    } catch (error) {
      // Any other time that cannot be read is a fault only once its point is known to be wanted.
      if (error instanceof OpenQuestion) reading.refuse(error.message, placeOfEntry(entry, "time"), error.option);
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return { mapping, measures, clock, entries };
}

/** One count of bed volumes beside several ports may be of any one bed, or of the beds before each port. */
function bedVolumeTimes(
  clock: Field,
  targets: (Target | undefined)[],
  reading: TableReading,
): (sample: Sample) => number {
  const ports = unique(targets).filter((one) => one?.kind === "effluent");
  const chosen = Number(/^step (\d+)$/i.exec(clock.of ?? "")?.[1]) || undefined;
  if (unique(ports.map((one) => one?.vessel ?? one?.step)).length > 1 && !chosen && clock.of !== "each") {
    const choices = `"${clock.name}=bed volumes of step 1" for the beds up to that step, or "of each" for those before each port`;
    reading.askAbout(clock, `The table has several ports. Say whose bed volumes these are: ${choices}.`);
  }
  const sole = ports.length === 1 ? ports[0] : undefined;
  const days = memoize((bed) => {
    const { scenario, step } = JSON.parse(bed) as Sample;
    return reading.attempt(clock.place(), () => bedVolumeDays(reading, scenario, step)) ?? NaN;
  });
  return ({ time, scenario = sole?.scenario, step = sole?.step }) =>
    tidy(time * days(JSON.stringify({ scenario, step: chosen ?? step })));
}

function samplesOf(source: Source, targets: Map<string, Target>, start: number, reading: TableReading): Sample[] {
  const { mapping, measures, clock, entries } = source;
  const [role, ownStep] = [mapping.clock?.role, Number(reading.options.step) || undefined];
  let timeOf = ({ time }: Sample): number => (role === "date" ? daysSince(start, time) : time);
  if (role === "bed volumes")
    timeOf = bedVolumeTimes(
      mapping.clock!,
      entries.map(({ label }) => targets.get(label)),
      reading,
    );
  const samples: Sample[] = [];
  for (const entry of entries.filter(({ label }) => targets.has(label))) {
    const { kind, vessel, scenario = entry.scenario, step = entry.step ?? ownStep } = targets.get(entry.label)!;
    if (kind === "influent" && (entry.step ?? 1) !== 1 && mapping.point) {
      reading.note("Left out influent samples of later steps: a later bed is fed by the one before it.");
      continue;
    }
    const undated = 'Effluent needs a column that says when each sample was taken, such as "Date" or "Bed volumes".';
    if (!role && kind === "effluent") reading.refuse(undated, placeOfEntry(entry), "columns");
    if (!role) reading.note("No column says when the samples were taken, so they count as a steady influent.", "study");
    if (Number.isNaN(entry.at)) reading.attempt(placeOfEntry(entry, "time"), () => clock.read(entry.row));
    const measure = measures.read(entry);
    if (!measure) continue;
    const sample = {
      ...measure,
      entry,
      compound: entry.analyte.name,
      kind,
      scenario,
      step,
      vessel,
      time: entry.at,
      timeUnit: clock.unit,
    };
    samples.push({ ...sample, time: timeOf(sample), step: kind === "effluent" && !vessel ? step : undefined });
  }
  measures.flags.report();
  return samples.filter(({ time }) => !Number.isNaN(time));
}

function readSamples(mappings: Mapping[], isWanted: (analyte: Analyte) => boolean, reading: TableReading): Sample[] {
  const fields = mappings.flatMap((mapping) => mapping.fields);
  const sources = mappings.flatMap((mapping) => {
    const entries = findEntries(mapping, reading, isWanted);
    return entries.length ? openTable(mapping, entries, fields, reading) : [];
  });
  const entries = sources.flatMap((source) => source.entries);
  if (!entries.length) return [];
  const targets = placePoints(entries, reading, unique(mappings.map(({ table }) => table.grid)).length > 1);
  const dated = entries.filter(({ mapping, at, label }) => mapping.clock?.role === "date" && at && targets.has(label));
  const start = dated.length ? reading.findStart(dated.reduce((least, { at }) => Math.min(least, at), Infinity)) : NaN;
  const all = sources.flatMap((source) => samplesOf(source, targets, start, reading));
  const samples = all.filter(({ time }) => time >= 0);
  if (all.length && !samples.length)
    reading.refuse(`All results are from before ${reading.start}.`, undefined, "startDate");
  const early = `Left out the results from before the start date (${all.length - samples.length}).`;
  if (samples.length < all.length) reading.note(`${early} Set an earlier start date to keep them.`);
  return samples;
}

/** The series of one file's tables. Faults go to `reading`; what comes back is then incomplete. */
export function readSeries(
  tables: Table[],
  isWanted: (analyte: Analyte) => boolean,
  reading: TableReading,
): Sample[][] {
  const mappings = tables.map((table) => proposeMapping(table, reading));
  const roles = [...CLOCK_ROLES, ...OTHER_ROLES, ...FLAG_ROLES];
  const samples = following(mappings, reading, roles, () => readSamples(mappings, isWanted, reading));
  if (unique(samples.map(({ scenario }) => scenario)).length > 1 + LIMITS.scenarios)
    reading.refuse(`The table names more than ${LIMITS.scenarios} scenarios, which is the limit.`);
  const rule = NON_DETECTS[reading.options.nonDetects ?? reading.study.nonDetects ?? "half"];
  const below = samples.filter(({ limit, kind }) => limit && kind === "influent").length;
  const bare = samples.filter(({ detected, limit }) => !detected && !limit).length;
  if (below) reading.note(`Influent non-detects (${below}) count as ${rule}. Set non-detects for another rule.`);
  if (bare)
    reading.note(`Non-detects with no reporting limit (${bare}) count as 0. Set the reporting limit to give them one.`);
  return gatherSeries(samples, reading);
}
