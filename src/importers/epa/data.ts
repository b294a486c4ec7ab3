// What EPA's two kinds of workbook share: their series.
import { toSI } from "../../properties/units";
import type { Study } from "../../study/study";
import { listed } from "../../study/wording";
import type { Cell, Grid } from "../grid";
import { mergeSeries } from "../lab/merge";
import type { Sample } from "../lab/series";
import { TableReading } from "../lab/table-reading";
import type { Reading } from "../reading";

/** EPA's tools have no input for it. */
export const TEMPERATURE = "20 °C";
export const SCENARIO = "base";
export const ADSORBER = "column";

const PER_LITRE = /^([munµμ]?g|[mu]?eq)(C|N)?\.?$/i;

/** EPA writes `ng` for ng/L, and `mgN` for mg/L as N. */
export function concentrationSpelling(unit: string): string {
  const [, amount, element] = PER_LITRE.exec(unit.normalize("NFKC")) ?? [];
  return amount ? `${amount.toLowerCase()}/L${element ? ` as ${element.toUpperCase()}` : ""}` : unit;
}

/** The study's limit on rows is shared by all series, and a feed that is written hour by hour soon passes it. */
const MANY_ROWS = 1000;

/** Blanks the rows between two alike. An influent is linear between its points, so nothing is lost. Times come first. */
export function withoutSteadyRows(grid: Grid, reading: Reading): Grid {
  const { rows } = grid;
  if (rows.length < MANY_ROWS) return grid;
  const follows = (before: Cell[] = [], after: Cell[] = []): boolean =>
    before.length === after.length &&
    before.every(
      (cell, i) =>
        typeof cell === "number" && (i ? cell === after[i] : typeof after[0] === "number" && cell < after[0]),
    );
  const isRising = rows.every(
    ([time], i) => !(typeof time === "number" && typeof rows[i - 1]?.[0] === "number") || time > Number(rows[i - 1][0]),
  );
  const steady = rows.map(
    (cells, i) => isRising && cells.length > 1 && follows(rows[i - 1], cells) && follows(cells, rows[i + 1]),
  );
  const count = steady.filter(Boolean).length;
  if (count)
    reading.note(
      `Left out the rows of ${grid.name} that are like those before and after them (${count.toLocaleString("en-US")}). The influent is the same.`,
    );
  return { ...grid, rows: rows.map((cells, i) => (steady[i] ? [] : cells)) };
}

const endOf = (series: Sample[]): number => toSI(series.at(-1)!.time, series[0].timeUnit, "time");

/** Adds the series but the placeholders, and runs on to the last measurement as EPA's tools do. */
export function withSeries(study: Study, all: Sample[][], reading: Reading): Study {
  const zeros = (series: Sample[]): boolean =>
    series.every(({ kind, value, limit }) => kind === "effluent" && !value && !limit);
  // Beside real measurements, a compound with nothing but zeros has not broken through yet.
  const placeholder = all.every((series) => series[0].kind === "influent" || zeros(series));
  const kept = placeholder ? all.filter((series) => !zeros(series)) : all;
  if (kept.length < all.length)
    reading.note("The effluent is all zeros, which EPA's tools use as a placeholder. It was left out.");
  else if (all.some(zeros))
    reading.note(
      `The effluent of ${listed(all.filter(zeros).map(([{ compound }]) => compound))} is all zeros. It was kept as measured, since other compounds have results.`,
    );
  const merged = mergeSeries(study, kept, new TableReading(study, reading.options, { within: reading }));
  const last = all.reduce((a, b) => (endOf(b) > endOf(a) ? b : a), all[0]);
  if (!last || all.some((series) => series[0].kind === "influent" && endOf(series) === endOf(last))) return merged;
  const duration = `${last.at(-1)!.time} ${last[0].timeUnit}`;
  return { ...merged, scenarios: merged.scenarios.map((scenario) => ({ ...scenario, duration })) };
}
