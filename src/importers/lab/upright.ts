// Tables with their headers on top: under titles, with several header rows, one below another or side by side.
import { isConcentrationUnit, isUnitOf } from "../../properties/units";
import { cellText, isBlank, looseKey } from "../cells";
import { type Cell, columnLetters, type Grid, placeOf, sheetOf } from "../grid";
import { groupBy } from "../lists";
import { refuse } from "../reading";
import { HEADER_SEARCH_ROWS, MOST_COLUMNS, rowsBelow } from "../table";
import { concentrationHeader, unbracketed } from "./headers";
import { namesPeriod } from "./point-names";
import { type Column, isAmount, isDate, isFilled, isResult, isTime, type Table } from "./table";
import { type Context, isKey, isPairedLine, isTitleLine, Titles } from "./titles";
import { says } from "./vocabulary";

/** How the header of one kind of table is known. */
export interface Shape {
  /** The columns of a row that make it a header, such as those that name a clock. */
  keys(cells: Cell[]): number[];
  /** Whether a row holds data, given the keys of its header. */
  isData(cells: Cell[], keys: number[]): boolean;
}

/** A header with its rows. All are rows of the grid. */
interface Block {
  header: number[];
  /** The row that has the keys, and those. */
  anchor: number;
  keys: number[];
  /** Rows that give each column's reporting limit. */
  limits: number[];
  rows: number[];
  contexts: Context[];
}

