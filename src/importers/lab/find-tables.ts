// Finds the tables of samples on a sheet, which needs no study.
import { findCompound } from "../../properties/compounds";
import { cellText, type Header } from "../cells";
import type { Cell, Grid } from "../grid";
import { preferred } from "../lists";
import { isClockHeader } from "./clock";
import { concentrationHeader } from "./headers";
import { sidewaysTables } from "./sideways";
import { type Column, isDate, isFilled, isResult, type Table } from "./table";
import { isPairedLine, isTitleLine } from "./titles";
import { type Shape, shapeWith, uprightTables } from "./upright";
import { says } from "./vocabulary";

const WITH_CLOCK = shapeWith(isClockHeader);

const headerOf = (cell: Cell): Header => concentrationHeader(cellText(cell));
const namesCompound = (cell: Cell): boolean => headerOf(cell).name.split(/[ _]/).some(findCompound);

/** A header that names no clock is known by its column of analytes, or by the compounds that head its columns. */
const WITH_ANALYTES: Shape = {
  keys(cells) {
    if (cells.some(isResult) || isTitleLine(cells)) return [];
    const [names, heads] = [cells.findIndex((cell) => says(cellText(cell), "compound")), cells.filter(namesCompound)];
    if (names >= 0) return isPairedLine(cells) && heads.length ? [] : [names];
    return heads.length > 1 || heads.some((cell) => headerOf(cell).unit) ? [cells.indexOf(heads[0])] : [];
  },
  isData: (cells, [key]) =>
    (cells.some(isDate) || (isFilled(cells[key]) && cells.some(isResult))) &&
    !isTitleLine(cells) &&
    !isPairedLine(cells),
};

const timed = new WeakMap<Grid, Table[]>();

/** The tables that say when each sample was taken. */
export function findTimedTables(grid: Grid): Table[] {
  if (!timed.has(grid)) {
    const upright = uprightTables(grid, WITH_CLOCK);
    timed.set(grid, upright.length ? upright : sidewaysTables(grid, 2));
  }
  return timed.get(grid) as Table[];
}

/** Those, or else tables of analytes whose time stands in a title, under an unknown header, or nowhere. */
export function findTables(grid: Grid): Table[] {
  const found = findTimedTables(grid);
  if (found.length) return found;
  const untimed = uprightTables(grid, WITH_ANALYTES);
  const isUpright = ({ cells, heads }: Column): unknown => cells.some(isDate) || findCompound(heads[0] ?? "");
  const single = untimed.some(({ columns }) => columns.some(isUpright)) ? [] : sidewaysTables(grid, 1);
  return single.length ? single : untimed;
}

/** The sheets with samples; those that say when they were taken come first. */
export const labSheets = (grids: Grid[]): Grid[] =>
  preferred(grids, (grid) => findTimedTables(grid).length).filter((grid) => findTables(grid).length);
