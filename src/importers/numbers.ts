import { type DecimalMark, numberReadings } from "../properties/units-text";
import { rounded } from "../study/wording";
import { cellText, quote, refuseErrorCell } from "./cells";
import { type Cell, isDateCell } from "./grid";
import { OpenQuestion } from "./options";

export type { DecimalMark };

export interface Quantity {
  value: number;
  /** The text after the number, if any. */
  unit?: string;
}

export interface NumberReader {
  /** Undefined for a blank cell. */
  number(cell: Cell | undefined): number | undefined;
  /** A number that may bring its unit, as in `180 cm`. Undefined for a blank cell. */
  quantity(cell: Cell | undefined): Quantity | undefined;
}

export interface NumberContext {
  /** The user's choice, which settles every value that can be read both ways. */
  decimal?: DecimalMark;
  /** The marks that the rest of the file uses, from `decimalMarks`. They count when the column shows none. */
  elsewhere?: ReadonlySet<DecimalMark>;
  /** Set where `1.234` may well be a thousand. It always is where it stands as text among true numbers. */
  doubtPoints?: boolean;
}

/**
 * The decimal marks that these cells prove: `0,5` and `1.234,5` a comma, `0.5` and `1,234,567` a point.
 * Pass only cells that should hold numbers, or a name such as `1,4 dioxane` will count.
 */
export function decimalMarks(cells: Iterable<Cell | undefined>): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== "string" || !/[.,]/.test(cell)) continue;
    const { point, comma } = numberReadings(cellText(cell).replace(/^[<≤]=? ?/, ""));
    if ((point === undefined) !== (comma === undefined)) marks.add(point === undefined ? "comma" : "point");
    if (marks.size === 2) break;
  }
  return marks;
}

/** Reads the numbers of one column. `1,234` takes its meaning from the other cells, and is refused if they leave doubt. */
export function numberReader(column: Iterable<Cell | undefined> = [], context: NumberContext = {}): NumberReader {
  const cells = [...column];
  const amongNumbers = cells.some((cell) => typeof cell === "number");
  const own = decimalMarks(cells);
  const marks = own.size ? own : (context.elsewhere ?? own);
  const settled = context.decimal ?? (marks.size === 1 ? [...marks][0] : undefined);

  function choose(text: string, point: number, comma: number, bare: boolean): number {
    if (point === comma) return point;
    if (settled) return settled === "point" ? point : comma;
    if (!text.includes(",") && !marks.size && !context.doubtPoints && !(bare && amongNumbers)) return point;
    const [small, large] = [Math.min(point, comma), Math.max(point, comma)];
    throw new OpenQuestion(
      `${quote(text)} is ambiguous: it could be ${small} or ${large}.`,
      "decimalMark",
      `Write ${large} with no thousands separator or ${small.toFixed(4)} with a fourth decimal.`,
    );
  }

  function quantity(cell: Cell | undefined): Quantity | undefined {
    if (typeof cell === "number" && Number.isFinite(cell)) return { value: cell };
    refuseErrorCell(cell);
    if (isDateCell(cell)) {
      throw new RangeError(
        `The cell holds the date ${cellText(cell)}. Format it as a number and type the value again.`,
      );
    }
    const text = cellText(cell);
    if (!text) return undefined;
    const { point, comma, unit } = numberReadings(text);
    const value = point !== undefined && comma !== undefined ? choose(text, point, comma, !unit) : (point ?? comma);
    if (value === undefined) throw new RangeError(`${quote(text)} is not a number.`);
    if (!Number.isFinite(value)) throw new RangeError(`${quote(text)} is too large a number.`);
    return unit ? { value, unit } : { value };
  }

  function number(cell: Cell | undefined): number | undefined {
    const read = quantity(cell);
    if (read?.unit) throw new RangeError(`${quote(cell)} is not a plain number. Remove ${quote(read.unit)}.`);
    return read?.value;
  }

  return { number, quantity };
}

/** Rounds off what a conversion leaves in the last digits. */
export const tidy = (value: number): number => rounded(value, 12);
