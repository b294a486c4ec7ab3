// Reports with a column, or a few, for each sample and a row for each analyte. They are turned into a row per sample.
import { findCompound } from "../../properties/compounds";
import { isConcentrationUnit } from "../../properties/units";
import { cellText, isBlank, looseKey } from "../cells";
import { type Cell, type Grid, placeOf } from "../grid";
import { unique } from "../lists";
import { refuse } from "../reading";
import { HEADER_SEARCH_ROWS, MOST_COLUMNS, rowsBelow } from "../table";
import { isClockHeader } from "./clock";
import { flagMeaning } from "./flags";
import { concentrationHeader, isAnnotation, unbracketed } from "./headers";
import { dateInName, isPointName } from "./point-names";
import { type Column, isAmount, isDate, isFilled, isResult, isTime, type Table } from "./table";
import { Titles } from "./titles";
import { says, withoutResultWords } from "./vocabulary";

const MOST_ROWS = 2000;
const SIGNS = /^[<>≤≥=]+$/;
const UNSURE =
  'It is not clear whether these signs belong to the results before or after them. Head each of their columns "Sign".';

/** The columns of the grid that belong to one sample, by their header; its results are under "". */
type Sample = Map<string, number>;

const isCompanion = (text: string): boolean =>
  !isResult(text) && says(text, "flag", "limit", "unit", "detected", "undetected", "remark");
const isResultWord = (text = ""): boolean =>
  says(text, "result") && !withoutResultWords(concentrationHeader(text).name);

/** The columns in which a row says when a sample was taken. In "Collected, 6 Jan, Received, 8 Jan" that is one. */
function timeColumns(cells: Cell[]): number[] {
  const label = cells.findIndex(isClockHeader);
  const isDated = (cell: Cell): unknown => isDate(cell) || (!isResult(cell) && dateInName(cellText(cell)));
  const found = [...cells.keys()].filter((i) => i > Math.max(label, 0) && (label < 0 ? isDated : isTime)(cells[i]));
  const isOther = (i: number): boolean => isClockHeader(cells[i - 1]) && cells[i - 1] !== cells[found[0] - 1];
  return found.filter((i) => !isOther(i));
}

/** One report: a band of rows that describe the samples, over a body of analytes. Before the samples stand the stubs. */
class Report {
  private readonly left: number;
  private readonly band: number[];
  private readonly body: number[];
  /** The row that heads the stubs, as in "Analyte, Units". */
  private readonly named: number[];
  private readonly samples: Sample[] = [];
  private readonly stubs: number[] = [];

  constructor(
    private readonly grid: Grid,
    rows: number[],
    private readonly axis: number,
  ) {
    [this.left] = timeColumns(grid.rows[axis]);
    const stub = (row: number): string[] => grid.rows[row].slice(0, this.left).map(cellText);
    const rest = (row: number): Cell[] => grid.rows[row].slice(this.left);
    const after = (row: number, test: (row: number) => unknown): number =>
      rows.find((one) => one > row && test(one)) ?? Infinity;
    // Below the first analyte, "compound" is a word of a heading or a footnote.
    const isAnalyte = (text: string): unknown =>
      concentrationHeader(text).unit || text.split(/[ ()]/).some(findCompound);
    const analyte = after(axis, (row) => rest(row).some(isResult) && stub(row).some(isAnalyte));
    this.named = rows.filter((row) => row < analyte && stub(row).some((text) => says(text, "compound"))).slice(-1);
    const last = Math.max(axis, ...this.named);
    const first = after(last, (row) => rest(row).some(isResult));
    this.band = rows.filter((row) => row <= last || (row < first && rest(row).some(isFilled)));
    this.body = rows.filter((row) => !this.band.includes(row));
    this.findSamples(Math.min(MOST_COLUMNS, Math.max(...rows.map((row) => grid.rows[row].length))));
  }

  /** The texts of a column in some rows, without the blanks. */
  private texts = (rows: number[], at = -1): string[] =>
    rows.map((row) => cellText(this.grid.rows[row][at])).filter(Boolean);

