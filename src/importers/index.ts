// Tells other tools' files and lab tables apart by their content, and hands each to its importer.
import type { Study } from "../study/study";
import { epaGacDataSheets, importEpaGac, isEpaGac } from "./epa/gac";
import { epaIonExchangeDataSheets, importEpaIonExchange, isEpaIonExchange } from "./epa/ion-exchange";
import { importEpaPac, isEpaPac } from "./epa/pac";
import { importFlows } from "./flows";
import { findFlowTable } from "./flows/table";
import type { Grid } from "./grid";
import { importJars } from "./jars";
import { findJarTables } from "./jars/rules";
import { importLabTable, type LabContext } from "./lab";
import { clockRole } from "./lab/clock";
import { findTables, findTimedTables, labSheets } from "./lab/find-tables";
import { type Table, titleOf, varies } from "./lab/table";
import type { ImportOption, ImportOptions } from "./options";
import type { Imported } from "./reading";
import { chooseSheet } from "./table";

export interface GridImporter {
  kind: "epa-gac" | "epa-ix" | "epa-pac" | "isotherm" | "lab-table" | "flows";
  title: string;
  /** Whether it adds to a study, rather than being one. */
  merges: boolean;
  /** Those that apply, the most often needed first. */
  options: ImportOption[];
  /** The choices for the option `sheet`; the default comes first. */
  sheets(grids: Grid[]): Grid[];
  headers?(grid: Grid): string[];
  /** `name` is the file's, without folder or extension. */
  read(grids: Grid[], name: string, options: ImportOptions, study: Study, context?: LabContext): Imported;
}

const EPA_GAC: GridImporter = {
  kind: "epa-gac",
  title: "EPA GAC workbook",
  merges: false,
  options: ["sheet", "nonDetects", "decimalMark"],
  sheets: epaGacDataSheets,
  read: importEpaGac,
};

const EPA_ION_EXCHANGE: GridImporter = {
  ...EPA_GAC,
  kind: "epa-ix",
  title: "EPA ion exchange workbook",
  options: ["sheet", "unit", "timeUnit", "nonDetects", "decimalMark"],
  sheets: epaIonExchangeDataSheets,
  read: importEpaIonExchange,
};

const EPA_PAC: GridImporter = {
  ...EPA_GAC,
  kind: "epa-pac",
  title: "EPA PAC workbook",
  options: ["decimalMark"],
  sheets: () => [],
  read: importEpaPac,
};
const headersOf = ([table]: Table[]): string[] =>
  (table?.columns ?? [])
    .filter(({ fromTitle, owner }) => !fromTitle && !owner)
    .map(titleOf)
    .filter(Boolean);

const hasJars = (grid: Grid): boolean => findJarTables(grid).length > 0;

const ISOTHERM: GridImporter = {
  kind: "isotherm",
  title: "jar test",
  merges: true,
  options: [
    "compound",
    "adsorbent",
    "unit",
    "sheet",
    "newCompounds",
    "columns",
    "rows",
    "points",
    "flags",
    "decimalMark",
    "encoding",
  ],
  sheets: (grids) => grids.filter(hasJars),
  headers: (grid) => headersOf(findJarTables(grid)),
  read: (grids, title, options, study, context) => importJars(grids, study, options, { ...context, title }),
};

const LAB_TABLE: GridImporter = {
  kind: "lab-table",
  title: "lab table",
  merges: true,
  options: [
    "series",
    "unit",
    "timeUnit",
    "nonDetects",
    "sheet",
    "startDate",
    "scenario",
    "step",
    "influentLabel",
    "effluentLabel",
    "compound",
    "newCompounds",
    "reportingLimit",
    "duplicates",
    "existing",
    "columns",
    "rows",
    "points",
    "flags",
    "firstStep",
    "decimalMark",
    "dateOrder",
    "encoding",
  ],
  sheets: (grids) => [...labSheets(grids.filter((grid) => !findFlowTable(grid))), ...grids.filter(findFlowTable)],
  headers: (grid) => headersOf(findTables(grid)),
  read: (grids, title, options, study, context) => {
    const flows = options.sheet ? [] : grids.filter(findFlowTable);
    const read = importLabTable(
      grids.filter((grid) => !flows.includes(grid)),
      study,
      options,
      { ...context, title },
    );
    const notes = flows.map(({ name }) => `Left out the flows on "${name}". Set the sheet to read them.`);
    return { ...read, notes: [...read.notes, ...notes] };
  },
};

const FLOWS: GridImporter = {
  kind: "flows",
  title: "table of flows",
  merges: true,
  options: ["sheet", "startDate", "scenario", "existing", "columns", "rows", "decimalMark", "dateOrder", "encoding"],
  sheets: (grids) => grids.filter(findFlowTable),
  headers: (grid) => headersOf([findFlowTable(grid)!]),
  read: (grids, _, options, study, context) => importFlows(grids, study, options, context),
};

/** By the names of the sheets alone. */
export function findToolImporter(grids: Grid[]): GridImporter | undefined {
  if (isEpaPac(grids)) return EPA_PAC;
  return isEpaGac(grids) ? EPA_GAC : isEpaIonExchange(grids) ? EPA_ION_EXCHANGE : undefined;
}

const spansTime = ({ columns }: Table): boolean => columns.some((column) => clockRole(column) && varies(column));

/** What spans no time but has doses is an isotherm. Anything else is taken for a lab table, whose reader says what it lacks. */
export function findTableImporter(grids: Grid[], sheet?: string): GridImporter {
  const chosen = sheet ? [chooseSheet(grids, sheet)] : grids;
  const others = chosen.filter((grid) => !findFlowTable(grid));
  if (others.some(hasJars) && !others.flatMap(findTimedTables).some(spansTime)) return ISOTHERM;
  return others.length < chosen.length && !labSheets(others).length ? FLOWS : LAB_TABLE;
}
