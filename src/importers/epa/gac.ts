// The workbooks of the US EPA's PSDM, for its Python package and its Shiny app alike.
import { emptyStudy } from "../../examples";
import { nameKey } from "../../properties/names";
import { concentrationUnit, toSI } from "../../properties/units";
import type { Adsorption, Compound } from "../../study/rows/beds";
import { LIMITS, type Study } from "../../study/study";
import { listed } from "../../study/wording";
import { isBlank, quote } from "../cells";
import { foulingClass, foulingWater, withFoulingClasses } from "../fouling";
import { type Grid, sheetOf } from "../grid";
import { findTimedTables } from "../lab/find-tables";
import { readSeries } from "../lab/samples";
import type { Sample } from "../lab/series";
import { textsOf } from "../lab/table";
import { TableReading } from "../lab/table-reading";
import type { ImportOptions } from "../options";
import { defined, type Imported, Reading, refuse } from "../reading";
import { chooseSheet, findColumn, findHeader, findSheet, keyOf, rowsBelow } from "../table";
import { ADSORBER, concentrationSpelling, SCENARIO, TEMPERATURE, withSeries } from "./data";
import { type Field, FieldReader, Parameters } from "./fields";

const K_UNIT = "(µg/g)/(µg/L)^n";

const specsSheet = (grids: Grid[]): Grid | undefined => findSheet(grids, "columnSpecs", "column info");

export function isEpaGac(grids: Grid[]): boolean {
  return specsSheet(grids) !== undefined || (findSheet(grids, "Kdata") && findSheet(grids, "Properties")) !== undefined;
}

/** The sheets with series to choose from; the default comes first. */
export function epaGacDataSheets(grids: Grid[]): Grid[] {
  const isData = (grid: Grid): boolean => nameKey(grid.name) === "data";
  const found = grids.filter((grid) => isData(grid) || findHeader(grid, /^type$/, /^compound$/) !== undefined);
  return found.sort((a, b) => Number(isData(b)) - Number(isData(a)));
}

/** A sheet with a column per compound and a row per property. */
class CompoundSheet extends FieldReader {
  private readonly rows = new Map<string, number>();
  private readonly columns = new Map<string, number[]>();

  constructor(grid: Grid, anchor: RegExp, reading: Reading) {
    super(grid, reading);
    const anchorRow = findHeader(grid, anchor);
    if (anchorRow === undefined) return;
    const labels = findColumn(grid.rows[anchorRow], anchor) ?? 0;
    grid.rows.forEach((cells, row) => {
      if (!this.rows.has(keyOf(cells[labels]))) this.rows.set(keyOf(cells[labels]), row);
      if (row >= anchorRow) return;
      cells.forEach((cell, column) =>
        this.columns.set(keyOf(cell), [...(this.columns.get(keyOf(cell)) ?? []).slice(-1), column]),
      );
    });
  }

  find(compound: string, label: string): Field | undefined {
    const row = this.rows.get(nameKey(label));
    const [column, second = column] = this.columns.get(nameKey(compound)) ?? [];
    if (row === undefined || column === undefined) return undefined;
    const field = this.field(label, row, second);
    if (second !== column) refuse(`${quote(compound)} has two columns. Delete one.`, field.place);
    return field;
  }
}

