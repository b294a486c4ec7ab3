// Lines around a table. `Sample ID: Influent` or `Train B` holds for the rows below it, and so becomes a column.
import { findCompound } from "../../properties/compounds";
import { isConcentrationUnit } from "../../properties/units";
import { cellText, looseKey } from "../cells";
import { type Cell, type Grid, type Place, placeOf } from "../grid";
import { relativeHeader } from "./headers";
import { isNumbered, isPointName } from "./point-names";
import { type Column, isDate, isFilled, isResult } from "./table";
import { says } from "./vocabulary";

/** What holds for a row, by the key of each statement. */
export type Context = ReadonlyMap<string, { key: string; cell: Cell; place: Place }>;

const KEYED = /^(\p{L}[^:]{0,40}?) ?(?::|=)(?!\d\d\b) ?(.*)$/u;
const PAGE = /\b(page|seite) \d|continued/i;

/** The most statements that are kept: a letterhead has a dozen. */
const MOST_KEYS = 50;

/** Whether a text names what a cell holds, as `Train` does and `Train A` does not. */
export const isKey = (text: string): boolean =>
  !isNumbered(text) &&
  !isPointName(text) &&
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

/** The titles of a sheet, as it is read from the top. */
export class Titles {
  readonly lines: string[] = [];
  context: Context = new Map();

  constructor(private readonly grid: Grid) {}

  add(row: number): void {
    const cells = this.grid.rows[row];
    const columns = [...cells.keys()].filter((column) => isFilled(cells[column]));
    const [line, before] = [columns.map((column) => cellText(cells[column])).join(" "), this.context];
    const state = (key: string, cell: Cell, column: number): void => {
      if (this.context.size < MOST_KEYS || this.context.has(looseKey(key)))
        this.context = new Map(this.context).set(looseKey(key), { key, cell, place: placeOf(this.grid, row, column) });
    };
    for (let i = 0; i < columns.length; i++) {
      const text = cellText(cells[columns[i]]);
      const [, key = isPairedLine(cells) && text, value] = KEYED.exec(text) ?? [];
      if (key && (value || i + 1 < columns.length)) state(key, value || cells[columns[++i]], columns[i]);
    }
    if (this.context === before && !PAGE.test(line)) state(isDate(line) ? "Date" : "Heading", line, columns[0]);
    this.lines.push(line);
  }

  /** `contexts` has one for each row of a table. */
  columns(contexts: Context[]): Column[] {
    return [...new Map([...new Set(contexts)].flatMap((context) => [...context]))].map(([id, { key, place }]) => ({
      heads: [key],
      above: [],
      fromTitle: true,
      cells: contexts.map((context) => context.get(id)?.cell ?? null),
      place: (row = -1) => contexts[row]?.get(id)?.place ?? place,
    }));
  }
}

const UNIT_IN_TITLE = /(?:\bin |[Rr]esults (?!in )|\(|\[|^)([^ ()[\]]+?)(?:[)\].,;]| |$)/g;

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
