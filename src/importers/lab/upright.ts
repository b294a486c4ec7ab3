// Tables with their headers on top: under titles, with several header rows, one below another or side by side.
import { isConcentrationUnit, isUnitOf } from "../../properties/units";
import { cellText, isBlank, looseKey } from "../cells";
import { type Cell, columnLetters, type Grid, type Place, placeOf, sheetOf } from "../grid";
import { refuse } from "../reading";
import { HEADER_SEARCH_ROWS, MOST_COLUMNS, rowsBelow } from "../table";
import { concentrationHeader, unbracketed } from "./headers";
import { isPointName, namesPeriod } from "./point-names";
import { type Column, isDate, isFilled, isResult, isTime, type Table } from "./table";
import { type Context, contextColumns, isPairedLine, isTitleLine, lineText, withLine } from "./titles";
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
  keys: number[];
  /** The row that has the keys. */
  anchor: number;
  /** Rows that give each column's reporting limit. */
  limits: number[];
  rows: number[];
  contexts: Context[];
  gaps: string[];
}

const MOST_HEADER_ROWS = 8;
const MOST_TABLES = 200;

const isValue = (cell: Cell): boolean => isResult(cell) || isDate(cell);
const leadOf = (cells: Cell[]): string => cellText(cells.find(isFilled));
const isUnit = (text: string): boolean => isConcentrationUnit(unbracketed(text)) || isUnitOf(unbracketed(text), "time");
const isLimitRow = (cells: Cell[]): boolean =>
  says(leadOf(cells), "limit") && !isResult(leadOf(cells)) && !isTitleLine(cells);

/** A row over the header belongs to it if it has text over more than the first column, and is no statement. */
function isUpperHeader(cells: Cell[], left: number): boolean {
  const texts = cells.map(cellText);
  if (cells.some(isDate) || texts.some((text) => /:( |$)/.test(text))) return false;
  return texts.some((text, column) => text && column > left);
}

function isLowerHeader(cells: Cell[]): boolean {
  if (cells.some(isValue)) return false;
  return isFilled(cells[0]) ? cells.filter(isFilled).length > 1 || isUnit(cellText(cells[0])) : true;
}

/** Cuts a sheet into headers with their rows. */
class Scanner {
  readonly blocks: Block[] = [];
  readonly titles: string[] = [];
  private readonly rows: number[];
  private readonly byHeader = new Map<string, Block>();
  private context: Context = new Map();
  private gap = "";

  constructor(
    private readonly grid: Grid,
    private readonly shape: Shape,
  ) {
    this.rows = rowsBelow(grid, -1);
  }

  private cells = (i: number): Cell[] => this.grid.rows[this.rows[i]];

  /** The header whose keys stand in `rows[i]`, as a range of `rows` that starts no higher than `floor`. */
  private headerAt(i: number, floor: number): { from: number; to: number; keys: number[] } | undefined {
    const { rows, shape, cells } = this;
    const keys = cells(i).length > MOST_COLUMNS || cells(i).some(isDate) ? [] : shape.keys(cells(i));
    if (!keys.length) return undefined;
    let first = i + 1;
    for (; first < rows.length && !shape.isData(cells(first), keys); first++) {
      const namesKeys = shape.keys(cells(first)).length > 0 && !cells(first).some(isDate) && !isTitleLine(cells(first));
      if (first - i > MOST_HEADER_ROWS || namesKeys) return undefined;
    }
    if (first === rows.length) return undefined;
    let [from, to] = [i, i + 1];
    while (to < first && isLowerHeader(cells(to))) to++;
    const isOver = (j: number): boolean => {
      if (j < floor || i - j > MOST_HEADER_ROWS || rows[j] + 1 !== rows[j + 1]) return false;
      const isStatement = isPairedLine(cells(j)) && isFilled(cells(j)[1]) && cells(j).filter(isFilled).length === 2;
      if (isStatement && cells(i).filter(isFilled).length > 1) return false;
      return isUpperHeader(cells(j), cells(i).findIndex(isFilled)) && !(floor > 0 && cells(j).some(isResult));
    };
    while (isOver(from - 1)) from--;
    const width = Math.max(...rows.slice(from, to).map((row) => this.grid.rows[row].filter(isFilled).length));
    return width > 1 ? { from, to, keys } : undefined;
  }

  private title(i: number): void {
    this.titles.push(lineText(this.cells(i)));
    this.context = withLine(this.context, this.grid, this.rows[i]);
  }

