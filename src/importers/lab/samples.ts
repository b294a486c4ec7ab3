// From a file's tables to samples: maps the tables, tells their points apart, and reads the results that are wanted.
import { memoize } from "../../properties/units-parse";
import { LIMITS } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import { looseKey, quote } from "../cells";
import { groupBy, groupsOf, unique } from "../lists";
import { tidy } from "../numbers";
import { OpenQuestion } from "../options";
import { following } from "./decisions";
import { type Entry, findEntries, placeOfEntry } from "./entries";
import { CLOCK_ROLES, type Field, FLAG_ROLES, having, type Mapping, OTHER_ROLES } from "./mapping";
import { measureReader, numberReaders, type Numbers } from "./measures";
import { identityOf } from "./merge";
import { placePoints } from "./points";
import { proposeMapping } from "./propose";
import { gatherSeries, type Sample } from "./series";
import { some, type Table, textAt, textsOf } from "./table";
import type { TableReading } from "./table-reading";
import { whereOf } from "./targets";
import { bedVolumeDays, clockOf, daysSince } from "./times";

const DWTDT_COLUMNS = ["type", "time", "concentration", "compound"];
const UNDATED = 'Effluent needs a column that says when each sample was taken, such as "Date" or "Bed volumes".';

/** Fills in the entries' steps, counted from 1. */
function readSteps(entries: Entry[], mapping: Mapping, reading: TableReading): void {
  const { firstStep } = reading.options;
  const steps = having(mapping.fields, "step").find((one) => textsOf(one).length);
  if (!steps) return;
  const first = Number(firstStep ?? !some(steps, (step) => Number(step) === 0));
  const isDwtdt = DWTDT_COLUMNS.every((key) => mapping.fields.some(({ name }) => looseKey(name) === key));
  const question = "The table looks like the DWTDT's, whose steps count from 0, but no step is 0.";
  if (!firstStep && !first) reading.note("The table counts steps from 0. They now count from 1.");
  if (!firstStep && first && isDwtdt && !entries[0].result.units) reading.fault(question, steps.place(), "firstStep");
  for (const entry of entries.filter(({ row }) => textAt(steps, row))) {
    const text = textAt(steps, entry.row);
    if (/^\d+([.,]0+)?$/.test(text) && parseInt(text) >= first) entry.step = parseInt(text) + 1 - first;
    else reading.fault(`A step is a whole number from ${first} up, not ${quote(text)}.`, steps.place(entry.row));
  }
}

/** A table's entries, each with what its row says of its time, scenario and step. */
function timedEntries(mapping: Mapping, numbers: Numbers, others: Field[], reading: TableReading): Entry[] {
  const entries = findEntries(mapping, reading);
  if (!entries.length) return [];
  readSteps(entries, mapping, reading);
  const clock = clockOf(mapping, numbers, reading, others);
  const [scenarios] = having(mapping.fields, "scenario");
  const spellings = new Map(reading.study.scenarios.map(({ name }) => [foldName(name), name]));
  for (const entry of entries) {
    const scenario = textAt(scenarios, entry.row) || reading.options.scenario;
    Object.assign(entry, { scenario: spellings.get(foldName(scenario)) ?? scenario, timeUnit: clock.unit });
    try {
      entry.time = clock.read(entry.row) ?? NaN;
    } catch (error) {
      if (error instanceof OpenQuestion) reading.refuse(error.question, placeOfEntry(entry, "time"), error.option);
      entry.timeError = error;
    }
  }
  return entries;
}

/** One count of bed volumes beside several ports may be of any one bed, or of the beds before each port. */
function inBedVolumes(samples: Sample[], clock: Field, reading: TableReading): Sample[] {
  const ports = unique(samples.flatMap(({ target }) => (target?.kind === "effluent" ? target : [])));
  const chosen = Number(/^step (\d+)$/i.exec(clock.of ?? "")?.[1]) || undefined;
  const question = `The table has several ports. Say whose bed volumes these are: "${clock.name}=bed volumes of step 1" for the beds up to that step, or "of each" for those before each port.`;
  if (unique(ports.map(({ vessel, step }) => vessel ?? step)).length > 1 && !chosen && clock.of !== "each")
    reading.askAbout(clock, question);
  const sole = ports.length === 1 ? ports[0] : undefined;
  const days = memoize((bed) => reading.attempt(clock.place(), () => bedVolumeDays(reading, JSON.parse(bed))) ?? NaN);
  return samples.map((sample) => {
    const { scenario = sole?.scenario, step = sole?.step, time } = sample;
    return { ...sample, time: tidy(time * days(JSON.stringify({ scenario, step: chosen ?? step }))) };
  });
}

