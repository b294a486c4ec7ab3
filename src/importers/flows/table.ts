// A table of the water that a plant has treated: its clock, and its columns of volumes, meter readings or flows.
import { findCompound } from "../../properties/compounds";
import { isConcentrationUnit, isUnitOf } from "../../properties/units";
import { cellText, quote, quotedList, splitHeader } from "../cells";
import { looksLikeDate, provenOrders } from "../dates";
import { type Cell, type Grid, sheetOf } from "../grid";
import { clockRole, isClockHeader } from "../lab/clock";
import { concentrationHeader, isRelative, unbracketed } from "../lab/headers";
import { type Field, having, isChosen, type Mapping, nameOf, openFields, readChoice, type Role } from "../lab/mapping";
import { setFilters } from "../lab/rows";
import { type Column, holdsNumbers, isTime, some, type Table, textAt, titleOf } from "../lab/table";
import type { TableReading } from "../lab/table-reading";
import { uprightTables } from "../lab/upright";
import { says } from "../lab/vocabulary";
import { preferred } from "../lists";

/** The best first: a meter misses no water. */
export const AMOUNTS = ["meter", "volume", "flow"] as const;
export type Amount = (typeof AMOUNTS)[number];

const PERIOD = /^(year.?)?(month|monat|period|zeitraum)|^(billing|report(ing)?) (month|period)$/i;
const METER = /meter(?!s\b|ed)|totali[sz]|reading|cumul|kumul|zähler|zaehler/i;
const WATER = /volume|flow|treated|produc|pump|throughput|gallons|menge|durchs|durchfl|förder|^q\b/i;
/** Waterworks' spellings, as a unit that is known and a factor. MG is no milligram here, nor ML a millilitre. */
const SPELLINGS: [RegExp, string, number][] = [
  [/^(mg|mmgal|mil(lion)?\.? ?gal(lon)?s?)$/i, "Mgal", 1],
  [/^(k|x? ?1,?000s? ?|thousand )gal(lon)?s?$|^gal(lon)?s? x ?1,?000$/i, "gal", 1000],
  [/^(ML|Ml|[mM]egalit(re|er)s?|(x ?)?1[,.]?000 ?m[3³]|Tm[3³])$/, "m³", 1000],
  [/^(ccf|hcf)$/i, "ft³", 100],
  [/^(af|ac(re)?[- ]?f(ee)?t)$/i, "ft³", 43_560],
  [/^(cbm|m3)$/i, "m³", 1],
  [/^gallons$/i, "gal", 1],
];

/** The unit of a volume or a flow. A volume per month is a volume, since months differ in length. */
export function waterUnit(typed: string): { unit: string; factor: number; isFlow: boolean } | undefined {
  const text = unbracketed(typed).replace(/ ?(\/|per |pro )(mo|month|monat)$/i, "");
  const [, unit = text, factor = 1] = SPELLINGS.find(([spelling]) => spelling.test(text)) ?? [];
  const isFlow = isUnitOf(unit, "flow");
  return isFlow || isUnitOf(unit, "volume") ? { unit, factor, isFlow } : undefined;
}

function unitInHeader({ heads }: Column): string | undefined {
  const lastWords = (head: string): string[] => [3, 2, 1].map((n) => head.split(/[ _]/).slice(-n).join(" "));
  const inBrackets = heads.map((head) => splitHeader(head).unit).find(Boolean);
  return inBrackets ?? heads.flatMap(lastWords).find((text) => text.length > 1 && waterUnit(text));
}

/** `2024-03`, `3/2024` or `Mar 2024` as the first day of that month. */
function firstOfMonth(cell: Cell | undefined): string | undefined {
  const text = cellText(cell);
  const [, year, month] = /^(\d{4})[-/. ](\d\d?)$/.exec(text) ?? /^(?=\d\d?[-/.](\d{4})$)(\d\d?)/.exec(text) ?? [];
  const date = year ? `${year}-${month}-01` : /^\p{L}{3,}[-./ ]+(\d\d|\d{4})$/u.test(text) ? `1 ${text}` : "";
  return looksLikeDate(date) ? date : undefined;
}

/** The cells of a clock, with months as dates. Under "Month", 2/1/2025 is in the order that gives each row its own month. */
export function datesOf(column: Column): Cell[] {
  const dates = column.cells.map((cell) => firstOfMonth(cell) ?? cell);
  const parts = dates.map((cell) => /^(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)$/.exec(cellText(cell)));
  const known = parts.filter((one) => one !== null);
  const [first, second] = [1, 2].map(
    (at) => new Set(known.map((one) => `${Number(one[at])} ${one[3]}`)).size === known.length,
  );
  if (!namesMonths(column) || first === second || provenOrders(dates).size) return dates;
  return parts.map((one, row) =>
    one ? `${one[3].padStart(4, "20")}-${one[first ? 1 : 2]}-${one[first ? 2 : 1]}` : dates[row],
  );
}

export const namesMonths = ({ heads, cells }: Column): boolean =>
  PERIOD.test(heads[0] ?? "") || cells.some(firstOfMonth);