function readData(grids: Grid[], specs: Parameters, reading: Reading): Sample[][] {
  const { options } = reading;
  const sheets = epaGacDataSheets(grids);
  const grid = options.sheet ? chooseSheet(sheets, options.sheet) : sheets[0];
  const [table] = grid && findHeader(grid, /^type$/, /^compound$/) !== undefined ? findTimedTables(grid) : [];
  const column = table?.columns.find(({ heads }) => nameKey(heads[0] ?? "") === "compound");
  if (!column) {
    reading.refuse(
      "The workbook needs a data sheet with rows under the columns type, time, concentration and compound.",
      grid && sheetOf(grid),
    );
  }
  const others = sheets.filter((other) => other !== grid).map(({ name }) => quote(name));
  if (others.length)
    reading.note(`The series are from the sheet ${quote(grid.name)}. Set the sheet to use ${listed(others, "or")}.`);

  const [unitField, timeField] = [specs.find("units"), specs.find("time")];
  const unit = concentrationSpelling(specs.text(unitField) ?? unitField?.unit ?? options.unit ?? "");
  const stated = specs.text(timeField) ?? timeField?.unit ?? options.timeUnit;
  if (!stated) reading.note("The workbook gives no time unit, so times are in days, as in EPA's tools.");
  const timeUnit = stated ?? "d";
  const known = [
    reading.attempt(unitField?.place ?? sheetOf(specs.grid), () => concentrationUnit(unit)),
    reading.attempt(timeField?.place, () => toSI(1, timeUnit, "time")),
  ].every(Boolean);
  const influentLabel = specs.text(specs.find("influentID")) ?? "influent";
  const effluentLabel = specs.text(specs.find("effluentID")) ?? "effluent";

  // The data sheet is what names the compounds.
  const names = [...textsOf(column)];
  const compounds = [...new Map(names.reverse().map((name) => [nameKey(name), { name }])).values()];
  if (compounds.length > LIMITS.compounds)
    reading.refuse(`The sheet has ${compounds.length} compounds, and the limit is ${LIMITS.compounds}.`, sheetOf(grid));
  const study = { ...emptyStudy(), compounds };
  const units = known ? { unit, timeUnit } : { unit: "ng/L", timeUnit: "d" };
  const own: ImportOptions = { ...options, ...units, influentLabel, effluentLabel, duplicates: "mean" };
  const all = readSeries([table], new TableReading(study, own, { within: reading, typed: {} }));
  if (known && !all.some(([{ kind }]) => kind === "influent")) {
    reading.fault(`No row with a result has the type ${quote(influentLabel)}, which is the influentID.`, sheetOf(grid));
  }
  return all;
}

function readBed(specs: Parameters, carbon: string, reading: Reading): Pick<Study, "adsorbents" | "adsorbers"> {
  const [grain, bed] = [
    ["adsorbents", 0],
    ["adsorbers", 0],
  ];
  for (const path of [grain, bed]) reading.trace(path, sheetOf(specs.grid));
  if (specs.given("apparentDensity"))
    reading.note("apparentDensity is not used, as in EPA's tools: the bed's density follows from its weight.");
  return {
    adsorbents: [
      defined({
        name: carbon,
        kind: "gac",
        particleRadius: specs.quantity(specs.need("radius"), [...grain, "particleRadius"]) as string,
        particlePorosity: specs.number(specs.need("porosity"), [...grain, "particlePorosity"]),
        particleDensity: specs.quantity(specs.need("particleDensity"), [...grain, "particleDensity"]),
        tortuosity: specs.number(specs.find("tortuosity"), [...grain, "tortuosity"]),
        spdfr: specs.number(specs.find("psdfr", "spdfr"), [...grain, "spdfr"]),
      }),
    ],
    adsorbers: [
      defined({
        name: ADSORBER,
        length: specs.quantity(specs.need("length"), [...bed, "length"]) as string,
        diameter: specs.quantity(specs.need("diameter"), [...bed, "diameter"]),
        flow: specs.quantity(specs.need("flowrate"), [...bed, "flow"]),
        temperature: TEMPERATURE,
        adsorbentMass: specs.quantity(specs.need("weight"), [...bed, "adsorbentMass"]),
      }),
    ],
  };
}

