// The workbooks of the US EPA's ion exchange models: the Python package ixpy and the app Shiny-IEX.
import { emptyStudy } from "../../examples";
import { findCompound } from "../../properties/compounds";
import { nameKey } from "../../properties/names";
import { concentrationUnit, toSI } from "../../properties/units";
import type { Adsorbent, Adsorber, Adsorption, Compound } from "../../study/rows/beds";
import { LIMITS, type Study } from "../../study/study";
import { listed } from "../../study/wording";
import { cellText, isBlank, quote } from "../cells";
import { type Grid, sheetOf } from "../grid";
import { ALKALINITY } from "../lab/compound-names";
import { findTimedTables } from "../lab/find-tables";
import { readSeries } from "../lab/samples";
import type { Sample } from "../lab/series";
import { TableReading } from "../lab/table-reading";
import { tidy } from "../numbers";
import type { ImportOptions, SeriesKind } from "../options";
import { defined, type Imported, Reading, refuse } from "../reading";
import { chooseSheet, findColumn, findHeader, findSheet, isSummaryLabel, keyOf, rowsBelow } from "../table";
import { ADSORBER, concentrationSpelling, SCENARIO, TEMPERATURE, withoutSteadyRows, withSeries } from "./data";
import { type Field, FieldReader, Parameters } from "./fields";

const RESIN = "resin";
/** A `mw` within this share of another molar mass is taken to be that one. */
const SAME_MASS = 0.02;
/** g/mol of the atom that Shiny-IEX's examples enter as `mw` to have an ion counted as C or as N. */
const COUNTED_AS = new Map([
  ["bicarbonate", { element: "C", mass: 12.011 }],
  ["nitrate", { element: "N", mass: 14.007 }],
  ["nitrite", { element: "N", mass: 14.007 }],
]);

interface Ions {
  compounds: Compound[];
  adsorption: Adsorption[];
  /** The names as the sheet spells them, in its order. */
  names: string[];
  units: Map<string, string>;
}

export function isEpaIonExchange(grids: Grid[]): boolean {
  return ["params", "ions", "Cin"].filter((name) => findSheet(grids, name)).length >= 2;
}

/** The sheets with an influent to choose from; the default comes first. */
export function epaIonExchangeDataSheets(grids: Grid[]): Grid[] {
  return grids.filter(({ name }) => nameKey(name).startsWith("cin")).sort((a, b) => a.name.length - b.name.length);
}

function needSheet(grids: Grid[], name: string): Grid {
  return findSheet(grids, name) ?? refuse(`An EPA ion exchange workbook needs a sheet "${name}".`);
}

function readResin(params: Parameters, reading: Reading): Adsorbent {
  const path = ["adsorbents", 0];
  reading.trace(path, sheetOf(params.grid));
  const particlePorosity = params.number(params.given("EPOR"), [...path, "particlePorosity"]) || undefined;
  reading.note(
    particlePorosity
      ? "The resin is macroporous, because params has EPOR."
      : "The resin is a gel, because params has no EPOR.",
  );
  const quantity = (name: string, key: string, unit?: string): Record<string, string | undefined> => ({
    [key]: params.quantity(params.need(name), [...path, key], unit),
  });
  const capacity = params.given("Qm")
    ? { ...quantity("Qm", "capacityPerMass"), ...quantity("RHOP", "particleDensity") }
    : params.given("Qf")
      ? quantity("Qf", "capacity")
      : quantity("Q", "capacityPerBead", "meq/L");
  return defined({
    name: RESIN,
    kind: particlePorosity ? "ix-macroporous" : "ix-gel",
    particleRadius: params.quantity(params.need("rb"), [...path, "particleRadius"]) as string,
    particlePorosity,
    bedPorosity: params.number(params.need("EBED"), [...path, "bedPorosity"]),
    ...capacity,
  });
}

function readColumn(params: Parameters, reading: Reading): Adsorber {
  const path = ["adsorbers", 0];
  reading.trace(path, sheetOf(params.grid));
  const velocity = params.given("v");
  if (velocity && params.given("flrt")) reading.note("params has both v and flrt. v is used, as in EPA's tools.");
  return defined({
    name: ADSORBER,
    length: params.quantity(params.need("L"), [...path, "length"]) as string,
    diameter: params.quantity(velocity ? params.given("diam") : params.need("diam"), [...path, "diameter"]),
    velocity: params.quantity(velocity, [...path, "velocity"]),
    flow: velocity ? undefined : params.quantity(params.need("flrt"), [...path, "flow"]),
    temperature: TEMPERATURE,
  });
}

