// Puts series into a study, in place of its own or added to them.
import { findCompound } from "../../properties/compounds";
import { convert, isUnitOf } from "../../properties/units";
import { pointOf } from "../../study/rows/history";
import type { Study } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import { listed } from "../../study/wording";
import { unique } from "../lists";
import type { SeriesKind } from "../options";
import { defined } from "../reading";
import { ALKALINITY, PH } from "./compound-names";
import { placeOfEntry } from "./entries";
import { FAR_ABOVE, inUnits, rowOf, type Sample, type SeriesRow } from "./series";
import type { TableReading } from "./table-reading";

type Outcome = "added" | "known" | "changed";

const NON_DETECTS = { half: "half their limit", zero: "0", limit: "their limit" };
const MIXED = "Alkalinity and bicarbonate cannot be joined in one series. Replace the study's series instead.";

export const isBicarbonate = (name: string): boolean => findCompound(String(name))?.name === "bicarbonate";

export const identityOf = ({ compound, scenario, step, vessel }: Sample | SeriesRow): string =>
  [compound, scenario, step, vessel].map(foldName).join("\n");

/** Knows a series again by its first sample, and so not one that the user has since put in its place. */
const markOf = (kind: SeriesKind, { compound, scenario, step, vessel, time, concentration }: SeriesRow): string =>
  [kind, compound, scenario, vessel ?? step, time?.[0], concentration?.[0]].map(foldName).join("|");

/** Alkalinity with its pH is the influent of the study's bicarbonate, unless that was measured itself. */
function withBicarbonate(series: Sample[], all: Sample[][], study: Study, reading: TableReading): Sample[] {
  const [{ kind, compound, scenario, unit }] = series;
  if (compound !== ALKALINITY) return compound === PH ? [] : series;
  const bicarbonate = study.compounds.find(({ name }) => isBicarbonate(name))?.name;
  const beside = (name?: string): Sample[] | undefined =>
    all.find(([one]) => one.kind === kind && one.scenario === scenario && one.compound === name);
  if (kind === "effluent" || !bicarbonate || beside(bicarbonate)) {
    reading.note(`Left out the ${kind} alkalinity, which serves only for a bicarbonate influent.`);
    return [];
  }
  const pH = new Map(beside(PH)?.map((one) => [convert(one.time, one.timeUnit, series[0].timeUnit, "time"), one]));
  if (!series.some(({ time }) => pH.has(time)))
    reading.fault("Alkalinity needs the pH of the same samples. Add it.", placeOfEntry(series[0]));
  reading.note(`${bicarbonate} follows from the alkalinity, in ${unit}, and the pH.`);
  return series.map((one) => ({ ...one, compound: bicarbonate, pH: pH.get(one.time) }));
}

/** Without the influent non-detects whose limit is far above the detections, or with none above the lowest limit. */
function withoutHighLimits(series: Sample[], known: Sample[], reading: TableReading): Sample[] {
  const [{ kind, compound, unit }] = series;
  const all = [...known, ...series];
  const highest = all.reduce((most, { value }) => Math.max(most, value), 0);
  const usual = highest || all.reduce((least, { limit = Infinity }) => Math.min(least, limit), Infinity);
  // Where most samples are firm detections, half a limit must not exceed them all. Others may be traces below it.
  const far = 2 * all.filter(({ value, isEstimate }) => value && !isEstimate).length > all.length ? 2 : FAR_ABOVE;
  // The study does not keep which of its detections are estimates.
  const isHigh = ({ value, limit = 0, isOld }: Sample): boolean =>
    value < limit && limit > (isOld ? FAR_ABOVE : far) * usual;
  const high = new Set(kind === "influent" ? series.filter(isHigh) : []);
  const which = `${compound} of ${listed(unique([...high].map(({ limit }) => `<${limit}`)))} ${unit} (${high.size})`;
  const why = `beside ${highest ? "" : "<"}${usual}, such a limit says nothing of the water`;
  if (high.size) reading.pointOut(`Left out the influent ${which}: ${why}.`);
  return series.filter((sample) => !high.has(sample));
}

/** Samples are added if the option says so, or else if an earlier import wrote the series, or if they go on from it by date. */
function continues(old: SeriesRow, { kind, time, timeUnit }: Sample, reading: TableReading): unknown {
  const { options, review, study, start, formerStart } = reading;
  if (options.existing) return options.existing === "add";
  const isLater = (): boolean => convert(time, timeUnit, old.timeUnit, "time") > old.time.at(-1)!;
  const isSampled = isUnitOf(old.timeUnit ?? "", "time") && old.time?.length > (study.effluent?.length ? 0 : 1);
  const goesOn = start && formerStart && isSampled && isLater();
  return (!start || !formerStart || start === formerStart) && (goesOn || review?.imported.includes(markOf(kind, old)));
}

