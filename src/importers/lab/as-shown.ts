// A table is read as its author saw it. Laboratories keep the number 2 in a cell, and let its format show <2 or 2 U.
import { isUnitOf } from "../../properties/units";
import { cellText } from "../cells";
import type { Cell, Grid, Marks } from "../grid";
import { tidy } from "../numbers";
import { isClockHeader } from "./clock";
import { STRUCK_OUT } from "./flags";
import { isFilled, isResult } from "./table";

/** With a fourth decimal where three could be taken for thousands. */
const digitsOf = (value: number): string => String(tidy(value)).replace(/\.\d{3}$/, (decimals) => `${decimals}0`);

function withMarks(cell: Cell, { before = "", after = "", struck }: Marks): Cell {
  if (!isResult(cell)) return cell;
  // Where non-detects are stored as negative numbers, the format shows < in place of the minus.
  const value = typeof cell === "number" ? digitsOf(before.includes("<") ? Math.abs(cell) : cell) : cellText(cell);
  // "Day 7" and "1000 BV" are shown under a header that says as much.
  if (!struck && (isClockHeader(before) || (isClockHeader(after) && !isUnitOf(after, "time")))) return cell;
  // A format such as [<2]"ND" or [<2]"<2" shows its text in place of the number.
  const shown = isResult(before) ? [before] : [before, value, after];
  return [...shown, struck && STRUCK_OUT].filter(Boolean).join(" ");
}

export function asShown(grid: Grid): Grid {
  const { percentages = [], marked = [] } = grid;
  if (!percentages.length && !marked.length) return grid;
  const rows = grid.rows.map((cells) => [...cells]);
  const change = ({ top, left }: { top: number; left: number }, to: (cell: Cell, isFirst: boolean) => Cell): void => {
    const [cells, column] = [rows[top - (grid.top ?? 0)], left - (grid.left ?? 0)];
    cells[column] = to(cells[column], cells.findIndex(isFilled) === column);
  };
  for (const at of percentages) change(at, (cell) => `${digitsOf(100 * Number(cell))}%`);
  // A line through a whole row is a flag of its results, not of its time.
  for (const at of marked) change(at, (cell, isFirst) => withMarks(cell, { ...at, struck: at.struck && !isFirst }));
  return { ...grid, rows, percentages: [], marked: [] };
}