function readFouling(
  grids: Grid[],
  reading: Reading,
): { water?: string; classOf(path: (string | number)[]): string | undefined } {
  const grid = findSheet(grids, "Fouling Data");
  const header = grid && findHeader(grid, /^waterfouling$/);
  if (!grid) return { classOf: () => undefined };
  if (header === undefined)
    reading.refuse('The sheet needs the columns "WaterFouling" and "ChemicalFouling".', sheetOf(grid));
  const reader = new FieldReader(grid, reading);
  const [row] = rowsBelow(grid, header);
  const [water, chemical] = [/^waterfouling$/, /^chemicalfouling$/].map((key) => {
    const column = findColumn(grid.rows[header], key);
    return row === undefined || column === undefined ? undefined : reader.field("Fouling", row, column);
  });
  const typed = reader.text(water, ["scenarios", 0, "water"]);
  const name = foulingWater(typed);
  if (!typed) reading.note(`${grid.name} names no water, so there is no fouling.`);
  if (name && isBlank(chemical?.cell))
    reading.note(`${grid.name} names no class, so each compound has its built-in one.`);
  return {
    water: name,
    classOf(path) {
      const text = name && reader.text(chemical, path);
      return text && foulingClass(text);
    },
  };
}

export function importEpaGac(grids: Grid[], name: string, options: ImportOptions = {}): Imported {
  const reading = new Reading(options);
  const specs = new Parameters(
    specsSheet(grids) ?? refuse('An EPA GAC workbook needs a sheet "columnSpecs".'),
    reading,
  );
  const carbon = specs.text(specs.find("carbonID", "CarbondID"), ["adsorbents", 0, "name"]) ?? "carbon";
  const bed = readBed(specs, carbon, reading);
  const all = readData(grids, specs, reading);
  const { water, classOf } = readFouling(grids, reading);
  const sheet = (title: string, anchor: RegExp): CompoundSheet =>
    new CompoundSheet(findSheet(grids, title) ?? { name: title, rows: [] }, anchor, reading);
  const [properties, isotherms] = [sheet("Properties", /^(mw|molarvol)$/), sheet("Kdata", /^(k|1n)$/)];

  const names = [...new Set(all.map(([{ compound }]) => compound))];
  const compounds = names.map((compound, i): Compound => {
    const path = ["compounds", i];
    reading.trace(path, sheetOf(properties.grid));
    const molarMass = properties.quantity(properties.find(compound, "MW"), [...path, "molarMass"], "g/mol");
    const molarVolume = properties.optional(properties.find(compound, "MolarVol"), [...path, "molarVolume"], "cm³/mol");
    if (!molarMass || !molarVolume) {
      reading.note(
        `Properties lacks the ${molarMass ? "MolarVol" : "MW"} of ${compound}; the built-in table stands in where it can.`,
      );
    }
    return defined({ name: compound, molarMass, molarVolume, foulingClass: classOf([...path, "foulingClass"]) });
  });
  const adsorption = names.map((compound, i): Adsorption => {
    const path = ["adsorption", i];
    reading.trace(path, sheetOf(isotherms.grid));
    const coefficient = (key: string, unit: string): string | undefined =>
      properties.optional(properties.find(compound, key), [...path, key], unit);
    const K = isotherms.number(isotherms.find(compound, "K"), [...path, "K"]);
    if (K === undefined)
      reading.note(`Kdata has no K for ${compound}. Enter one; to calibrate, a rough guess will do.`);
    return defined({
      adsorbent: carbon,
      compound,
      K,
      KUnit: K_UNIT,
      n: isotherms.number(isotherms.find(compound, "1/n"), [...path, "n"]),
      kf: coefficient("kf", "cm/s"),
      Ds: coefficient("Ds", "cm²/s"),
      Dp: coefficient("Dp", "cm²/s"),
    });
  });

  reading.note(`The water is at ${TEMPERATURE}, as in EPA's tools. Change it under Adsorbers.`);
  const varies = all.some((series) =>
    series.some(({ kind, value }) => kind === "influent" && value !== series[0].value),
  );
  if (varies && !water && adsorption.some(({ Ds }) => !Ds)) {
    reading.note("Ds is estimated from the mean influent. EPA's tools take the first value, so their curves differ.");
  }
  const scenarios = [defined({ name: SCENARIO, steps: [{ adsorbent: carbon, adsorber: ADSORBER }], water })];
  const study = withFoulingClasses({ ...emptyStudy(), name, ...bed, compounds, adsorption, scenarios });
  return reading.finish(withSeries(study, all, reading));
}
