// Gathers samples into series: one value for each time, in one unit.
import { valueAt } from "../../numerics/curve";
import { mean } from "../../numerics/statistics";
import { concentrationUnit, convert, convertConcentration, toSI } from "../../properties/units";
import { Lookup } from "../../simulation/prepare/lookup";
import { influentOf, readInfluent } from "../../simulation/prepare/series";
import { describePlace } from "../../study/problem";
import type { EffluentSeries, InfluentSeries, PerPoint } from "../../study/rows/beds";
import { groupsOf } from "../lists";
import { tidy } from "../numbers";
import { defined } from "../reading";
import { type Entry, placeOfEntry } from "./entries";
import { isRelative, PERCENT } from "./headers";
import type { Measure } from "./measures";
import type { TableReading } from "./table-reading";
import type { Target } from "./targets";

export interface Sample extends Entry, Measure, Target {
  /** The study had it, so its row and column are not its own. */
  isOld?: boolean;
  /** Beside an alkalinity. */
  pH?: Sample;
}

export type SeriesRow = InfluentSeries & EffluentSeries;

/** Half such a limit would be no estimate of the water, but several times what was ever found in it. */
export const FAR_ABOVE = 5;
/** Beyond this, a share is a percentage that was not marked as one. Displacement peaks stay far below it. */
const LARGEST_SHARE = 10;

/** One value where all points agree. */
export const perPoint = (values: (number | undefined)[]): PerPoint | undefined =>
  values.every((value) => value === values[0]) ? values[0] : values.map((value) => value ?? null);

export function rowOf(series: Sample[], like: Partial<SeriesRow> = {}): SeriesRow {
  const [{ compound, unit, timeUnit, scenario, step, vessel }] = series;
  const [time, concentration] = [series.map((one) => one.time), series.map((one) => one.value)];
  const [reportingLimit, pH] = [series.map((one) => one.limit), series.map((one) => one.pH?.value)].map(perPoint);
  return defined({
    compound,
    unit,
    timeUnit,
    scenario,
    step,
    vessel,
    ...like,
    time,
    concentration,
    reportingLimit,
    pH,
  });
}

function scaled(sample: Sample, unit: string, factor: number): Sample {
  return { ...sample, unit, value: tidy(sample.value * factor), limit: sample.limit && tidy(sample.limit * factor) };
}

export function inUnits(sample: Sample, { unit, timeUnit }: Sample | SeriesRow, reading: TableReading): Sample {
  if (sample.unit === unit && sample.timeUnit === timeUnit) return sample;
  const factor = unit && reading.attempt(placeOfEntry(sample), () => convertConcentration(1, sample.unit, unit));
  const time = tidy(convert(sample.time, sample.timeUnit, timeUnit, "time"));
  return { ...scaled(sample, unit, factor || 1), time, timeUnit };
}

/** One sample in place of those taken at the same time. */
function merged(same: Sample[], reading: TableReading): Sample {
  const [first] = same;
  const other = same.find(({ value, limit }) => value !== first.value || limit !== first.limit);
  if (!other) return first;
  if (reading.options.duplicates !== "mean") {
    const [{ cell, line }, place] = [first, other].map((sample) => placeOfEntry(sample));
    const found = `${first.compound} has another result`;
    const where = describePlace({ path: [], message: "", place: { cell, line } });
    if (!first.mapping.clock) reading.refuse(`${found} at ${where}, and no column says when.`, place, "columns");
    reading.ask(`${found} for this time, at ${where}. Delete one.`, place, "duplicates");
  }
  reading.note("Results for the same compound, point and time were averaged, with a non-detect at half its limit.");
  const highest = Math.max(...same.map(({ value }) => value));
  if (!highest) return same.reduce((a, b) => ((b.limit ?? Infinity) < (a.limit ?? Infinity) ? b : a));
  const telling = same.filter(({ limit = 0 }) => limit <= FAR_ABOVE * highest);
  return { ...first, value: tidy(mean(telling.map(({ value, limit = 0 }) => value || limit / 2))), limit: undefined };
}

/** Databases give one result in two forms, such as nitrate as N and as NO3. The form with more samples is kept. */
function inOneForm(group: Sample[], reading: TableReading): Sample[] {
  const forms = groupsOf(group, ({ unit }) => unit && concentrationUnit(unit).basis);
  const [main, ...rest] = forms.sort((a, b) => b.length - a.length);
  const times = new Set(main.map(({ time }) => time));
  if (!rest.length || !rest.flat().every(({ time }) => times.has(time))) return group;
  reading.note(`Read ${main[0].compound} in ${main[0].unit}, and left out the same samples in ${rest[0][0].unit}.`);
  return main;
}

function gather(samples: Sample[], reading: TableReading): Sample[][] {
  return groupsOf(samples, (one) => [one.compound, one.scenario, one.step, one.vessel].join("\n")).map((group) => {
    const alike = inOneForm(group, reading).map((sample, _, [first]) => inUnits(sample, first, reading));
    const times = groupsOf(alike, ({ time }) => time);
    return times.map((same) => merged(same, reading)).sort((a, b) => a.time - b.time);
  });
}

/** Shares such as C/C0 become concentrations, for which the influent of the same file, `fed`, wins over the study's. */
function inConcentrations(effluent: Sample[], fed: Sample[][], reading: TableReading): Sample[] {
  if (!effluent.some(({ unit }) => isRelative(unit))) return effluent;
  const study = { ...reading.study, influent: [...fed.map((series) => rowOf(series)), ...reading.study.influent] };
  const [lookup, sole] = [new Lookup(study), study.scenarios.length === 1 ? study.scenarios[0].name : undefined];
  return effluent.map((sample) => {
    const { compound, unit, value, time, timeUnit, scenario = sole } = sample;
    if (!isRelative(unit)) return sample;
    const [feed, scale] = [influentOf(study, scenario, compound), unit === PERCENT ? 0.01 : 1];
    const lacking = `These results are shares of the influent, and the study has none of ${compound}. Add it first.`;
    const tooLarge = `${value * scale} times the influent is not plausible. If these are percentages, put % in the header.`;
    if (!feed || value * scale > LARGEST_SHARE) reading.refuse(feed ? tooLarge : lacking, placeOfEntry(sample));
    const source = reading.study.influent.includes(feed.row) ? "study's" : "table's";
    reading.note(`Shares such as C/C0 were multiplied by the ${source} influent at the time of each sample.`);
    const fedThen = valueAt(readInfluent(lookup, feed).curve, toSI(time, timeUnit, "time"));
    return scaled(sample, feed.row.unit, scale * fedThen);
  });
}

export function gatherSeries(samples: Sample[], reading: TableReading): Sample[][] {
  const [influent, effluent] = ["influent", "effluent"].map((kind) => samples.filter((one) => one.kind === kind));
  const measured = influent.filter(({ unit }) => !isRelative(unit));
  if (measured.length < influent.length) reading.note("Left out the influent that is given as a share of itself.");
  const fed = gather(measured, reading);
  return [...fed, ...gather(inConcentrations(effluent, fed, reading), reading)];
}
