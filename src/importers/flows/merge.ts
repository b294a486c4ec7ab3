// Puts a table's rows into the study's Flows, in place of those for the time that they cover.
import { convert } from "../../properties/units";
import { type FlowSeries, pointOf } from "../../study/rows/history";
import type { Study } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import type { Place } from "../grid";
import { tidy } from "../numbers";
import { defined, type Reading } from "../reading";
import { type Amount, AMOUNTS } from "./table";

/** One without an amount ends the volume before it. Those of the table have places. */
export interface FlowRow extends Partial<Record<Amount, number>> {
  time: number;
  timePlace?: Place;
  place?: Place;
}

export type Units = Pick<FlowSeries, "unit" | "volumeUnit">;

export const hasAmount = (row: FlowRow): boolean => AMOUNTS.some((key) => row[key] !== undefined);

/** In days, and in the units of the new rows. */
function rowsOf(old: FlowSeries, units: Units): FlowRow[] {
  return old.time.map((time, i) => {
    const amounts = AMOUNTS.flatMap((key) => {
      const [value, unit] = [pointOf(old[key], i), key === "flow" ? "unit" : "volumeUnit"] as const;
      const kind = key === "flow" ? key : "volume";
      return value === null ? [] : [[key, tidy(convert(value, old[unit]!, units[unit] ?? old[unit]!, kind))]];
    });
    return { time: tidy(convert(time, old.timeUnit, "d", "time")), ...Object.fromEntries(amounts) };
  });
}

/** The series that the rows go on from: the scenario's own or that of every scenario; with none named, the only one. */
function seriesFor({ flows = [] }: Study, scenario?: string, vessel?: string): FlowSeries | undefined {
  const own = flows.filter((one) => foldName(one.vessel) === foldName(vessel));
  const sole = !scenario && own.length === 1 ? own[0] : undefined;
  return own.find((one) => one.scenario === scenario) ?? own.find((one) => !one.scenario) ?? sole;
}

/** `check` sees all rows, old and new, before they are written. */
export function mergeFlows(
  study: Study,
  read: { rows: FlowRow[]; units: Units; vessel?: string; check(rows: FlowRow[]): void },
  reading: Reading,
): Study {
  const { options, review } = reading;
  const named = study.scenarios.find(({ name }) => foldName(name) === foldName(options.scenario))?.name;
  const old = seriesFor(study, named, read.vessel);
  const before = old ? rowsOf(old, read.units) : [];
  const [first, last] = [read.rows[0], read.rows[read.rows.length - 1]];
  const isOutside = ({ time }: FlowRow): boolean =>
    time < first.time || time > last.time || (time === last.time && !hasAmount(last));
  const kept = options.existing === "replace" ? [] : before.filter(isOutside);
  const rows = [...kept, ...read.rows.filter(({ time }) => !kept.some((one) => one.time === time))];
  read.check(rows.sort((a, b) => a.time - b.time));
  const textOf = (row: FlowRow): string => [row.time, ...AMOUNTS.map((key) => row[key])].join();
  const written = new Set(rows.map(textOf));
  const lost = before.filter((row) => hasAmount(row) && !written.has(textOf(row))).length;
  if (lost) reading.note(`Replaced rows of the study's flows (${lost}).`);
  if (lost && review) review.overwrites = true;

  const [flows, scenario] = [[...(study.flows ?? [])], named ?? old?.scenario];
  const index = old && old.scenario === scenario ? flows.indexOf(old) : flows.length;
  const [flow, volume, meter] = (["flow", "volume", "meter"] as const).map((key) =>
    rows.some((row) => key in row) ? rows.map((row) => row[key] ?? null) : undefined,
  );
  const series = {
    scenario,
    vessel: read.vessel,
    time: rows.map(({ time }) => time),
    timeUnit: "d",
    flow,
    volume,
    meter,
  };
  flows[index] = defined({ ...(kept.length ? old : {}), ...series, ...read.units });
  reading.trace(["flows", index], first.place);
  reading.trace(["flows", index, "time"], (i) => rows[i]?.timePlace);
  for (const key of AMOUNTS) reading.trace(["flows", index, key], (i) => rows[i]?.place);
  return { ...study, flows };
}
