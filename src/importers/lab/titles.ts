// Lines around a table. `Sample ID: Influent` or `Train B` holds for the rows below it, and so becomes a column.
import { findCompound } from "../../properties/compounds";
import { isConcentrationUnit } from "../../properties/units";
import { cellText, looseKey } from "../cells";
import { type Cell, type Grid, type Place, placeOf } from "../grid";
import { relativeHeader } from "./headers";
import { isPointName } from "./point-names";
import { type Column, isDate, isFilled, isResult } from "./table";
import { says } from "./vocabulary";

interface Statement {
  key: string;
  cell: Cell;
  place: Place;
}

/** What holds for a row, by the key of each statement. */
export type Context = ReadonlyMap<string, Statement>;

const KEYED = /^(\p{L}[^:]{0,40}?) ?(?::|=)(?!\d\d\b) ?(.*)$/u;
const PAGE = /\b(page|seite) \d|continued/i;

const isKey = (text: string): boolean =>
  !/\d| \p{Lu}$/u.test(text) &&
  !isPointName(text) &&
  !isResult(text) &&
  says(text, "date", "location", "name", "unit", "limit", "vessel", "compound");

/** Whether a line among the rows is a heading, a remark or a statement. */
export function isTitleLine(cells: Cell[]): boolean {
  const filled = cells.filter(isFilled);
  return filled.length === 1 ? typeof filled[0] === "string" && !isResult(filled[0]) : KEYED.test(cellText(filled[0]));
}

/** `Sample ID, Influent, Date, 2025-01-06`, which is a title only where a header follows it. */
export function isPairedLine(cells: Cell[]): boolean {
  const filled = cells.filter(isFilled);
  return filled.length % 2 === 0 && filled.every((cell, i) => i % 2 === 1 || isKey(cellText(cell)));
}

function statementsOn(grid: Grid, row: number): Statement[] {
  const cells = grid.rows[row];
  const columns = [...cells.keys()].filter((column) => isFilled(cells[column]));
  const state = (key: string, cell: Cell, column: number): Statement => ({
    key,
    cell,
    place: placeOf(grid, row, column),
  });
  const paired = isPairedLine(cells);
  const statements: Statement[] = [];
  for (let i = 0; i < columns.length; i++) {
    const text = cellText(cells[columns[i]]);
    const [, key = paired ? text : "", value] = KEYED.exec(text) ?? [];
    if (value) statements.push(state(key, value, columns[i]));
    else if (key && i + 1 < columns.length) statements.push(state(key, cells[columns[++i]], columns[i]));
  }
  if (statements.length || PAGE.test(lineText(cells))) return statements;
  const [first] = columns;
  return [isDate(cells[first]) ? state("Date", cells[first], first) : state("Heading", lineText(cells), first)];
}

export const lineText = (cells: Cell[]): string => cells.filter(isFilled).map(cellText).join(" ");

/** The most statements that are kept: a letterhead has a dozen. */
const MOST_KEYS = 50;

export function withLine(context: Context, grid: Grid, row: number): Context {
  const next = new Map(context);
  for (const statement of statementsOn(grid, row))
    if (next.size < MOST_KEYS || next.has(looseKey(statement.key))) next.set(looseKey(statement.key), statement);
  return next;
}

/** `contexts` has one for each row of a table. */
export function contextColumns(contexts: Context[]): Column[] {
  const statements = new Map([...new Set(contexts)].flatMap((context) => [...context]));
  return [...statements].map(([id, { key, place }]) => ({
    heads: [key],
    above: [],
    fromTitle: true,
    cells: contexts.map((context) => context.get(id)?.cell ?? null),
    place: (row = -1) => contexts[row]?.get(id)?.place ?? place,
  }));
}

const UNIT_IN_TITLE = /(?:\bin |\(|\[|^)([^ ()[\]]+?)(?:[)\].,;]| |$)/g;

/** The one unit that a table's titles and footnotes give, as in "All results in ng/L". */
export function unitInTitles(titles: string[]): string | undefined {
  const units = titles.flatMap((title) => {
    const stated = [...title.matchAll(UNIT_IN_TITLE)].map(([, unit]) => unit).filter(isConcentrationUnit);
    return /c ?\/ ?c[0o₀]/i.test(title) ? [...stated, relativeHeader(title)?.unit ?? ""] : stated;
  });
  return new Set(units.map(looseKey)).size === 1 ? units[0] || undefined : undefined;
}

const AMOUNT = /\d[\d.,]* ?[nµμum]g\/l|\d[\d.,]* ?pp[tbm]/gi;

/** The one limit that they give for all compounds, as in "ND: below the reporting limit of 2 ng/L". */
export function limitInTitles(titles: string[]): string | undefined {
  const about = titles.filter((title) => says(title, "limit"));
  const amounts = new Set(about.flatMap((title) => title.match(AMOUNT) ?? []));
  const isNarrowed = about.some((title) => says(title, "statistic") || title.split(/[ ,;:()]/).some(findCompound));
  return amounts.size === 1 && !isNarrowed ? [...amounts][0] : undefined;
}