/** Takes a `mw` of 12 or 14 out of the molar mass and into the unit. */
function ionMass(
  name: string,
  mw: number | undefined,
  unit: string,
  reading: Reading,
): { molarMass?: string; unit: string } {
  const counted = COUNTED_AS.get(findCompound(name)?.name ?? "");
  if (!mw || !counted || Math.abs(mw / counted.mass - 1) > SAME_MASS) {
    return { molarMass: mw === undefined ? undefined : `${mw} g/mol`, unit };
  }
  if (concentrationUnit(unit).basis !== "mass") return { unit };
  reading.note(`${name} has mw ${mw}, so its concentrations are as ${counted.element}.`);
  return { unit: `${unit} as ${counted.element}` };
}

function readIons(grid: Grid, params: Parameters, macroporous: boolean, reading: Reading): Ions {
  const header = findHeader(grid, /^name$/, /^(kxc|kxa)$/, /^valence$/);
  if (header === undefined)
    reading.refuse("The sheet needs the columns name, mw, Kxc (or KxA) and valence.", sheetOf(grid));
  const { unit: sharedUnit } = reading.options;
  if (findColumn(grid.rows[header], /^(conc)?units$/) === undefined) {
    if (!sharedUnit)
      reading.refuse(
        'The sheet has no column "units", as in older workbooks. Add one, or give one unit for all ions, such as meq/L.',
        sheetOf(grid),
        "unit",
      );
    reading.note(`The sheet ${grid.name} gives no units, so all ions are in ${sharedUnit}.`);
  }
  const sheet = new FieldReader(grid, reading);
  const column = (key: string): number | undefined => findColumn(grid.rows[header], new RegExp(`^(${key})$`, "i"));
  const nameOf = (row: number): string => cellText(grid.rows[row][column("name") ?? 0]);
  const rows = rowsBelow(grid, header).filter((row) => nameOf(row) && !isSummaryLabel(nameOf(row)));
  if (!rows.length || rows.length > LIMITS.compounds)
    reading.refuse(`The sheet has ${rows.length} ions, and needs from 1 to ${LIMITS.compounds}.`, sheetOf(grid));
  const ions: Ions = { compounds: [], adsorption: [], names: rows.map(nameOf), units: new Map() };
  const hasBicarbonate = ions.names.some((name) => findCompound(name)?.name === "bicarbonate");

  for (const row of rows) {
    const field = (key: string): Field | undefined => {
      const found = column(key);
      return found === undefined ? undefined : sheet.field(key, row, found, column(`${key}units`));
    };
    const alkalinity = keyOf(nameOf(row)) === ALKALINITY;
    if (alkalinity && hasBicarbonate) continue;
    const name = alkalinity ? "BICARBONATE" : nameOf(row);
    const [own, pair] = [
      ["compounds", ions.compounds.length],
      ["adsorption", ions.compounds.length],
    ];
    for (const path of [own, pair]) reading.trace(path, field("name")?.place);

    const unitField = field("concunits|units");
    const typed = concentrationSpelling(sheet.text(unitField) ?? sharedUnit ?? "");
    const valid = reading.attempt(unitField?.place, () => concentrationUnit(typed));
    const mw = alkalinity ? undefined : sheet.number(field("mw"), [...own, "molarMass"]);
    const { molarMass, unit } = ionMass(name, mw, valid ? typed : "meq/L", reading);
    ions.units.set(alkalinity ? ALKALINITY : name, unit);
    ions.compounds.push(
      defined({ name, molarMass, valence: alkalinity ? 1 : sheet.number(field("valence"), [...own, "valence"]) }),
    );

    // The presaturant only closes the charge balance, and Shiny-IEX fills its coefficients with dummies.
    const coefficient = (key: string, label: string, unit: string): string | undefined => {
      if (row === rows[0]) return undefined;
      const given = isBlank(field(label)?.cell) ? undefined : field(label);
      return given
        ? sheet.optional(given, [...pair, key], unit)
        : params.optional(params.given(label), [...pair, key], unit);
    };
    ions.adsorption.push(
      defined({
        adsorbent: RESIN,
        compound: name,
        selectivity: sheet.number(field("kxc|kxa"), [...pair, "selectivity"]),
        kf: coefficient("kf", "kL", "cm/s"),
        Ds: coefficient("Ds", "Ds", "cm²/s"),
        Dp: macroporous ? coefficient("Dp", "Dp", "cm²/s") : undefined,
      }),
    );
  }
  return ions;
}