  /** What a row of the band is headed. */
  private labelOf(row: number): string {
    const texts = this.named.includes(row) ? [] : this.grid.rows[row].slice(0, this.left).map(cellText);
    const words = texts.filter((one) => one && !isResult(one));
    return words.find((text) => says(text, "date", "location", "name")) ?? words.at(-1) ?? "";
  }

  /** For each column the word, such as Q or RL, which says that it holds something other than results. */
  private subheaders(columns: number[], heads: string[], lowest: number[]): string[] {
    const { axis, band, body, left, texts } = this;
    const hasNumbers = columns.map((at) => texts(body, at).some(isAmount));
    // A word that comes again and again, and never over a number, heads flags whatever it is.
    const headsFlags = (at: number): boolean =>
      !texts([axis], at).length &&
      !isPointName(heads[at]) &&
      heads.indexOf(heads[at]) < heads.lastIndexOf(heads[at]) &&
      !heads.some((head, i) => head === heads[at] && hasNumbers[i]);
    function isBare(at: number): boolean {
      if (heads.some(isResultWord)) return !isResultWord(heads[at]);
      return texts(band, at).length ? headsFlags(at) : !texts(body, at).some(isResult);
    }
    // A sample's name may also be merged over its sign and its number.
    const leads = (at: number): boolean => !texts(body, at).length && hasNumbers[at + 1] && !texts(band, at + 1).length;
    return columns.map((at) => {
      const isFlags = this.holdsSigns(at) || (at >= left && !hasNumbers[at] && (isBare(at) || leads(at)));
      return texts(lowest, at).find(isCompanion) ?? (isFlags ? (!texts([axis], at).length && heads[at]) || "Flag" : "");
    });
  }

  private holdsSigns = (at: number): boolean => SIGNS.test(this.texts(this.body, at).join(""));

  private findSamples(width: number): void {
    const { grid, axis, band, body, left, texts, holdsSigns, samples, stubs } = this;
    const [columns, lowest] = [[...Array(width).keys()], band.filter((row) => !this.labelOf(row)).reverse()];
    const heads = columns.map((at) => texts(lowest.slice(0, 1), at).join());
    const names = this.subheaders(columns, heads, lowest);
    const unsure = columns.find((at) => holdsSigns(at) && !texts(band, at).length && names[at + 1] === "");
    if (unsure && !texts([axis, ...body], left - 1).length) refuse(UNSURE, placeOf(grid, axis, unsure));
    const before = says(names[left - 1], "limit", "unit") ? "" : names[left - 1];
    const start = before && (holdsSigns(left - 1) || names.includes(before, left)) ? left - 1 : left;
    for (const at of columns) {
      const [name, last] = [names[at], samples.at(-1)];
      const isShared = says(name, "limit", "unit") && samples.length > 1 && !samples[0].has(name);
      const isOther =
        texts(band, at).some(isAnnotation) || !(isResultWord(heads[at]) || texts(body, at).some(isResult));
      if (at < start || isShared || (!name && !isTime(grid.rows[axis][at]) && isOther)) stubs.push(at);
      else if (!last || name === names[start] || (!name && last.has(""))) samples.push(new Map([[name, at]]));
      else last.set(last.has(name) ? `${name} 2` : name, at);
    }
  }

  private column(row: number, head: string, atOf: (sample: Sample) => number | undefined, headAt = 0): Column {
    const places = this.samples.map(atOf);
    const place: Column["place"] = (i) => placeOf(this.grid, row, i === undefined ? headAt : (places[i] ?? this.left));
    return { heads: [head], above: [], cells: places.map((at) => this.grid.rows[row][at ?? -1] ?? null), place };
  }

  /** What a row of the band says of each sample. `Result (ng/L)` gives its unit. */
  private attributes(row: number): Column[] {
    const describing = (sample: Sample): number | undefined =>
      [...sample].find(([name, at]) => this.texts([row], at).some((text) => text !== name && !isResultWord(text)))?.[1];
    const own = this.column(row, this.labelOf(row).replace(/ ?:$/, "") || "Sample", describing);
    // A name may be merged over all samples.
    if (row < this.axis && !own.cells.slice(1).some(isFilled)) own.cells.fill(own.cells[0]);
    const units = this.column(row, "Unit", (one) => one.get(""));
    units.cells = units.cells.map(cellText).map((text) => (isResultWord(text) && concentrationHeader(text).unit) || "");
    return [own, units].filter(({ cells }) => cells.some(isFilled));
  }