  /** Takes the rows from `from` up to `to` for the block's, but for the titles of the next. */
  private fill(block: Block | undefined, from: number, to: number): void {
    const { rows, cells } = this;
    let end = to;
    while (to < rows.length && end > from && (isTitleLine(cells(end - 1)) || isPairedLine(cells(end - 1)))) end--;
    // A glossary under the table stands apart from it, and has no numbers.
    const isText = (i: number): boolean =>
      !cells(i).some((cell) => isTime(cell) || (isResult(cell) && /\d/.test(cellText(cell))));
    for (let i = end - 1; block && i > from && isText(i); i--) if (rows[i] - 1 !== rows[i - 1]) end = i;
    for (let i = from; i < to; i++) {
      const isData = block && i < end && this.shape.isData(cells(i), block.keys);
      const isDateHeading = isData && cells(i).filter(isFilled).length === 1 && isDate(cells(i).find(isFilled));
      if (!block || i >= end || isDateHeading || (!isData && isTitleLine(cells(i)))) this.title(i);
      else if (!isData && isLimitRow(cells(i))) block.limits.push(rows[i]);
      else {
        if (i === from || rows[i] - 1 !== rows[i - 1]) this.gap = `row ${rows[i] + 1 + (this.grid.top ?? 0)}`;
        block.rows.push(rows[i]);
        block.contexts.push(this.context);
        block.gaps.push(this.gap);
      }
    }
  }

  scan(): this {
    let block: Block | undefined;
    let [start, floor] = [0, 0];
    for (let i = 0; i < this.rows.length && (block || i < HEADER_SEARCH_ROWS); i++) {
      if (block && this.shape.isData(this.cells(i), block.keys)) {
        floor = i + 1;
        continue;
      }
      const found = this.headerAt(i, floor);
      if (!found) continue;
      this.fill(block, start, found.from);
      const header = this.rows.slice(found.from, found.to);
      // A header that is repeated, as on every page, goes on with the same table.
      const text = header.map((row) => this.grid.rows[row].map(looseKey).join("\t")).join("\n");
      const empty = { limits: [], rows: [], contexts: [], gaps: [] };
      block = this.byHeader.get(text) ?? { header, keys: found.keys, anchor: this.rows[i], ...empty };
      if (!this.byHeader.has(text)) this.blocks.push(block);
      this.byHeader.set(text, block);
      [start, floor, i] = [found.to, found.to, found.to - 1];
      if (this.blocks.length > MOST_TABLES) refuse(`A sheet may hold ${MOST_TABLES} tables.`, sheetOf(this.grid));
    }
    if (block) this.fill(block, start, this.rows.length);
    return this;
  }
}

/** Whether a header names the rows of its own column, and so does not span the columns after it. */
function isStub(text: string): boolean {
  if (isPointName(text) || /\d| \p{Lu}$/u.test(text)) return false;
  return says(text, "date", "location", "name", "compound", "unit", "incidental", "vessel", "flag", "limit");
}

/** The texts of each header row from `left` up to `right`. A merged cell holds its text in its first column only. */
function spanned(header: Cell[][], left: number, right: number): string[][] {
  const own = header.map((cells) => Array.from({ length: right - left }, (_, j) => cellText(cells[left + j])));
  return own.map((texts, level) => {
    let running = "";
    return texts.map((text, j) => {
      const standsAlone = j === 0 || own.slice(level + 1).every((lower) => !lower[j] || isUnit(lower[j]));
      if (text) running = standsAlone && isStub(text) ? "" : text;
      else if (own.slice(0, level).some((higher) => higher[j])) running = "";
      return text || (own.slice(level + 1).some((lower) => lower[j]) ? running : "");
    });
  });
}

/** Where each of several tables side by side begins: the header of their clock comes again. */
function leftEdges({ keys, anchor }: Block, grid: Grid): number[] {
  const cells = grid.rows[anchor];
  const again = keys.filter((column) => looseKey(cells[column]) === looseKey(cells[keys[0]]));
  const lead = keys[0] - cells.findIndex(isFilled);
  const repeats = (column: number): boolean => looseKey(cells[column - lead]) === looseKey(cells[keys[0] - lead]);
  return [0, ...again.slice(1).map((column) => (repeats(column) ? column - lead : column))];
}

/** The heading over one of them, or else where it begins. */
function sideName({ header, anchor }: Block, grid: Grid, left: number, right: number): string {
  const heading = header[0] < anchor ? leadOf(grid.rows[header[0]].slice(left, right)) : "";
  return namesPeriod(heading) ? "" : heading || `From column ${columnLetters(left + (grid.left ?? 0))}`;
}

/** The row that names the most columns. Units and words such as Result stand under it, groups over it. */
function mainRow(header: Cell[][]): number {
  const counts = header.map((cells) => new Set(cells.map(cellText).filter((text) => text && !isUnit(text))).size);
  const last = counts.lastIndexOf(Math.max(...counts));
  return header.length > 1 && header[last].some((cell) => says(cellText(cell), "flag"))
    ? counts.indexOf(Math.max(...counts))
    : last;
}