/** The unit of Cin's times, and ixpy's factor on them. Shiny-IEX repeats the unit in place of the factor. */
function readTimeScale(params: Parameters, reading: Reading): { unit: string; factor: number } {
  const field = params.find("time");
  const word = /^\p{L}/u.test(cellText(field?.cell)) ? cellText(field?.cell) : undefined;
  const typed = field?.unit ?? word ?? reading.options.timeUnit;
  if (!typed)
    reading.refuse('The sheet needs a row "time" with the unit of the times in Cin.', sheetOf(params.grid), "timeUnit");
  const unit = typed.toLowerCase() === "m" ? "min" : typed;
  const known = reading.attempt(field?.unitPlace ?? field?.place, () => toSI(1, unit, "time"));
  const factor = (word ? 1 : params.number(field)) ?? 1;
  if (factor <= 0) reading.fault("The factor on the times must be above 0. It is usually 1.", field?.place);
  return { unit: known ? unit : "d", factor };
}

function readTable(
  grid: Grid,
  kind: SeriesKind,
  study: Study,
  ions: Ions,
  time: { unit: string; factor: number },
  reading: Reading,
): Sample[][] {
  const [table] = findTimedTables(kind === "influent" ? withoutSteadyRows(grid, reading) : grid);
  if (!table) {
    if (kind === "influent")
      reading.refuse("The sheet needs a column Time, a column for each ion, and rows below them.", sheetOf(grid));
    if (grid.rows.length > 1) reading.note(`Left out the sheet ${quote(grid.name)}, which has no column of times.`);
    return [];
  }
  const options = { ...reading.options, series: kind, timeUnit: time.unit };
  const ofTable = new TableReading(study, options, { within: reading });
  ofTable.unitOf = (name) => ions.units.get(name);
  const own = table.columns.filter(({ heads, fromTitle }) => heads.length && !fromTitle);
  const found = own.slice(1).map(({ heads }) => ofTable.findAnalyte(heads[0]));
  const byPosition =
    kind === "influent" &&
    found.length === ions.names.length &&
    found.every(({ name, known }, i) => known === "no" || name === ions.names[i]);
  const columns = own.map((column, i) => {
    const [head, ...rest] = column.heads;
    // Whatever heads the times, they are in the unit that params gives.
    if (/^(hours|days)$/.test(keyOf(head))) return { ...column, heads: ["time", ...rest] };
    if (!byPosition || found[i - 1]?.known !== "no") return column;
    reading.note(`The column ${quote(head)} of ${grid.name} is ${ions.names[i - 1]} by its position, as in Shiny-IEX.`);
    return { ...column, heads: [ions.names[i - 1], ...rest] };
  });
  ofTable.wants = ({ name, known }) => {
    if (known === "study" || (known === "water" && ions.units.has(ALKALINITY))) return true;
    reading.note(`Left out ${name} on ${grid.name}, which is not among the ions.`);
    return false;
  };
  const all = readSeries([{ ...table, columns }], ofTable);
  return all.map((series) => series.map((sample) => ({ ...sample, time: tidy(sample.time * time.factor) })));
}

export function importEpaIonExchange(grids: Grid[], name: string, options: ImportOptions = {}): Imported {
  const reading: Reading = new Reading(options);
  const params = new Parameters(needSheet(grids, "params"), reading);
  if (params.given("VL")) reading.refuse("This is ixpy's batch model. Only its column models can be imported.");
  const resin = readResin(params, reading);
  const adsorbers = [readColumn(params, reading)];
  const ions = readIons(needSheet(grids, "ions"), params, resin.kind === "ix-macroporous", reading);
  const presaturant = ions.compounds[0]?.name;
  reading.note(`${presaturant} is the presaturant, because it is the first ion.`);
  const study: Study = {
    ...emptyStudy(),
    name,
    adsorbents: [{ ...resin, presaturant }],
    adsorbers,
    compounds: ions.compounds,
    adsorption: ions.adsorption,
    scenarios: [{ name: SCENARIO, steps: [{ adsorbent: RESIN, adsorber: ADSORBER }] }],
  };
  const time = readTimeScale(params, reading);
  const influent = options.sheet
    ? chooseSheet(epaIonExchangeDataSheets(grids), options.sheet)
    : needSheet(grids, "Cin");
  const effluent = findSheet(grids, "effluent");
  const all = [
    ...readTable(influent, "influent", study, ions, time, reading),
    ...(effluent ? readTable(effluent, "effluent", study, ions, time, reading) : []),
  ];
  reading.trace(["influent"], sheetOf(influent));
  const unfed = [...ions.units.keys()].filter(
    (ion) => !all.some(([{ kind, compound }]) => kind === "influent" && compound === ion),
  );
  if (unfed.length)
    reading.fault(
      `The sheet has no values for ${listed(unfed)}. Add a column for each ion, with 0 if it is absent.`,
      sheetOf(influent),
    );
  reading.note(`The water is at ${TEMPERATURE}, which matters only for coefficients that are estimated.`);
  if (params.given("nr") ?? params.given("nz")) reading.note("nr and nz are not used: the solver picks its own grid.");
  return reading.finish(withSeries(study, all, reading));
}
