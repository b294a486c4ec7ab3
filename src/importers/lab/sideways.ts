// Reports with a column, or a few, for each sample and a row for each analyte. They are turned into a row per sample.
import { findCompound } from "../../properties/compounds";
import { isConcentrationUnit } from "../../properties/units";
import { cellText, isBlank, looseKey } from "../cells";
import { type Cell, type Grid, placeOf } from "../grid";
import { refuse } from "../reading";
import { HEADER_SEARCH_ROWS, MOST_COLUMNS, rowsBelow } from "../table";
import { isClockHeader } from "./clock";
import { answerOf, flagMeaning, isSign } from "./flags";
import { concentrationHeader, isAnnotation, unbracketed } from "./headers";
import { dateInName, isPointName } from "./point-names";
import { type Column, isDate, isFilled, isResult, isTime, type Table } from "./table";
import { type Context, contextColumns, lineText, withLine } from "./titles";
import { says, withoutResultWords } from "./vocabulary";

const MOST_ROWS = 2000;
const MOST_BAND_ROWS = 15;
const SIGN = /^[<>≤≥=]$/;

/** The columns of the grid that belong to one sample, by their header; its results are under "". */
type Sample = Map<string, number>;

interface Report {
  grid: Grid;
  /** The row of the times, all rows that describe the samples, and those of the analytes. */
  axis: number;
  band: number[];
  body: number[];
  /** The first column with a time. */
  left: number;
  /** The texts of a column in some rows, without the blanks. */
  texts(rows: number[], column?: number): string[];
}

const isCompanion = (text: string): boolean =>
  !isResult(text) && (says(text, "flag", "limit", "unit", "detected", "undetected", "remark") || text === "<");
const isResultWord = (text: string): boolean =>
  says(text, "result") && !withoutResultWords(concentrationHeader(text).name);
const namesAnalytes = (cells: Cell[]): boolean => cells.some((cell) => says(cellText(cell), "compound"));

/** The columns in which a row says when a sample was taken. */
function timeColumns(cells: Cell[]): number[] {
  if (cells.length > MOST_COLUMNS) return [];
  const label = cells.findIndex(isClockHeader);
  const isDated = (cell: Cell): unknown => isDate(cell) || (!isResult(cell) && dateInName(cellText(cell)));
  // In "Collected:, 6 Jan, Received:, 8 Jan" the second date is no other sample's.
  const next = cells.findIndex((cell, i) => i > label && isClockHeader(cell) && cells.slice(0, i).some(isDate));
  const end = next < 0 || looseKey(cells[next]) === looseKey(cells[label]) ? cells.length : next;
  return [...cells.keys()].filter((i) => i > Math.max(label, 0) && i < end && (label < 0 ? isDated : isTime)(cells[i]));
}

function reportOf(grid: Grid, rows: number[], axis: number): Report {
  const [left] = timeColumns(grid.rows[axis]);
  const [stub, rest] = [(row: number) => grid.rows[row].slice(0, left), (row: number) => grid.rows[row].slice(left)];
  const isNamed = (cell: Cell): unknown =>
    isConcentrationUnit(concentrationHeader(cellText(cell)).unit ?? "") ||
    cellText(cell).split(/[ ()]/).some(findCompound);
  const after = rows.filter((row) => row > axis);
  // Below the first analyte, "compound" is a word of a heading or a footnote.
  const analyte = after.find((row) => rest(row).some(isResult) && stub(row).some(isNamed)) ?? Infinity;
  const named = after.slice(0, MOST_BAND_ROWS).find((row) => row < analyte && namesAnalytes(stub(row))) ?? axis;
  const first = after.find((row) => row > named && rest(row).some(isResult)) ?? Infinity;
  const band = rows.filter((row) => row < first && (row <= named || rest(row).some(isFilled)));
  const texts: Report["texts"] = (some, at = -1) => some.map((row) => cellText(grid.rows[row]?.[at])).filter(Boolean);
  return { grid, axis, band, body: rows.filter((row) => row > named && !band.includes(row)), left, texts };
}

/** What a row of the band is headed. It may also carry the headers of the columns before the samples, such as Units. */
function labelOf({ grid, left }: Report, row: number): string {
  const texts = grid.rows[row].slice(0, left).map(cellText);
  const words = namesAnalytes(texts) ? [] : texts.filter((one) => one && !isResult(one) && !isConcentrationUnit(one));
  return words.find((text) => says(text, "date", "location", "name")) ?? words.at(-1) ?? "";
}