  tables(titles: Titles): Table[] {
    const { grid, band, body, texts, samples, stubs } = this;
    const headerOf = (at: number): string => texts(this.named, at)[0] ?? texts(band, at).find(isCompanion) ?? "";
    const naming = stubs.filter((at) => texts(body, at).some((one) => /\p{L}{2}/u.test(one)));
    const namesAt = naming.find((at) => says(headerOf(at), "compound")) ?? naming[0];
    if (namesAt === undefined || !samples.length) return [];
    const columns = band.flatMap((row) => this.attributes(row));
    columns.push(...titles.columns(samples.map(() => titles.context)));
    titles.lines.push(headerOf(namesAt));
    let heading = "";
    for (const row of body) {
      const name = texts([row], namesAt).join();
      const [owner, ...companions] = unique(["", ...samples.flatMap((one) => [...one.keys()])]).map((head) =>
        this.column(row, head || name, (sample) => sample.get(head), namesAt),
      );
      const isEmpty = ![owner, ...companions].some(({ cells }) => cells.some(isFilled));
      if (isEmpty && !(name.split(" ").length < 3 && says(name, "flag", "limit"))) {
        const line = grid.rows[row].filter(isFilled).map(cellText);
        if (line.length === 1) titles.lines.push((heading = line[0]));
        continue;
      }
      if (heading) owner.above.push(heading);
      for (const at of stubs.filter((stub) => stub !== namesAt)) {
        // A point's name holds for the blanks below it, as a merged cell does.
        const [header, rows] = [headerOf(at), body.filter((one) => one <= row)];
        const cell = unbracketed(texts(says(header, "location", "vessel") ? rows : [row], at).at(-1) ?? "");
        const isUnit = (isConcentrationUnit(cell) || cell === "%" || says(header, "unit")) && !says(header, "limit");
        if (!cell) continue;
        if (isUnit) owner.heads.push(`[${cell}]`);
        else if (isCompanion(header) || says(header, "rejected", "usable") || flagMeaning(cell) === "left out")
          companions.push(this.column(row, header || "Flag", () => at, at));
        else if (isPointName(cell) || !(isResult(cell) || says(header, "statistic", "incidental")))
          owner.above.push(cell);
      }
      columns.push(owner, ...companions.map((one) => ({ ...one, owner })));
    }
    const blocks = samples.map(() => `From row ${this.axis + 1 + (grid.top ?? 0)}`);
    return [{ grid, columns, titles: titles.lines, blocks }];
  }
}

/** Several reports may stand one below another. With fewer than `least` samples, nothing is found. */
export function sidewaysTables(grid: Grid, least: number): Table[] {
  const rows = grid.rows.length > MOST_ROWS ? [] : rowsBelow(grid, -1);
  const cells = (i: number): Cell[] => grid.rows[rows[i]]?.slice(0, MOST_COLUMNS) ?? [];
  const counts = rows.slice(0, HEADER_SEARCH_ROWS).map((_, i) => timeColumns(cells(i)).length);
  if (Math.max(0, ...counts) < least) return [];
  const keyOf = (i: number): string => looseKey(cells(i).find((cell) => isFilled(cell) && !isTime(cell)));
  const key = keyOf(counts.indexOf(Math.max(...counts)));
  const axes = [...rows.keys()].filter((i) => keyOf(i) === key && timeColumns(cells(i)).length);
  const [[left], titles] = [timeColumns(cells(axes[0])), new Titles(grid)];
  const isTitle = (i: number): boolean => cells(i).slice(left).every(isBlank);
  let lead = 0;
  while (!isTitle(axes[0] - lead - 1)) lead++;
  return axes.flatMap((axis, n) => {
    let top = axis - lead;
    while (top > (axes[n - 1] ?? -1) + 1 && isTitle(top - 1)) top--;
    for (const row of rows.slice(top, axis - lead)) titles.add(row);
    const own = rows.slice(axis - lead, (axes[n + 1] ?? Infinity) - lead);
    return own.includes(rows[axis]) ? new Report(grid, own, rows[axis]).tables(titles) : [];
  });
}