/** In the units of `old`. A new result for a known time wins, as a revised report should. */
function joined(old: SeriesRow | undefined, read: Sample[], outcomes: Outcome[], reading: TableReading): Sample[] {
  if (!old) return withoutHighLimits(read, [], reading);
  if (!old.pH !== !read.some(({ pH }) => pH)) throw new RangeError(MIXED);
  const fresh = read.map((sample) => inUnits(sample, old, reading));
  const known = old.time.map((time, i): Sample => {
    const [value, limit, pH] = [old.concentration[i], pointOf(old.reportingLimit, i) ?? undefined, pointOf(old.pH, i)];
    return { ...fresh[0], isOld: true, time, value, limit, pH: pH ? { ...fresh[0], value: pH } : undefined };
  });
  const byTime = new Map(known.map((sample) => [sample.time, sample]));
  const shown = ({ value, limit = 0, pH }: Sample): string => `${value < limit ? `<${limit}` : value} ${pH?.value}`;
  for (const sample of withoutHighLimits(fresh, known, reading)) {
    const same = byTime.get(sample.time);
    outcomes.push(!same ? "added" : shown(same) === shown(sample) ? "known" : "changed");
    if (outcomes.at(-1) !== "known") byTime.set(sample.time, sample);
  }
  // An earlier limit is judged again beside the new detections.
  const all = [...byTime.values()].sort((a, b) => a.time - b.time);
  return withoutHighLimits(all, [], reading);
}

/** A series takes the place of the study's own for that compound, scenario and step, so that other paths still hold. */
export function mergeSeries(study: Study, all: Sample[][], reading: TableReading): Study {
  const { options, review } = reading;
  const tables = { influent: [...study.influent], effluent: [...(study.effluent ?? [])] };
  const [written, replaced, outcomes]: [string[], string[], Outcome[]] = [[], [], []];
  let below = 0;
  for (const read of all.map((series) => withBicarbonate(series, all, study, reading)).filter(({ length }) => length)) {
    const [{ kind, compound }] = read;
    const rows: SeriesRow[] = tables[kind];
    const old = rows.find((row) => identityOf(row) === identityOf(read[0]));
    const base = old && continues(old, read[0], reading) ? old : undefined;
    if (old && !base) replaced.push(`the ${kind} of ${compound}`);
    if (old && !base && review && (kind === "effluent" || old.time?.length > 2)) review.overwrites = true;
    const series = reading.attempt(placeOfEntry(read[0]), () => joined(base, read, outcomes, reading)) ?? read;
    const index = old ? rows.indexOf(old) : rows.length;
    rows[index] = rowOf(series, base);
    if (kind === "influent") below += series.filter(({ limit, isOld }) => limit && !isOld).length;
    written.push(markOf(kind, rows[index]));
    reading.trace([kind, index], placeOfEntry(read[0]));
    for (const field of Object.keys(rows[index])) {
      const sampleAt = (i: number): Sample => (field === "pH" && series[i].pH) || series[i];
      reading.trace([kind, index, field], (i) =>
        !series[i] || series[i].isOld ? undefined : placeOfEntry(sampleAt(i), field),
      );
    }
  }
  const [added, changed] = ["added", "changed"].map((one) => outcomes.filter((own) => own === one).length);
  const marks = (["influent", "effluent"] as const).flatMap((kind) => tables[kind].map((row) => markOf(kind, row)));
  if (review) review.imported = marks.filter((mark) => written.includes(mark) || review.imported.includes(mark));
  if (review && changed) review.overwrites = true;
  const nonDetects = options.nonDetects ?? study.nonDetects;
  const rule = NON_DETECTS[nonDetects ?? "half"];
  if (below) reading.note(`Influent non-detects (${below}) count as ${rule}. Set non-detects for another rule.`);
  if (replaced.length) reading.note(`Replaced ${listed(replaced)}.`);
  if (outcomes.length > changed) reading.note(`Added the new results (${added}) to the study's series.`);
  if (changed) reading.note(`Results that differ from the study's for the same time (${changed}) replace them.`);
  const effluent = tables.effluent.length ? tables.effluent : undefined;
  return reading.withStart(defined({ ...study, nonDetects, ...tables, effluent }));
}