/** For each column the word, such as Q or RL, which says that it holds something other than results. */
function subheadersOf(report: Report, columns: number[]): string[] {
  const { grid, axis, band, body, left, texts } = report;
  const lowest = band.filter((row) => !labelOf(report, row)).reverse();
  const heads = columns.map((at) => texts(lowest.slice(0, 1), at).join());
  const hasNumbers = columns.map((at) => texts(body, at).some((text) => /\d/.test(text) && isResult(text)));
  const holdsSigns = (at: number): boolean => texts(body, at).every((text) => SIGN.test(text));
  const hasResultWords = heads.some(isResultWord);
  // A word that comes again and again, and never over a number, heads flags whatever it is.
  const headsFlags = (text: string, at: number): boolean =>
    heads.filter((one) => one === text).length > 1 &&
    !heads.some((one, i) => one === text && hasNumbers[i]) &&
    (hasResultWords ? !isResultWord(text) : !isPointName(text) && !texts([axis], at).length);
  const signs = columns.filter(
    (at) => at > left && holdsSigns(at) && texts(body, at).length && !texts(band, at).length,
  );
  if (signs.length && !texts([axis, ...body], left - 1).length && signs.every((at) => hasNumbers[at + 1]))
    refuse(
      'It is not clear whether these signs belong to the results before or after them. Head each of their columns "Sign".',
      placeOf(grid, axis, signs[0]),
    );
  return columns.map((at) => {
    const word = texts(lowest, at).find(isCompanion) ?? (headsFlags(heads[at], at) ? heads[at] : "");
    if (word || hasNumbers[at] || at < left - 1) return word;
    if (at < left) return holdsSigns(at) && texts(body, at).length ? "Flag" : "";
    // A sample's name may also be merged over its sign and its number.
    const leads = holdsSigns(at) && hasNumbers[at + 1] && !texts(band, at + 1).length;
    const isBare = hasResultWords ? !heads[at] : !texts(band, at).length && !texts(body, at).some(isResult);
    return leads || isBare ? "Flag" : "";
  });
}

/** The samples, and the columns that describe the analytes. */
function samplesOf(report: Report): { samples: Sample[]; stubs: number[]; subheaders: string[] } {
  const { grid, axis, band, body, left, texts } = report;
  const width = Math.min(MOST_COLUMNS, Math.max(...[...band, ...body].map((row) => grid.rows[row].length)));
  const columns = Array.from({ length: width }, (_, at) => at);
  const subheaders = subheadersOf(report, columns);
  const before = subheaders[left - 1];
  const leads = before && !says(before, "limit", "unit") && (before === "Flag" || subheaders.includes(before, left));
  const [samples, stubs] = [new Array<Sample>(), columns.slice(0, leads ? left - 1 : left)];
  const leader = subheaders[stubs.length];
  for (const at of columns.slice(stubs.length)) {
    const [name, last, heads, cells] = [subheaders[at], samples.at(-1), texts(band, at), texts(body, at)];
    const isShared = says(name, "limit", "unit") && samples.length > 1 && !samples[0].has(name);
    const isOther =
      heads.some(isAnnotation) || !(heads.some(isResultWord) || cells.some((one) => isResult(one) || isSign(one)));
    if (isShared || (!name && !isTime(grid.rows[axis][at]) && isOther)) stubs.push(at);
    else if (!last || name === leader || (!name && last.has(""))) samples.push(new Map([[name, at]]));
    else last.set(last.has(name) ? `${name} 2` : name, at);
  }
  return { samples: samples.filter((sample) => sample.has("")), stubs, subheaders };
}

