// Text as people type it. The readers of cells here and in numbers.ts, dates.ts and concentrations.ts throw a
// RangeError whose message tells the user the cause and the fix; the caller adds the place.
import { DAY } from "../properties/time";
import { listed } from "../study/wording";
import { type Cell, isDateCell, isErrorCell } from "./grid";

const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
/** Most cells are plain ASCII with single spaces, and large tables look at each several times. */
const UNTIDY = /[^ -~]|^ | $| {2}/;
const LONGEST_QUOTE = 60;
const MILLISECONDS_PER_DAY = 1000 * DAY;
/** 1 January 1970 in Excel's 1900 date system. */
const UNIX_EPOCH_SERIAL = 25569;

export const serialOfTime = (milliseconds: number): number => milliseconds / MILLISECONDS_PER_DAY + UNIX_EPOCH_SERIAL;

/** `2025-04-03`, with the time of day unless that is midnight. */
export function formatDate(serial: number): string {
  const date = new Date(Math.round((serial - UNIX_EPOCH_SERIAL) * DAY) * 1000);
  if (Number.isNaN(date.getTime())) return String(serial);
  return date.toISOString().slice(0, -8).replace("T00:00", "").replace("T", " ");
}

/** What the cell shows, without stray spaces, line breaks or invisible characters. */
export function cellText(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return "";
  if (isDateCell(cell)) return formatDate(cell.serial);
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell !== "string") return String(cell);
  if (!UNTIDY.test(cell)) return cell;
  return cell.replace(INVISIBLE, "").replace(/\s+/g, " ").trim().normalize("NFC");
}

export function isBlank(cell: Cell | undefined): boolean {
  return typeof cell !== "number" && cellText(cell) === "";
}

/** The cell's text for a message. */
export function quote(cell: Cell | undefined): string {
  const text = cellText(cell);
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export const quotedList = (cells: Iterable<Cell | undefined>, word = "and"): string =>
  listed([...cells].map(quote), word);

/** The same for every spelling of a name that differs only in letter case, spaces, underscores or dashes. */
export function looseKey(cell: Cell | undefined): string {
  return cellText(cell)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015\u2212-]/g, "");
}

export interface Header {
  name: string;
  unit?: string;
}

/** `Length [m]`, `Length (m)` and `K [(ug/g)/(ug/L)^n]` as a name and the unit in the closing brackets. */
export function splitHeader(cell: Cell | undefined): Header {
  const text = cellText(cell).replaceAll("（", "(").replaceAll("）", ")");
  const close = text.at(-1);
  if (close !== "]" && close !== ")") return { name: text };
  const open = close === "]" ? "[" : "(";
  for (let i = text.length - 1, depth = 0; i >= 0; i--) {
    depth += Number(text[i] === close) - Number(text[i] === open);
    if (depth > 0) continue;
    const [name, unit] = [text.slice(0, i).trim(), text.slice(i + 1, -1).trim()];
    return unit ? { name, unit } : { name };
  }
  return { name: text };
}

/** Refuses a cell that shows a spreadsheet error. */
export function refuseErrorCell(cell: Cell | undefined): void {
  if (!isErrorCell(cell)) return;
  throw new RangeError(`The cell shows ${cell.error}. Mend or recalculate its formula, or type a value.`);
}