const MOST_HEADER_ROWS = 8;
const MOST_TABLES = 200;
const STATED_LIMIT = /(?:[;,] ?|(?<=[[(])| (?=\w+ ?[=:]))(M?RL|MDL|LO[QDR]|BG) ?[=:]? ?<?(\d[\d.,]*)/;

const leadOf = (cells: Cell[]): string => cellText(cells.find(isFilled));
const countOf = (cells: Cell[]): number => cells.filter(isFilled).length;
const isUnit = (text: string): boolean => isConcentrationUnit(unbracketed(text)) || isUnitOf(unbracketed(text), "time");

/** A row over the header belongs to it if it has text over more than the first column, and is no statement. */
function isUpperHeader(cells: Cell[], left: number): boolean {
  const isStatement = isPairedLine(cells) && isFilled(cells[1]) && countOf(cells) === 2;
  const isTitle = isStatement || cells.some((cell) => isDate(cell) || /:( |$)/.test(cellText(cell)));
  return !isTitle && cells.slice(left + 1).some(isFilled);
}

const isLowerHeader = (cells: Cell[]): boolean =>
  !cells.some((cell) => isResult(cell) || isDate(cell)) &&
  (isBlank(cells[0]) || countOf(cells) > 1 || isUnit(leadOf(cells)));

/** Cuts a sheet into headers with their rows. A header that is repeated, as on every page, goes on with the same table. */
function findBlocks(grid: Grid, shape: Shape, titles: Titles): Block[] {
  const [rows, blocks] = [rowsBelow(grid, -1), new Map<string, Block>()];
  const cells = (i: number): Cell[] => grid.rows[rows[i]];
  const keysOf = (i: number): number[] =>
    cells(i).length > MOST_COLUMNS || cells(i).some(isDate) ? [] : shape.keys(cells(i));
  const follows = (i: number): boolean => rows[i - 1] + 1 === rows[i];

  /** The range of `rows` that is the header with its keys in `rows[i]`, from `floor` on. */
  function headerAt(i: number, keys: number[], floor: number): number[] {
    let [from, to, first] = [i, i + 1, i + 1];
    for (; first < rows.length && !shape.isData(cells(first), keys); first++)
      if (first - i > MOST_HEADER_ROWS || (keysOf(first).length && !isTitleLine(cells(first)))) return [];
    while (to < first && isLowerHeader(cells(to))) to++;
    const isOver = (j: number): boolean =>
      isUpperHeader(cells(j), cells(i).findIndex(isFilled)) && !(floor && cells(j).some(isResult));
    while (from > Math.max(floor, i - MOST_HEADER_ROWS) && follows(from) && isOver(from - 1)) from--;
    return first < rows.length && rows.slice(from, to).some((row) => countOf(grid.rows[row]) > 1) ? [from, to] : [];
  }

  /** Takes the rows from `from` up to `to` for the block's, but for a glossary under it and the titles of the next. */
  function fill(block: Block | undefined, from: number, to: number): void {
    let end = to;
    while (to < rows.length && end > from && (isTitleLine(cells(end - 1)) || isPairedLine(cells(end - 1)))) end--;
    for (let i = end - 1; i > from && !cells(i).some((cell) => isTime(cell) || isAmount(cell)); i--)
      if (!follows(i)) end = i;
    for (let i = from; i < to; i++) {
      const isDateHeading = countOf(cells(i)) === 1 && cells(i).some(isDate);
      const isData = block && shape.isData(cells(i), block.keys);
      if (!block || i >= end || isDateHeading || (!isData && isTitleLine(cells(i)))) titles.add(rows[i]);
      else if (!isData && says(leadOf(cells(i)), "limit")) block.limits.push(rows[i]);
      else {
        block.rows.push(rows[i]);
        block.contexts.push(titles.context);
      }
    }
  }

  let [block, start, floor]: [Block | undefined, number, number] = [undefined, 0, 0];
  for (let i = 0; i < rows.length && (block || i < HEADER_SEARCH_ROWS); i++) {
    if (block && shape.isData(cells(i), block.keys)) floor = i + 1;
    const keys = floor > i ? [] : keysOf(i);
    const [from, to] = keys.length ? headerAt(i, keys, floor) : [];
    if (!to) continue;
    fill(block, start, from);
    const header = rows.slice(from, to);
    const text = header.map((row) => grid.rows[row].map(looseKey).join("\t")).join("\n");
    block = blocks.get(text) ?? { header, keys, anchor: rows[i], limits: [], rows: [], contexts: [] };
    if (blocks.set(text, block).size > MOST_TABLES) refuse(`A sheet may hold ${MOST_TABLES} tables.`, sheetOf(grid));
    [start, floor, i] = [to, to, to - 1];
  }
  if (block) fill(block, start, rows.length);
  return [...blocks.values()];
}

/** The texts of each header row from `left` up to `right`. A merged cell holds its text in its first column only. */
function spanned(header: Cell[][], left: number, right: number): string[][] {
  const own = header.map((cells) => Array.from({ length: right - left }, (_, j) => cellText(cells[left + j])));
  return own.map((texts, level) => {
    let running = "";
    const [higher, lower] = [own.slice(0, level), own.slice(level + 1)];
    return texts.map((text, j) => {
      // A header such as Date names the rows of its own column, and spans no others.
      const isStub =
        (isKey(text) || says(text, "incidental", "flag")) && (!j || lower.every((row) => !row[j] || isUnit(row[j])));
      if (text || higher.some((row) => row[j])) running = isStub ? "" : text;
      return unbracketed(text || (lower.some((row) => row[j]) ? running : ""));
    });
  });
}

/** Takes a limit out of a header such as `PFOA (ng/L, RL 2)`. A unit after it is the limit's, unless there is no other. */
function limitInHeader(owner: Column): Column[] {
  const [stated, name, limit] = STATED_LIMIT.exec(owner.heads.join(" ")) ?? [];
  if (!stated) return [];
  const [before, after] = owner.heads.join(" ").split(stated);
  const { unit = "" } = concentrationHeader(after.split(/[\])]/)[0].trim());
  const cut = unit && concentrationHeader(before.replace(/ ?[[(]$/, "")).unit ? `${stated} ${unit}` : stated;
  owner.heads = owner.heads.map((head) => head.replace(cut, "").replace(/ ?[[(] ?[\])]|(?<=[[(]) /, ""));
  return [{ ...owner, owner, above: [], heads: [name], cells: owner.cells.map(() => `${limit} ${unit}`) }];
}

/** A row of limits holds for the rows up to the next such row, or for those above it if the first stands below some. */
function limitsInRows({ rows, limits }: Block, grid: Grid, owner: Column, at: number): Column[] {
  const filled = limits.filter((row) => isResult(grid.rows[row][at]));
  return [...groupBy(filled, (row) => leadOf(grid.rows[row]))].map(([name, alike]) => {
    const before = (row: number): number => alike.filter((one) => one < row).length;
    const holders = rows.map((row) => alike[before(row) - Number(alike[0] < rows[0])] ?? alike.at(-1));
    const place: Column["place"] = (row = 0) => placeOf(grid, holders[row], at);
    return { owner, above: [], heads: [name], cells: holders.map((row) => grid.rows[row][at]), place };
  });
}

function columnsOf(block: Block, grid: Grid, left: number, right: number): Column[] {
  const header = block.header.map((row) => grid.rows[row]);
  // The main row names the most columns. Units and words such as Result stand under it, groups over it.
  const counts = header.map((cells) => new Set(cells.map(cellText).filter((text) => text && !isUnit(text))).size);
  const [texts, main] = [spanned(header, left, right), counts.lastIndexOf(Math.max(...counts))];
  return texts[0].flatMap((_, j): Column[] => {
    const [at, stack] = [left + j, texts.map((level) => level[j])];
    const split = stack.slice(main).some(Boolean) ? main : 0;
    const column: Column = {
      above: stack.slice(0, split).filter(Boolean),
      heads: stack.slice(split).filter(Boolean),
      cells: block.rows.map((row) => grid.rows[row][at] ?? null),
      place: (row) => placeOf(grid, row === undefined ? block.header[main] : block.rows[row], at),
    };
    const isEmpty = !column.heads.length && column.cells.every(isBlank);
    return isEmpty ? [] : [column, ...limitInHeader(column), ...limitsInRows(block, grid, column, at)];
  });
}

/**
 * Where each of several tables side by side begins, which shows in that its clock's header comes again, and where the
 * last ends. A table of something else begins after an empty column, under a header of names that this one has too.
 */
function edgesOf({ keys, anchor, header, rows }: Block, grid: Grid, width: number): number[] {
  const heads = grid.rows[anchor].map(looseKey);
  const lead = keys[0] - heads.findIndex(Boolean);
  const again = keys.slice(1).filter((at) => heads[at] === heads[keys[0]]);
  const isApart = (at: number): boolean => [...header, ...rows].every((row) => isBlank(grid.rows[row][at - 1]));
  const namesRows = (at: number): boolean => says(cellText(grid.rows[anchor][at]), "location", "name", "compound");
  const end = heads.findIndex(
    (head, at) => at > keys.at(-1)! && heads.indexOf(head) < at && namesRows(at) && isApart(at),
  );
  const lefts = again.map((at) => (heads[at - lead] === heads[keys[0] - lead] ? at - lead : at));
  return [0, ...lefts, end < 0 ? width : end];
}

export function uprightTables(grid: Grid, shape: Shape): Table[] {
  const titles = new Titles(grid);
  return findBlocks(grid, shape, titles).flatMap((block) => {
    const { header, anchor, rows, contexts } = block;
    const telling = grid.text ? header : [...header, ...rows];
    const width = telling.reduce((most, row) => Math.max(most, grid.rows[row].length), 0);
    const long = rows.filter((row) => grid.rows[row].slice(width).some(isFilled));
    const overlong = long.map((row) => placeOf(grid, row, width));
    const edges = edgesOf(block, grid, Math.min(width, MOST_COLUMNS));
    return edges.slice(1).map((right, i) => {
      const left = edges[i];
      const heading = header[0] < anchor ? leadOf(grid.rows[header[0]].slice(left, right)) : "";
      const where = `column ${columnLetters(left + (grid.left ?? 0))}`;
      let first = 0;
      const starts = rows.map((row, j) => (first = row - 1 === rows[j - 1] ? first : row + 1 + (grid.top ?? 0)));
      const blocks = starts.map((row) => `From ${left ? `${where}, ` : ""}row ${row}`);
      const side = edges.length > 2 && !namesPeriod(heading) ? heading || `From ${where}` : "";
      const columns = [...columnsOf(block, grid, left, right), ...titles.columns(contexts)];
      return { grid, titles: titles.lines, columns, blocks, side, overlong };
    });
  });
}

/** For a table whose rows each have a time or a dose. */
export const shapeWith = (heads: (cell: Cell) => boolean): Shape => ({
  keys: (cells) => [...cells.keys()].filter((column) => heads(cells[column])),
  isData: (cells, keys) => keys.some((column) => isTime(cells[column])),
});
