// Turns a table's clock into time since the bed went into service.
import { convert, fromSI, toSI } from "../../properties/units";
import { hydraulics } from "../../simulation/prepare/bed";
import { foldName } from "../../study/tables/spec";
import { rounded } from "../../study/wording";
import { cellText, formatDate, isBlank, quote } from "../cells";
import { dateReader, provenOrders } from "../dates";
import { isDateCell } from "../grid";
import { tidy } from "../numbers";
import { OpenQuestion } from "../options";
import { clockHeader, timeUnitOf } from "./clock";
import { usualTimeUnit } from "./headers";
import { type Field, having, type Mapping } from "./mapping";
import type { Numbers } from "./measures";
import { textAt, textsOf } from "./table";
import type { TableReading } from "./table-reading";

/** Reads the clock in a row: a date, a number of bed volumes, or a time in `unit`. Throws a RangeError. */
export interface Clock {
  unit: string;
  read(row: number): number | undefined;
}

const SAME_EBCT = 1e-6;

/** Dates are exact to a tenth of a second, and their differences should not show the rest. */
export const daysSince = (start: number, date: number): number => Number((date - start).toFixed(6));

/** Days per bed volume, counting the beds up to the sampled step. Throws a RangeError where the study does not tell. */
export function bedVolumeDays(reading: TableReading, { scenario, step }: { scenario?: string; step?: number }): number {
  const { scenarios, adsorbers } = reading.study;
  const chosen = scenarios.filter(({ name }) => foldName(name) === foldName(scenario ?? name));
  const times = chosen.map(({ steps = [], runTime = 1 }) =>
    steps.slice(0, step).reduce((sum, { adsorber }) => {
      const bed = adsorbers.find(({ name }) => foldName(name) === foldName(adsorber));
      return sum + (bed ? hydraulics(bed).ebct / runTime : NaN);
    }, 0),
  );
  if (!times.length || !times.every((time) => time > 0 && time < Infinity))
    throw new RangeError("Bed volumes become time through a bed's EBCT. Give the study its bed and scenario first.");
  if (times.some((time) => Math.abs(time / times[0] - 1) > SAME_EBCT))
    throw new OpenQuestion("The scenarios differ in EBCT, so it is not clear whose bed volumes these are.", "scenario");
  const minutes = rounded(fromSI(times[0], "min", "time"), 4);
  const beds = step ? `the beds up to step ${step}` : "all beds";
  reading.note(`Bed volumes became days at an EBCT of ${minutes} min, that of ${beds}.`);
  return fromSI(times[0], "d", "time");
}

/** Each row's date, with the time of day from its own column if there is one. */
function dateClock(dates: Field, times: Field | undefined, others: Field[], { review, options }: TableReading): Clock {
  // The dates of analysis and report, and those of the file's other tables, are written the same way and may prove the order.
  const dated = others.filter(({ role, text }) => role === "date" || (role === "unused" && /date|datum/i.test(text)));
  const witnesses = [dates, ...(provenOrders(textsOf(dates)).size ? [] : dated)].flatMap(textsOf);
  const [proven, contrary] = provenOrders(witnesses);
  if (review && proven && !contrary) review.learnt.dateOrder = proven;
  const readDate = dateReader(witnesses, options.dateOrder);
  function read(row: number): number | undefined {
    const [date, time] = [dates.cells[row], times?.cells[row]];
    if (isBlank(time) || /:\d\d/.test(cellText(date))) return readDate(date);
    const share = isDateCell(time) ? time.serial % 1 : typeof time === "number" && time < 1 ? time : undefined;
    return readDate(`${cellText(date)} ${share === undefined ? cellText(time) : formatDate(share).slice(11)}`);
  }
  return { unit: "d", read };
}

function elapsedClock(clock: Field, units: Field | undefined, numbers: Numbers, reading: TableReading): Clock {
  const stated = timeUnitOf(clock) ?? (textAt(units, 0) || reading.options.timeUnit);
  const unit = stated ?? /^[\d.,]+ ?(\p{L}+)$/u.exec(textAt(clock, 0))?.[1];
  if (!unit) reading.fault(`${quote(clock.name)} has no unit. Write it like "Time [d]".`, clock.place(), "timeUnit");
  if (!unit || !reading.attempt(clock.place(), () => toSI(1, unit, "time")))
    return { unit: "d", read: () => undefined };
  function read(row: number): number {
    const { value, unit: from = textAt(units, row) || (stated ?? "") } = numbers(clock).quantity(clock.cells[row])!;
    return from === unit ? value : tidy(convert(value, from, unit!, "time"));
  }
  return { unit: usualTimeUnit(unit), read };
}

/** A table without a clock is of time 0. `others` are the columns of all tables of its file. */
export function clockOf({ clock, fields }: Mapping, numbers: Numbers, reading: TableReading, others = fields): Clock {
  if (!clock) return { unit: "d", read: () => 0 };
  const scale = clockHeader(clock)?.scale ?? 1;
  let own: Clock = { unit: "d", read: (row) => tidy(numbers(clock).number(clock.cells[row])! * scale) };
  if (clock.role === "date") own = dateClock(clock, having(fields, "time of day")[0], others, reading);
  if (clock.role === "elapsed time") own = elapsedClock(clock, having(fields, "time unit")[0], numbers, reading);
  function read(row: number): number | undefined {
    if (!textAt(clock, row)) throw new RangeError("The row has results but no time. Fill it in, or delete the row.");
    const value = own.read(row);
    if (value! < 0) throw new RangeError("This counts from the start of the run, so it cannot be negative.");
    return value;
  }
  return { unit: own.unit, read };
}