/** Of one table's entries that have a place. Their times count from `start`. */
function samplesOf(entries: Entry[], numbers: Numbers, start: number, reading: TableReading): Sample[] {
  const { clock, point } = entries[0].mapping;
  const chosenStep = Number(reading.options.step) || undefined;
  const measure = measureReader(numbers, reading);
  if (!clock) reading.note("No column says when the samples were taken, so they count as a steady influent.", "study");
  const samples = entries.flatMap((entry): Sample[] => {
    const { kind, vessel, scenario = entry.scenario, step = entry.step } = entry.target!;
    const isLater = kind === "influent" && entry.step! > 1 && point;
    if (isLater) reading.note("Left out influent samples of later steps: a later bed is fed by the one before it.");
    if (!clock && kind === "effluent") reading.refuse(UNDATED, placeOfEntry(entry), "columns");
    if (entry.timeError && !isLater) reading.keep(entry.timeError, placeOfEntry(entry, "time"));
    const read = isLater ? undefined : measure(entry);
    // A date with no time of day is not before a start on that day.
    const time =
      clock?.role !== "date" ? entry.time : entry.time === Math.floor(start) ? 0 : daysSince(start, entry.time);
    return read ? [{ ...entry, ...read, kind, scenario, vessel, step: step ?? chosenStep, time }] : [];
  });
  const timed = clock?.role === "bed volumes" ? inBedVolumes(samples, clock, reading) : samples;
  for (const sample of timed) if (sample.kind === "influent" || sample.vessel) sample.step = undefined;
  return timed.filter(({ time }) => !Number.isNaN(time));
}

function readSamples(mappings: Mapping[], reading: TableReading): Sample[] {
  const fields = mappings.flatMap((mapping) => mapping.fields);
  const numbers = new Map(mappings.map((mapping) => [mapping, numberReaders(mapping, reading.options)]));
  const entries = mappings.flatMap((mapping) => timedEntries(mapping, numbers.get(mapping)!, fields, reading));
  if (!entries.length) return [];
  const placed = placePoints(entries, reading, unique(mappings.map(({ table }) => table.grid)).length > 1);
  const dates = placed.flatMap(({ mapping, time }) => (mapping.clock?.role === "date" && time ? time : []));
  const start = dates.length ? reading.findStart(dates.reduce((a, b) => Math.min(a, b))) : NaN;
  const tables = [...groupBy(placed, ({ mapping }) => mapping)];
  const all = tables.flatMap(([mapping, own]) => samplesOf(own, numbers.get(mapping)!, start, reading));
  const samples = all.filter(({ time }) => time >= 0);
  const early = all.length - samples.length;
  if (early && !samples.length) reading.refuse(`All results are from before ${reading.start}.`, undefined, "startDate");
  if (early)
    reading.note(`Left out the results from before the start date (${early}). Set an earlier one to keep them.`);
  return samples;
}

/** A rejection may be of a second analysis, so it takes no earlier result out of the study. */
function noteRejected(all: Sample[], reading: TableReading): void {
  const times = groupsOf(all, (one) => `${one.kind} ${identityOf(one)} ${one.time}`);
  for (const [one] of times.filter((same) => same.every(({ isRejected }) => isRejected))) {
    const row = reading.study[one.kind]?.find((other) => identityOf(other) === identityOf(one));
    const which = `${one.compound} ${whereOf(one)} at ${quote(textAt(one.mapping.clock, one.row))}`;
    if (row?.time?.includes(one.time))
      reading.pointOut(`The table rejects ${which}. The study's earlier result stays until you delete it.`);
  }
}

/** The series of one file's tables. Faults go to `reading`; what comes back is then incomplete. */
export function readSeries(tables: Table[], reading: TableReading): Sample[][] {
  const mappings = tables.map((table) => proposeMapping(table, reading));
  const roles = [...CLOCK_ROLES, ...OTHER_ROLES, ...FLAG_ROLES];
  const all = following(mappings, reading, roles, () => readSamples(mappings, reading));
  const samples = all.filter(({ isRejected }) => !isRejected);
  if (samples.length < all.length) noteRejected(all, reading);
  if (all.length && !samples.length) reading.refuse("The flags reject every result. Delete any that the study has.");
  if (unique(samples.map(({ scenario }) => scenario)).length > 1 + LIMITS.scenarios)
    reading.refuse(`The table names more than ${LIMITS.scenarios} scenarios, which is the limit.`);
  const bare = samples.filter(({ detected, limit }) => !detected && !limit).length;
  if (bare) reading.note(`Non-detects with no reporting limit (${bare}) count as 0. Set the reporting limit for them.`);
  return gatherSeries(samples, reading);
}
