// Puts series into a study, in place of its own or added to them.
import { findCompound } from "../../properties/compounds";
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

export const isBicarbonate = (name: string): boolean => findCompound(String(name))?.name === "bicarbonate";

const identityOf = ({ compound, scenario, step, vessel }: Sample | SeriesRow): string =>
  [compound, scenario, step, vessel].map(foldName).join("\n");

/** Knows a series again by its first sample, and so not one that the user has since put in its place. */
const markOf = (kind: SeriesKind, { compound, scenario, step, vessel, time, concentration }: SeriesRow): string =>
  [kind, compound, scenario, vessel ?? step, time?.[0], concentration?.[0]].map(foldName).join("|");

const samplesIn = (row: SeriesRow, like: Sample): Sample[] =>
  row.time.map((time, i) => {
    const [value, limit, pH] = [row.concentration[i], pointOf(row.reportingLimit, i) ?? undefined, pointOf(row.pH, i)];
    return { ...like, entry: undefined, time, value, limit, pH: pH === null ? undefined : { value: pH } };
  });

/** Alkalinity with its pH is the influent of the study's bicarbonate, unless that was measured itself. */
function withBicarbonate(all: Sample[][], study: Study, reading: TableReading): Sample[][] {
  const bicarbonate = study.compounds.find(({ name }) => isBicarbonate(name))?.name;
  return all.flatMap((series) => {
    const [{ kind, compound, scenario, unit, entry }] = series;
    if (compound !== ALKALINITY) return compound === PH ? [] : [series];
    const beside = (name?: string): Sample[] | undefined =>
      all.find(([one]) => one.kind === kind && one.scenario === scenario && one.compound === name);
    if (kind === "effluent" || !bicarbonate || beside(bicarbonate)) {
      reading.note(`Left out the ${kind} alkalinity, which serves only for a bicarbonate influent.`);
      return [];
    }
    const pH = new Map(beside(PH)?.map((one) => [inUnits(one, { ...series[0], unit: "" }, reading).time, one]));
    if (!series.some(({ time }) => pH.has(time)))
      reading.fault("Alkalinity needs the pH of the same samples. Add it.", placeOfEntry(entry!));
    reading.note(`${bicarbonate} follows from the alkalinity, in ${unit}, and the pH.`);
    return [series.map((one) => ({ ...one, compound: bicarbonate, pH: pH.get(one.time) }))];
  });
}

/** Without the new influent non-detects whose limit is far above the detections, or with none above the lowest limit. */
function withoutHighLimits(series: Sample[], known: Sample[], reading: TableReading): Sample[] {
  const [{ kind, compound, unit }, all] = [series[0], [...known, ...series]];
  const highest = all.reduce((most, { value }) => Math.max(most, value), 0);
  const usual = highest || all.reduce((least, { limit = Infinity }) => Math.min(least, limit), Infinity);
  // Where most samples have the compound, half of a limit must not exceed them all. Elsewhere they may be traces below it.
  const far = 2 * all.filter(({ value }) => value).length > all.length ? 2 : FAR_ABOVE;
  const high = new Set(series.filter(({ limit = 0 }) => kind === "influent" && limit > far * usual));
  const which = `${compound} of ${listed(unique([...high].map(({ limit }) => `<${limit}`)))} ${unit} (${high.size})`;
  if (high.size)
    reading.note(
      `Left out the influent ${which}: beside ${highest ? "" : "<"}${usual}, such a limit says nothing of the water.`,
    );
  return series.filter((sample) => !high.has(sample));
}

/**
 * A series replaces the study's own for that compound, scenario and step, in its place, so that other paths still hold.
 * It is added to that one if the option says so, or else if an earlier import wrote it, or if it goes on from it by date.
 * A new result for a known time then wins, as a revised report should.
 */
export function mergeSeries(study: Study, all: Sample[][], reading: TableReading): Study {
  const { options, review, start, formerStart } = reading;
  const tables: Record<SeriesKind, SeriesRow[]> = {
    influent: [...study.influent],
    effluent: [...(study.effluent ?? [])],
  };
  const [imported, replaced, counts] = [new Set(review?.imported), [] as string[], { added: 0, known: 0, changed: 0 }];
  const shown = ({ value, limit = 0, pH }: Sample): string => `${value < limit ? `<${limit}` : value} ${pH?.value}`;
  for (const read of withBicarbonate(all, study, reading)) {
    const [first] = read;
    const { kind } = first;
    const index = [...tables[kind].map(identityOf), identityOf(first)].indexOf(identityOf(first));
    const old = tables[kind].at(index);
    const goesOn = (row: SeriesRow): unknown =>
      start &&
      formerStart &&
      (row.time.length > 1 || study.effluent?.length) &&
      inUnits(first, { ...row, unit: first.unit }, reading).time > row.time.at(-1)!;
    const continues =
      old && (start ?? formerStart) === (formerStart ?? start) && (imported.has(markOf(kind, old)) || goesOn(old));
    const base = (options.existing ? options.existing === "add" : continues) ? old : undefined;
    if (old && !base) replaced.push(`the ${kind} of ${first.compound}`);
    if (old && !base && review && (kind === "effluent" || old.time.length > 2)) review.overwrites = true;
    if (base && !base.pH !== !read.some(({ pH }) => pH))
      reading.fault(
        "Alkalinity and bicarbonate cannot be joined in one series. Replace the study's series instead.",
        placeOfEntry(first.entry!),
      );

    const fresh = read.map((sample) => inUnits(sample, base ?? first, reading));
    const byTime = new Map((base ? samplesIn(base, fresh[0]) : []).map((sample) => [sample.time, sample]));
    for (const sample of withoutHighLimits(fresh, [...byTime.values()], reading)) {
      const known = byTime.get(sample.time);
      const outcome = !known ? "added" : shown(known) === shown(sample) ? "known" : "changed";
      if (base) counts[outcome]++;
      if (outcome !== "known") byTime.set(sample.time, sample);
    }
    const series = [...byTime.values()].sort((a, b) => a.time - b.time);
    imported.add(markOf(kind, (tables[kind][index] = rowOf(series, base))));
    reading.trace([kind, index], placeOfEntry(first.entry!));
    for (const field of Object.keys(tables[kind][index]))
      reading.trace([kind, index, field], (i) => {
        const { entry } = (field === "pH" && series[i]?.pH) || (series[i] ?? {});
        return entry && placeOfEntry(entry, field);
      });
  }
  const marks = (["influent", "effluent"] as const).flatMap((kind) => tables[kind].map((row) => markOf(kind, row)));
  if (review) review.imported = marks.filter((mark) => imported.has(mark));
  if (review && counts.changed) review.overwrites = true;
  if (replaced.length) reading.note(`Replaced ${listed(replaced)}.`);
  if (counts.added + counts.known) reading.note(`Added the new results (${counts.added}) to the study's series.`);
  if (counts.changed)
    reading.note(`Results that differ from the study's for the same time (${counts.changed}) replace them.`);
  const [nonDetects, effluent] = [
    options.nonDetects ?? study.nonDetects,
    tables.effluent.length ? tables.effluent : undefined,
  ];
  return reading.withStart(defined({ ...study, nonDetects, influent: tables.influent, effluent }));
}
