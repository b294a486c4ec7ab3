// Monthly volumes, meter readings or flows, to add to a study's history.
import { convert } from "../../properties/units";
import { monthsAfter } from "../../study/calendar";
import { StudyError } from "../../study/problem";
import { vesselNames } from "../../study/rows/history";
import type { Study } from "../../study/study";
import { unitChoices } from "../../study/tables/spec";
import { formatDate, quote } from "../cells";
import { type Grid, sheetOf } from "../grid";
import { following } from "../lab/decisions";
import { type Field, having, type Mapping } from "../lab/mapping";
import { numberReaders } from "../lab/measures";
import { countingRows } from "../lab/rows";
import { textAt } from "../lab/table";
import { type LabContext, TableReading } from "../lab/table-reading";
import { clockOf, daysSince } from "../lab/times";
import { tidy } from "../numbers";
import type { ImportOptions } from "../options";
import { type Imported, refuse } from "../reading";
import { preview } from "../review";
import { chooseSheet } from "../table";
import { type FlowRow, hasAmount, mergeFlows, type Units } from "./merge";
import { type Amount, AMOUNTS, datesOf, findFlowTable, mapFlows, namesMonths, waterUnit } from "./table";

const dayOfMonth = (serial: number): number => Number(formatDate(Math.floor(serial)).slice(8));
const monthOf = (serial: number): number => Math.floor(serial) + 1 - dayOfMonth(serial);
const nextMonth = (serial: number): number => serial + monthsAfter(formatDate(serial), 0, 1);

/** In the order of their times, which are dates or else days. */
function readRecords(
  mapping: Mapping,
  field: Field,
  reading: TableReading,
): { records: FlowRow[]; amount: Amount; units: Units } {
  const { options } = reading;
  const [rows, [unitColumn]] = [countingRows(mapping, reading), having(mapping.fields, "unit")];
  const typed = field.unit ?? (textAt(unitColumn, rows[0]) || options.unit) ?? "";
  const found = waterUnit(typed) ?? waterUnit(options.unit ?? "");
  if (!found) {
    const choices = [...unitChoices("volume"), ...unitChoices("flow")].filter((unit) => !/^mL/.test(unit));
    const message = `${quote(field.name)} has no unit of a volume or a flow. Add it to the header, as in "(m³)" or "(gpm)".`;
    reading.refuse(message, field.place(), "unit", choices);
  }
  const amount = found.isFlow ? "flow" : field.role === "meter" ? "meter" : "volume";
  const column = { ...mapping.clock!, cells: datesOf(mapping.clock!) };
  const numbers = numberReaders(mapping, options);
  const clock = clockOf({ ...mapping, clock: column }, numbers, reading, []);
  const records = rows.flatMap((row): FlowRow[] => {
    const [timePlace, place] = [column.place(row), field.place(row)];
    const time = reading.attempt(timePlace, () => clock.read(row));
    const value = reading.attempt(place, () => {
      const own = numbers(field).quantity(field.cells[row]);
      const unit = own?.unit ?? (field.unit ? typed : textAt(unitColumn, row) || typed);
      const { unit: from, factor, isFlow } = waterUnit(unit) ?? (own?.unit ? { ...found, unit } : found);
      return own && tidy(convert(own.value * factor, from, found.unit, isFlow ? "flow" : "volume"));
    });
    return time === undefined
      ? []
      : [{ time: convert(time, clock.unit, "d", "time"), timePlace, place, [amount]: value }];
  });
  reading.stopAtFaults();
  records.sort((a, b) => a.time - b.time);
  const twin = records.find(({ time }, i) => time === records[i - 1]?.time);
  if (twin) refuse("Another row has the same date. Delete one, or keep to one well or meter.", twin.timePlace, "rows");
  // A sheet may be ruled for months that are still to come.
  while (records.length && !hasAmount(records[records.length - 1])) records.pop();
  if (!records.length) refuse(`${quote(field.name)} has no values.`, field.place());
  const units = found.isFlow ? { unit: found.unit } : { volumeUnit: found.unit };
  return { records: amount === "meter" ? records.filter(hasAmount) : records, amount, units };
}