function tableOf(report: Report, titles: string[], context: Context): Table[] {
  const { grid, axis, band, body, left, texts } = report;
  const { samples, stubs, subheaders } = samplesOf(report);
  const text = (row: number, at?: number): string => texts([row], at).join();
  function column(row: number, atOf: (sample: Sample) => number | undefined, head: string, headAt = 0): Column {
    const places = samples.map(atOf);
    const cells = places.map((at) => grid.rows[row][at ?? -1] ?? null);
    const place: Column["place"] = (i) => placeOf(grid, row, i === undefined ? headAt : (places[i] ?? left));
    return { heads: [head], above: [], cells, place };
  }
  function attributes(row: number): Column[] {
    const describes = (at: number): boolean =>
      ![subheaders[at], ""].includes(text(row, at)) && !isResultWord(text(row, at));
    const own = column(
      row,
      (one) => [...one.values()].find(describes),
      labelOf(report, row).replace(/ ?:$/, "") || "Sample",
    );
    if (own.cells.filter(isFilled).length === 1 && row < axis && isFilled(own.cells[0])) own.cells.fill(own.cells[0]);
    // Results such as `Result (ng/L)` may bring their unit, sample by sample.
    const units = column(row, (one) => one.get(""), "Unit");
    units.cells = units.cells.map(
      (cell) => (isResultWord(cellText(cell)) && concentrationHeader(cellText(cell)).unit) || null,
    );
    return [own, units].filter(({ cells }) => cells.some(isFilled));
  }
  const named = band.filter((row) => namesAnalytes(grid.rows[row].slice(0, left))).slice(0, 1);
  const headerOf = (at: number): string => texts(named, at)[0] ?? texts(band, at).find(isCompanion) ?? "";
  const naming = stubs.filter((at) =>
    texts(body, at).some((one) => /\p{L}{2}/u.test(one) && !isConcentrationUnit(one)),
  );
  const namesAt = naming.find((at) => says(headerOf(at), "compound")) ?? naming[0];
  if (namesAt === undefined || !samples.length) return [];
  titles.push(headerOf(namesAt));
  let heading: string[] = [];
  function analyte(row: number): Column[] {
    const name = text(row, namesAt);
    const isEmpty = samples.every((sample) => [...sample.values()].every((at) => !text(row, at)));
    if (isEmpty && !(/^\S+( \S+)?$/.test(name) && says(name, "flag", "limit"))) {
      if (grid.rows[row].filter(isFilled).length === 1) titles.push(...(heading = [lineText(grid.rows[row])]));
      return [];
    }
    const owner = { ...column(row, (sample) => sample.get(""), name, namesAt), above: [...heading] };
    const own = [...new Set(samples.flatMap((sample) => [...sample.keys()]))].filter(Boolean);
    const companions = own.map((head) => column(row, (sample) => sample.get(head), head));
    for (const at of stubs.filter((stub) => stub !== namesAt)) {
      const header = headerOf(at);
      // A point's name holds for the blanks below it, as a merged cell does.
      const rows = says(header, "location", "vessel") ? body.filter((one) => one <= row) : [row];
      const cell = unbracketed(texts(rows, at).at(-1) ?? "");
      if (!cell) continue;
      const isFlag =
        answerOf(cell) === undefined ? flagMeaning(cell) === "left out" : says(header, "rejected", "usable");
      if ((isConcentrationUnit(cell) || cell === "%" || says(header, "unit")) && !says(header, "limit"))
        owner.heads.push(`[${cell}]`);
      else if (isCompanion(header) || isFlag) companions.push(column(row, () => at, header || "Flag", at));
      else if (isPointName(cell) || !(isResult(cell) || says(header, "statistic", "incidental")))
        owner.above.push(cell);
    }
    return [owner, ...companions.map((one) => ({ ...one, owner }))];
  }
  const columns = [
    ...band.flatMap(attributes),
    ...body.flatMap(analyte),
    ...contextColumns(samples.map(() => context)),
  ];
  const blocks = samples.map(() => `From row ${axis + 1 + (grid.top ?? 0)}`);
  return [{ grid, columns, titles, blocks }];
}

/** Several reports may stand one below another. With fewer than `least` samples, nothing is found. */
export function sidewaysTables(grid: Grid, least: number): Table[] {
  const rows = grid.rows.length > MOST_ROWS ? [] : rowsBelow(grid, -1);
  const cells = (i: number): Cell[] => grid.rows[rows[i]] ?? [];
  const counts = rows.slice(0, HEADER_SEARCH_ROWS).map((_, i) => timeColumns(cells(i)).length);
  if (Math.max(0, ...counts) < least) return [];
  const keyOf = (i: number): string => looseKey(cells(i).find((cell) => isFilled(cell) && !isTime(cell)));
  const key = keyOf(counts.indexOf(Math.max(...counts)));
  const axes = [...rows.keys()].filter((i) => keyOf(i) === key && timeColumns(cells(i)).length);
  const [left] = timeColumns(cells(axes[0]));
  const isTitle = (i: number): boolean => cells(i).slice(left).every(isBlank);
  let [lead, context]: [number, Context] = [0, new Map()];
  while (lead < MOST_BAND_ROWS && !isTitle(axes[0] - lead - 1)) lead++;
  const titles: string[] = [];
  return axes.flatMap((axis, n) => {
    let top = axis - lead;
    while (top > (axes[n - 1] ?? -1) + 1 && isTitle(top - 1)) top--;
    for (const row of rows.slice(top, axis - lead)) {
      titles.push(lineText(grid.rows[row]));
      context = withLine(context, grid, row);
    }
    const own = rows.slice(axis - lead, n + 1 < axes.length ? axes[n + 1] - lead : undefined);
    return own.includes(rows[axis]) ? tableOf(reportOf(grid, own, rows[axis]), titles, context) : [];
  });
}