function amountOf(column: Column): Amount | undefined {
  const [title, unit] = [titleOf(column), waterUnit(unitInHeader(column) ?? "")];
  if (column.fromTitle || !holdsNumbers(column) || column.heads.some(isClockHeader)) return undefined;
  if (/backwash|spül|hours|stunden|\b(max|min|peak)\b/i.test(splitHeader(title).name)) return undefined;
  if (unit?.isFlow) return "flow";
  if (METER.test(title) && !/parameter|diameter/i.test(title)) return "meter";
  if (unit) return "volume";
  return WATER.test(title) ? (/flow|durchfl|^q\b/i.test(title) ? "flow" : "volume") : undefined;
}

function holdsSamples(column: Column): boolean {
  const title = titleOf(column);
  const { name, unit = "" } = concentrationHeader(title);
  if (isConcentrationUnit(unit) || isRelative(unit) || name.split(/[ _]/).some(findCompound)) return true;
  const isResult =
    holdsNumbers(column) && !amountOf(column) && /influent|effluent|zulauf|ablauf|result|conc/i.test(title);
  return isResult || says(title, "compound") || some(column, findCompound);
}

function flowTableOf(grid: Grid): Table | undefined {
  const isKey = (cell: Cell): boolean => isClockHeader(cell) || PERIOD.test(cellText(cell));
  const isWhen = (cell: Cell): unknown => isTime(cell) || firstOfMonth(cell) || firstOfMonth(`${cellText(cell)} 2000`);
  const heads = grid.rows.slice(0, 50).flat().map(cellText);
  if (!heads.some((text) => METER.test(text) || WATER.test(text) || waterUnit(splitHeader(text).unit ?? ""))) return;
  const [table] = uprightTables(grid, {
    keys: (cells) => [...cells.keys()].filter((column) => isKey(cells[column])),
    isData: (cells, keys) => keys.some((column) => isWhen(cells[column])),
  });
  const isOfWater = table?.columns.some(amountOf) && !table.columns.some((one) => !one.fromTitle && holdsSamples(one));
  return isOfWater ? table : undefined;
}

const found = new WeakMap<Grid, Table | undefined>();

export function findFlowTable(grid: Grid): Table | undefined {
  if (!found.has(grid)) found.set(grid, flowTableOf(grid));
  return found.get(grid);
}

/** Under a header that does not say which it is, numbers that never fall could be a running total. */
function mayBeMeter({ cells, chosen, role, name }: Field): boolean {
  const values = cells.map((cell) => Number(cellText(cell).replace(/[^\d.]/g, "") || NaN)).filter(isFinite);
  const rises =
    values.length > 3 && values.every((value, i) => !i || value >= values[i - 1]) && values.at(-1)! > values[0];
  return role === "volume" && !chosen && rises && (values.length > 7 || /total|gesamt/i.test(name));
}

/** The roles of its columns. Those that are left with the role of an amount are the ones to read. */
export function mapFlows(table: Table, vessels: string[], reading: TableReading): Mapping {
  const fields = openFields(table).map((field): Field => {
    const { name, fromTitle } = field;
    const choice = reading.choice("columns", name);
    const clock = fromTitle ? undefined : namesMonths(field) ? "date" : clockRole(field);
    const role = clock ?? amountOf(field) ?? (says(name, "unit") ? "unit" : "open");
    const of = vessels.find((vessel) => ` ${splitHeader(name).name} `.includes(` ${vessel} `));
    return { ...field, role, of, unit: clock ? undefined : unitInHeader(field), ...(choice && readChoice(choice)) };
  });
  function best(...roles: Role[]): Field[] {
    const pool = preferred(having(fields, ...roles), isChosen);
    return roles.map((role) => having(pool, role)).find(({ length }) => length) ?? [];
  }
  const [[clock], amounts] = [best("date", "elapsed time"), best(...AMOUNTS)];
  if (!clock) reading.refuse('No column says when, such as "Month" or "Date".', sheetOf(table.grid), "columns");
  if (!amounts.length)
    reading.refuse("No column holds volumes, meter readings or flows.", sheetOf(table.grid), "columns");
  const areRivals = new Set(amounts.map(({ of }) => of)).size < amounts.length;
  const asked = areRivals ? amounts : amounts.filter(mayBeMeter);
  const question = areRivals
    ? `It is not clear which of ${quotedList(amounts.map(nameOf))} is the water of this plant. Say that one is the ${amounts[0].role}.`
    : `${quote(asked[0]?.name)} never falls. Say whether it is a meter or the volume of each period.`;
  reading.askAbout(asked, question);
  const years = fields.find(({ name }) => /^(year|jahr)$/i.test(name));
  if (years && namesMonths(clock) && !clock.cells.some((cell) => looksLikeDate(cell) || firstOfMonth(cell))) {
    let year = "";
    years.role = "date";
    clock.cells = clock.cells.map((cell, row) => {
      year = textAt(years, row) || year;
      return (
        firstOfMonth(/^\d/.test(cellText(cell)) ? `${year}-${cellText(cell)}` : `${cellText(cell)} ${year}`) ?? cell
      );
    });
  }
  const spare = fields.filter((one) => ![clock, years, ...amounts].includes(one));
  for (const one of spare) if (!["open", "unit", "time of day"].includes(one.role)) one.role = "unused";
  setFilters(fields, reading);
  const results = amounts.map((field) => ({ ...field, label: [], flags: [], limits: [] }));
  return { table, fields, results, compounds: [], clock };
}