/** A month's volume or mean flow holds from its first day, on whichever day it is dated. */
function byMonths(records: FlowRow[], amount: Amount, { clock }: Mapping, reading: TableReading): FlowRow[] {
  const onDay = (day: number, offset: number): boolean =>
    records.every(({ time }) => dayOfMonth(time + offset) === day);
  const months = new Set(records.map(({ time }) => formatDate(time).slice(0, 7)));
  const isNamed = namesMonths(clock!) && (months.size === records.length || onDay(1, 0));
  if (amount === "meter" || !(isNamed || (amount === "volume" && (onDay(1, 0) || onDay(1, 1))))) {
    if (amount === "volume") reading.note("Each volume counts as treated from its own date to that of the next row.");
    return records;
  }
  const moved = records.map((record) => ({ ...record, time: monthOf(record.time) }));
  if (amount === "flow") return moved;
  reading.note("Each volume counts as that of the month in which it is dated.");
  return [...moved, { time: nextMonth(moved[moved.length - 1].time) }];
}

/** Days since the start. The flow or the volume in which the start falls begins with it. */
function sinceStart(records: FlowRow[], amount: Amount, start: number, reading: TableReading): FlowRow[] {
  const after = records.findIndex(({ time }) => time > start);
  const isCut = amount !== "meter" || records[after - 1]?.time === start;
  const kept =
    after < 0
      ? records.slice(amount === "flow" ? -1 : records.length)
      : records.slice(Math.max(0, after - Number(isCut)));
  if (!kept.length)
    refuse(`All rows are from before the start date, ${formatDate(start)}.`, records[0].timePlace, "startDate");
  if (kept.length < records.length)
    reading.note(`Left out the rows from before the start date (${records.length - kept.length}).`);
  return kept.map((record) => ({ ...record, time: Math.max(0, daysSince(start, record.time)) }));
}

/** The study's own checks find a gap among many volumes. Months, and the end of an earlier table, show one exactly. */
function refuseGaps(rows: FlowRow[], start: number, isMonthly: boolean, reading: TableReading): void {
  rows.slice(1).forEach(({ time, timePlace }, i) => {
    const [before, from] = [rows[i], start + rows[i].time];
    const isEnd = !hasAmount(before) && !before.place;
    const due = isEnd ? from : isMonthly && before.place ? nextMonth(monthOf(from)) : Infinity;
    if (!timePlace || due >= start + time) return;
    const gap = `The volumes have a gap: there is none from ${formatDate(due)} to ${formatDate(start + time)}.`;
    reading.fault(`${gap} Add the missing rows, with 0 if the plant stood still.`, timePlace);
  });
  reading.stopAtFaults();
}

function withFlows(study: Study, mapping: Mapping, field: Field, reading: TableReading): Study {
  const { records, amount, units } = readRecords(mapping, field, reading);
  const isDated = mapping.clock?.role === "date";
  const dated = isDated ? byMonths(records, amount, mapping, reading) : records;
  const start = isDated ? reading.findStart(dated[0].time) : 0;
  reading.stopAtFaults();
  const rows = sinceStart(dated, amount, start, reading);
  const values = rows.flatMap((row) => row[amount] ?? []);
  const [from, to] = [rows[0], rows[rows.length - 1]].map(({ time }) =>
    isDated ? formatDate(start + time) : `day ${time}`,
  );
  const title = `${{ meter: "meter readings", volume: "volumes", flow: "flows" }[amount]} from ${from} to ${to} (${values.length})`;
  reading.note(`Read ${title}.`, "summary");
  reading.review?.series.push({
    title: `The ${title}`,
    values: `${preview(values)} ${units.unit ?? units.volumeUnit}`,
  });
  const check = (all: FlowRow[]): void =>
    isDated ? refuseGaps(all, start, dated.length > records.length, reading) : undefined;
  return mergeFlows(study, { rows, units, vessel: field.of, check }, reading);
}

export function importFlows(
  grids: Grid[],
  study: Study,
  options: ImportOptions = {},
  context: LabContext = {},
): Imported {
  const reading = new TableReading(study, options, context);
  const [table, more] = (options.sheet ? [chooseSheet(grids, options.sheet)] : grids).flatMap(
    (grid) => findFlowTable(grid) ?? [],
  );
  if (!table) refuse("No table of volumes, meter readings or flows was found.", sheetOf(grids[0]));
  if (more) reading.note(`Read ${quote(table.grid.name)}. Set the sheet to read another.`);
  const filters = study.scenarios.filter(({ layout }) => layout === "parallel").flatMap(vesselNames);
  const mapping = mapFlows(table, filters, reading);
  const read = (): Study => mapping.results.reduce((sofar, field) => withFlows(sofar, mapping, field, reading), study);
  const roles = ["date", "elapsed time", ...AMOUNTS, "unit", "unused"];
  const imported = reading.finish(reading.withStart(following([mapping], reading, roles, read)));
  const faults = imported.problems.filter(({ path, place }) => path[0] === "flows" && place);
  if (faults.length) throw new StudyError(faults);
  return imported;
}
