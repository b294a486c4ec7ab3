// A table once its shape is known: columns of equal length, with a row for each sample or result.
import { isConcentrationUnit, isUnitOf } from "../../properties/units";
import { memoize } from "../../properties/units-parse";
import { numberReadings } from "../../properties/units-text";
import { isNonDetectWord } from "../../study/non-detects";
import { cellText, isBlank } from "../cells";
import { looksLikeDate } from "../dates";
import type { Cell, Grid, Place } from "../grid";
import { isAmbiguousWord, splitFlag } from "./flags";

export interface Column {
  /** Its own header, and the cells between that and the data, such as a unit. */
  heads: string[];
  /** The headers that span it from higher rows. */
  above: string[];
  cells: Cell[];
  /** Of the cell in a row of the table; without a row, of the header. */
  place(row?: number): Place;
  /** It repeats what a title or a heading says of the rows below it. */
  fromTitle?: boolean;
  /** The results that it qualifies, where the table's shape shows them. */
  owner?: Column;
}

export interface Table {
  grid: Grid;
  columns: Column[];
  /** Titles, headings and footnotes. */
  titles: string[];
  /** For each row, a name for the run of rows without a gap that it stands in. */
  blocks: string[];
  /** Its name among several tables side by side. */
  side?: string;
  /** Lines of a text file with more fields than their header. */
  overlong?: Place[];
}

const VALUES_TO_JUDGE = 200;

const isNumberText = memoize((text) => {
  const { point, comma, unit } = numberReadings(text);
  return (point ?? comma) !== undefined && (/^%?$/.test(unit) || isUnitOf(unit, "time") || isConcentrationUnit(unit));
});

export const isNumber = (cell?: Cell): boolean => typeof cell === "number" || isNumberText(cellText(cell));

/** A number, with or without signs and flags. */
export const isAmount = (cell?: Cell): boolean => /\d/.test(cellText(cell)) && isResult(cell);

/** That, or a word for a non-detect. */
export function isResult(cell?: Cell): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  const { bare } = splitFlag(cellText(cell));
  const isWord = isAmbiguousWord(bare) || (bare !== "U" && isNonDetectWord(bare));
  return isWord || isNumberText(bare.replace(/^(?:ND ?)?[<≤([@]+=? ?|[\])]$/gi, ""));
}

/** A spreadsheet keeps one as a time on its day 0. */
export const isTimeOfDay = (cell?: Cell): boolean => /^(1899-12-30|\d\d?:\d\d(?!\d| ?FT))/.test(cellText(cell));
export const isDate = (cell?: Cell): boolean => looksLikeDate(cell) && !isTimeOfDay(cell);
export const isTime = (cell?: Cell): boolean => isNumber(cell) || looksLikeDate(cell) || isTimeOfDay(cell);
export const isFilled = (cell?: Cell): boolean => !isBlank(cell);

const distinct = new WeakMap<Cell[], string[]>();

/** The different texts of a column, in the order in which they first appear. */
export function textsOf({ cells }: Column): string[] {
  if (!distinct.has(cells)) distinct.set(cells, [...new Set([...new Set(cells)].map(cellText))].filter(Boolean));
  return distinct.get(cells)!;
}

/** The share of those that pass a test; 0 for an empty column. */
export function shareOf(column: Column, test: (text: string) => unknown): number {
  const texts = textsOf(column).slice(0, VALUES_TO_JUDGE);
  return texts.filter((text) => test(text)).length / (texts.length || 1);
}

export const some = (column: Column, test: (text: string) => unknown): boolean => shareOf(column, test) > 0;
export const most = (column: Column, test: (text: string) => unknown): boolean => shareOf(column, test) > 0.5;
/** Words for non-detects alone could as well be flags. */
export const holdsNumbers = (column: Column): boolean => most(column, isResult) && some(column, isAmount);
export const isFull = ({ cells }: Column): boolean => cells.every(isFilled);
export const varies = (column: Column): boolean => textsOf(column).length > 1;
export const textAt = (column: Column | undefined, row: number): string => cellText(column?.cells[row]);
export const titleOf = ({ above, heads }: Column): string => [...above, ...heads].join(" ");