function tableOf(block: Block, grid: Grid, titles: string[], left: number, right: number): Omit<Table, "overlong"> {
  const { rows } = block;
  const header = block.header.map((row) => grid.rows[row]);
  const [texts, main] = [spanned(header, left, right), mainRow(header)];
  const columns = texts[0].flatMap((_, j): Column[] => {
    const at = left + j;
    const stack = texts.map((level) => unbracketed(level[j]));
    const split = stack.slice(main).some(Boolean) ? main : 0;
    const column: Column = {
      above: stack.slice(0, split).filter(Boolean),
      heads: stack.slice(split).filter(Boolean),
      cells: rows.map((row) => grid.rows[row][at] ?? null),
      place: (row) => placeOf(grid, row === undefined ? block.header[main] : rows[row], at),
    };
    if (!column.heads.length && column.cells.every(isBlank)) return [];
    const limits = block.limits.filter((row) => isResult(grid.rows[row][at]));
    return [column, ...limitInHeader(column), ...limits.map((row) => limitColumn(block, grid, row, column, at))];
  });
  const where = left ? `column ${columnLetters(left + (grid.left ?? 0))}, ` : "";
  const blocks = block.gaps.map((gap) => `From ${where}${gap}`);
  return { grid, titles, blocks, columns: [...columns, ...contextColumns(block.contexts)] };
}

const STATED_LIMIT = /(?:[;,] ?|(?<=[[(])| (?=\w+ ?[=:]))(M?RL|MDL|LO[QDR]|BG) ?[=:]? ?<?(\d[\d.,]*)/;

/** Takes a limit out of a header such as `PFOA (ng/L, RL 2)`. A unit after it is the limit's, unless there is no other. */
function limitInHeader(owner: Column): Column[] {
  const [stated, name, limit] = STATED_LIMIT.exec(owner.heads.join(" ")) ?? [];
  if (!stated) return [];
  const [before, after] = owner.heads.join(" ").split(stated);
  const { unit = "" } = concentrationHeader(after.split(/[\])]/)[0]);
  const cut = unit && concentrationHeader(before.replace(/ ?[[(]$/, "")).unit ? `${stated} ${unit}` : stated;
  owner.heads = owner.heads.map((head) => head.replace(cut, "").replace(/ ?[[(] ?[\])]|(?<=[[(]) /, ""));
  const cells = owner.cells.map(() => `${limit} ${unit}`);
  return [{ owner, above: [], heads: [name], cells, place: () => owner.place() }];
}

/** A row of limits holds for the rows from it to the next such row; the first also for those before it. */
function limitColumn({ rows, limits }: Block, grid: Grid, own: number, owner: Column, at: number): Column {
  const name = leadOf(grid.rows[own]);
  const alike = limits.filter((row) => leadOf(grid.rows[row]) === name);
  const holder = (row: number): number | undefined =>
    alike[0] > rows[0] ? (alike.find((one) => one > row) ?? alike.at(-1)) : alike.filter((one) => one < row).at(-1);
  const cells = rows.map((row) => (holder(row) === own ? grid.rows[own][at] : null));
  return { owner, above: [], heads: [name], cells, place: () => placeOf(grid, own, at) };
}

/** Where a table of something else begins: after an empty column, under a header of names that this one has too. */
function rightEdge({ anchor, header, rows, keys }: Block, grid: Grid, width: number): number {
  const heads = grid.rows[anchor].map(looseKey);
  const begins = (head: string, at: number): boolean =>
    at > keys[keys.length - 1] &&
    head !== "" &&
    heads.indexOf(head) < at &&
    [...header, ...rows].every((row) => isBlank(grid.rows[row][at - 1])) &&
    says(cellText(grid.rows[anchor][at]), "location", "name", "compound");
  return heads.some(begins) ? heads.findIndex(begins) : width;
}

export function uprightTables(grid: Grid, shape: Shape): Table[] {
  const { blocks, titles } = new Scanner(grid, shape).scan();
  return blocks.flatMap((block) => {
    const headerWidth = Math.max(...block.header.map((row) => grid.rows[row].length));
    const widest = block.rows.reduce((most, row) => Math.max(most, grid.rows[row].length), headerWidth);
    const width = Math.min(grid.text ? headerWidth : widest, MOST_COLUMNS);
    const overlong: Place[] = (grid.text && widest > width ? block.rows : [])
      .filter((row) => grid.rows[row].slice(width).some(isFilled))
      .map((row) => placeOf(grid, row, width));
    const edges = leftEdges(block, grid);
    return edges.map((left, i) => ({
      ...tableOf(block, grid, titles, left, edges[i + 1] ?? rightEdge(block, grid, width)),
      side: edges.length > 1 ? sideName(block, grid, left, edges[i + 1] ?? width) : undefined,
      overlong: i ? [] : overlong,
    }));
  });
}

/** For a table whose rows each have a time or a dose. */
export function shapeWith(isKey: (cell: Cell) => boolean): Shape {
  return {
    keys: (cells) => [...cells.keys()].filter((column) => isKey(cells[column])),
    isData: (cells, keys) => keys.some((column) => isTime(cells[column])),
  };
}
