import { memoize } from "../properties/units-parse";
import { cellText, quote, refuseErrorCell, serialOfTime } from "./cells";
import { type Cell, isDateCell } from "./grid";
import { OpenQuestion, type DateOrder } from "./options";

/** Gives days in Excel's 1900 system, or undefined for a blank cell. */
export type DateReader = (cell: Cell | undefined) => number | undefined;

const LONGEST_DATE = 60;
/** A plain number in a column of dates is one that lost its format, if it falls in the years 1970 to 2099. */
const SERIALS = { least: 25569, most: 73050 };
/** How the months begin in English, German, French, Spanish, Italian and Dutch. */
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^(feb|f[eé]v)/,
  /^(mar|m[aä]e?r|mrz|maa|mrt)/,
  /^(apr|avr|abr)/,
  /^(may|mai|mag|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^(sep|set)/,
  /^(o[ck]t|ott)/,
  /^nov/,
  /^(d[eé]c|dez|dic)/,
];
const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|[a-z]+tag|mittwoch)\.?,? /;
const CLOCK =
  /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt|uhr|h|[ecmp][sd]t|mes?z|ces?t|([+-])(\d\d):?(\d\d)?)?$/;
/** As databases write a date with its time, such as 20250403143000. */
const TIMESTAMP = /^((?:19|20)\d{6})(\d\d)(\d\d)(?:\d\d)?$/;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-./ ]*(\p{L}{3,})[-./, ]*(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}{3,})[-./ ]*(\d\d?)(?:st|nd|rd|th)?[-./, ]+(\d{4}|\d\d)$/u;

function serialOfDay(yearText: string, month: number, day: number): number | undefined {
  const short = yearText.length === 2;
  const year = Number(yearText) + (short ? (Number(yearText) < 70 ? 2000 : 1900) : 0);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? serialOfTime(date.getTime()) : undefined;
}

/** The fraction of a day that a time such as `2:30 pm` or `14:30+02:00` stands for. */
function dayFraction([, hours, minutes, seconds, half, sign, zoneHours, zoneMinutes]: string[]): number {
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59) return NaN;
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const zone = sign ? Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0)) : 0;
  return (60 * hour + Number(minutes) - zone + Number(seconds ?? 0) / 60) / 1440;
}

/** The date in each order; undefined where no such day exists. `dotted` dates are day-first by convention. */
type Readings = Partial<Record<DateOrder, number>> & { dotted?: boolean };

function dayReadings(text: string): Readings {
  const either = (serial: number | undefined): Readings => ({ "day-first": serial, "month-first": serial });
  const monthOf = (name: string): number => MONTHS.findIndex((month) => month.test(name)) + 1;
  let match = YEAR_FIRST.exec(text);
  if (match) return either(serialOfDay(match[1], Number(match[2] ?? match[4]), Number(match[3] ?? match[5])));
  match = DAY_THEN_NAME.exec(text);
  if (match) return either(serialOfDay(match[3], monthOf(match[2]), Number(match[1])));
  match = NAME_THEN_DAY.exec(text);
  if (match) return either(serialOfDay(match[3], monthOf(match[1]), Number(match[2])));
  match = YEAR_LAST.exec(text);
  if (match) {
    const [, first, separator, second, year] = match;
    return {
      "day-first": serialOfDay(year, Number(second), Number(first)),
      "month-first": serialOfDay(year, Number(first), Number(second)),
      dotted: separator === ".",
    };
  }
  const serial = Number(text.replace(",", "."));
  return serial >= SERIALS.least && serial <= SERIALS.most ? either(serial) : {};
}

const readings = (cell: Cell | undefined): Readings => textReadings(cellText(cell));

const textReadings = memoize((typed): Readings => {
  const text = typed.toLowerCase().replace(WEEKDAY, "").replace(TIMESTAMP, "$1 $2:$3");
  if (text.length > LONGEST_DATE) return {};
  const clock = CLOCK.exec(text);
  const day = dayReadings(clock ? text.slice(0, clock.index) : text);
  const fraction = clock ? dayFraction(clock) : 0;
  if (Number.isNaN(fraction)) return {};
  const timed = (serial: number | undefined): number | undefined => serial && serial + fraction;
  return { dotted: day.dotted, "day-first": timed(day["day-first"]), "month-first": timed(day["month-first"]) };
});

/** Whether the cell is a date and could not be taken for a number. */
export function looksLikeDate(cell: Cell | undefined): boolean {
  if (isDateCell(cell)) return true;
  if (typeof cell !== "string" || /^\d*[.,]?\d*$/.test(cellText(cell))) return false;
  const dates = readings(cell);
  return (dates["day-first"] ?? dates["month-first"]) !== undefined;
}

/** The orders that some of these dates can only be read in. */
export function provenOrders(column: Iterable<Cell | undefined>): Set<DateOrder> {
  const proven = new Set<DateOrder>();
  for (const cell of column) {
    if (typeof cell !== "string" || /^\d{4}/.test(cell)) continue;
    const { "day-first": dayFirst, "month-first": monthFirst } = readings(cell);
    if ((dayFirst === undefined) !== (monthFirst === undefined)) proven.add(dayFirst ? "day-first" : "month-first");
  }
  return proven;
}

/** Reads the dates of one column. `03/04/2025` takes its order from the other cells, and is refused if they leave doubt. */
export function dateReader(column: Iterable<Cell | undefined> = [], order?: DateOrder): DateReader {
  const proven = provenOrders(column);
  const settled = order ?? (proven.size === 1 ? [...proven][0] : undefined);

  return (cell) => {
    if (isDateCell(cell) && cell.serial >= SERIALS.least && cell.serial <= SERIALS.most) return cell.serial;
    if (isDateCell(cell))
      throw new RangeError(`The cell holds ${cell.serial}, formatted as a date or a time. Format it as a number.`);
    refuseErrorCell(cell);
    if (!cellText(cell)) return undefined;
    const dates = readings(cell);
    const { "day-first": dayFirst, "month-first": monthFirst } = dates;
    if (dayFirst === undefined && monthFirst === undefined) {
      throw new RangeError(`${quote(cell)} is not a date. Write it like 2025-04-03.`);
    }
    if (settled && dates[settled] === undefined) {
      throw new RangeError(`${quote(cell)} is not a ${settled} date. Write it like 2025-04-03.`);
    }
    if (settled) return dates[settled];
    if (dayFirst === undefined || monthFirst === undefined) return dayFirst ?? monthFirst;
    if (dayFirst === monthFirst || (dates.dotted && !proven.size)) return dayFirst;
    throw new OpenQuestion(
      `${quote(cell)} is ambiguous: the day or the month could come first.`,
      "dateOrder",
      "Write it like 2025-04-03.",
    );
  };
}
