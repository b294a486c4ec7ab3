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

export interface Sample extends Measure, Target {
  compound: string;
  time: number;
  timeUnit: string;
  /** Absent for one that the study had. */
  entry?: Entry;
  /** Beside an alkalinity. */
  pH?: Pick<Sample, "value" | "entry">;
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
  return defined({
    compound,
    unit,
    timeUnit,
    scenario,
    step,
    vessel,
    ...like,
    time: series.map(({ time }) => time),
    concentration: series.map(({ value }) => value),
    reportingLimit: perPoint(series.map(({ limit }) => limit)),
    pH: perPoint(series.map(({ pH }) => pH?.value)),
  });
}

const scaled = (sample: Sample, unit: string, factor: number): Sample => ({
  ...sample,
  unit,
  value: tidy(sample.value * factor),
  limit: tidy(sample.limit! * factor) || undefined,
});

export function inUnits(
  sample: Sample,
  { unit, timeUnit }: Pick<Sample, "unit" | "timeUnit">,
  reading: TableReading,
): Sample {
  const time =
    sample.timeUnit === timeUnit ? sample.time : tidy(convert(sample.time, sample.timeUnit, timeUnit, "time"));
  if (sample.unit === unit) return { ...sample, time, timeUnit };
  const factor = reading.attempt(placeOfEntry(sample.entry!), () => convertConcentration(1, sample.unit, unit));
  return { ...scaled(sample, unit, factor ?? 1), time, timeUnit };
}

/** One sample in place of those taken at the same time. */
function merged(same: Sample[], reading: TableReading): Sample {
  const [first] = same;
  const other = same.find(({ value, limit }) => value !== first.value || limit !== first.limit);
  if (!other) return first;
  if (reading.options.duplicates !== "mean") {
    const [{ cell, line }, place] = [first, other].map(({ entry }) => placeOfEntry(entry!));
    const [found, where] = [
      `${first.compound} has another result`,
      describePlace({ path: [], message: "", place: { cell, line } }),
    ];
    if (!first.entry!.mapping.clock) reading.refuse(`${found} at ${where}, and no column says when.`, place, "columns");
    reading.ask(`${found} for this time, at ${where}. Delete one.`, place, "duplicates");
  }
  reading.note(
    "Results for the same compound, point and time were averaged; a non-detect among them counts as half its limit.",
  );
  const highest = Math.max(...same.map(({ value }) => value));
  if (!highest) return same.reduce((a, b) => ((b.limit ?? Infinity) < (a.limit ?? Infinity) ? b : a));
  const telling = same.filter(({ limit = 0 }) => limit <= FAR_ABOVE * highest);
  return { ...first, value: tidy(mean(telling.map(({ value, limit = 0 }) => value || limit / 2))), limit: undefined };
}

/** Databases give one result in two forms, such as nitrate as N and as NO3. The form with more samples is kept. */
function inOneForm(group: Sample[], reading: TableReading): Sample[] {
  const [main, ...rest] = groupsOf(group, ({ unit }) => unit && concentrationUnit(unit).basis).sort(
    (a, b) => b.length - a.length,
  );
  const times = new Set(main.map(({ time }) => time));
  if (!rest.length || !rest.flat().every(({ time }) => times.has(time))) return group;
  reading.note(`Read ${main[0].compound} in ${main[0].unit}, and left out the same samples in ${rest[0][0].unit}.`);
  return main;
}

function gather(samples: Sample[], reading: TableReading): Sample[][] {
  const keyOf = ({ kind, compound, scenario, step, vessel }: Sample): string =>
    [kind, compound, scenario, step, vessel].join("\n");
  return groupsOf(samples, keyOf).map((group) => {
    const alike = inOneForm(group, reading).map((sample, _, [first]) => inUnits(sample, first, reading));
    return groupsOf(alike, ({ time }) => time)
      .map((same) => merged(same, reading))
      .sort((a, b) => a.time - b.time);
  });
}

/** Shares such as C/C0 become concentrations, for which the influent of the same file wins over the study's. */
export function gatherSeries(samples: Sample[], reading: TableReading): Sample[][] {
  const [influent, effluent] = ["influent", "effluent"].map((kind) => samples.filter((one) => one.kind === kind));
  if (influent.some(({ unit }) => isRelative(unit)))
    reading.note("Left out the influent that is given as a share of itself.");
  const fed = gather(
    influent.filter(({ unit }) => !isRelative(unit)),
    reading,
  );
  const study = { ...reading.study, influent: [...fed.map((series) => rowOf(series)), ...reading.study.influent] };
  const [lookup, sole] = [new Lookup(study), study.scenarios.length === 1 ? study.scenarios[0].name : undefined];
  function absolute(sample: Sample): Sample {
    const { entry, compound, unit, value, time, timeUnit, scenario = sole } = sample;
    if (!isRelative(unit)) return sample;
    const [feed, scale] = [influentOf(study, scenario, compound), unit === PERCENT ? 0.01 : 1];
    const lacking = `These results are shares of the influent, and the study has none of ${compound}. Add it first.`;
    const tooLarge = `${value * scale} times the influent is not plausible. If these are percentages, put % in the header.`;
    if (!feed || value * scale > LARGEST_SHARE) reading.refuse(feed ? tooLarge : lacking, placeOfEntry(entry!));
    const source = reading.study.influent.includes(feed.row) ? "study's" : "table's";
    reading.note(`Shares such as C/C0 were multiplied by the ${source} influent at the time of each sample.`);
    return scaled(
      sample,
      feed.row.unit,
      scale * valueAt(readInfluent(lookup, feed).curve, toSI(time, timeUnit, "time")),
    );
  }
  return [...fed, ...gather(effluent.map(absolute), reading)];
}
