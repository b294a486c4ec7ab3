// Any file that a user may bring, as a study. The command and the pane both come through here.
import { emptyStudy } from "../examples";
import { findTableImporter, findToolImporter, type GridImporter } from "../importers";
import { parseCsv } from "../importers/csv";
import { importDwtdtProject, isDwtdtProject } from "../importers/dwtdt/project";
import type { Grid } from "../importers/grid";
import { looksLikeJson, parseJson } from "../importers/json";
import type { LabContext } from "../importers/lab";
import { asShown } from "../importers/lab/as-shown";
import { checkedOptions, type ImportOption, type ImportOptions } from "../importers/options";
import { type Imported, refuse } from "../importers/reading";
import type { Review } from "../importers/review";
import { decodeText, startsWith } from "../importers/text";
import { meanOf } from "../quick/brief-of";
import type { LabResult } from "../quick/lab-water";
import { checkedStudy, checkStudy } from "../simulation/check";
import { fromFlat } from "../study/flat";
import type { DoseJars } from "../study/rows/contactors";
import type { Study } from "../study/study";
import { MAX_FILE_BYTES, MEGABYTE } from "./xlsx/limits";

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** A file, or a range that the user selected. */
export type Source = NamedFile | Grid;

export interface SourceDescription {
  kind: "study-json" | "study-workbook" | "dwtdt" | GridImporter["kind"];
  title: string;
  /** Whether it adds to a study, rather than being one. */
  merges: boolean;
  /** The choices for the option `sheet`; the default comes first. */
  sheets: string[];
  /** Those that apply, the most often needed first. */
  options: ImportOption[];
}

export interface OpenSource extends SourceDescription {
  /** Of a table's columns, by which one of the same kind is known again. */
  headers: string[];
  /** Throws a StudyError for what cannot be read. A table is added to a copy of `current`. */
  read(options?: ImportOptions, current?: Study, context?: LabContext): Imported;
}

const ZIP = [0x50, 0x4b];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const WHOLE = { merges: false, sheets: [], options: [], headers: [] };

export function isWorkbook(bytes: Uint8Array): boolean {
  return (startsWith(bytes, ZIP) && bytes[2] < 0x20) || startsWith(bytes, COMPOUND_FILE);
}

export function refuseLargeFile(size: number): void {
  if (size > MAX_FILE_BYTES) refuse(`The file is larger than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB.`);
}

const stem = (name: string): string => name.replace(/^.*[\\/]/, "").replace(/(?<=.)\.\w+$/, "");

function ofGrids(grids: Grid[], name: string, importer: GridImporter, notes: string[] = []): OpenSource {
  const { kind, title, merges } = importer;
  const sheets = grids[0]?.text ? [] : importer.sheets(grids).map((grid) => grid.name);
  const irrelevant = [sheets.length < 2 && "sheet", !grids[0]?.text && "encoding"];
  const options = importer.options.filter((option) => !irrelevant.includes(option));
  function read(given: ImportOptions = {}, current?: Study, context?: LabContext): Imported {
    const chosen = checkedOptions(grids[0]?.text ? { ...given, sheet: undefined } : given);
    const reader = merges ? findTableImporter(grids, chosen.sheet) : importer;
    const imported = reader.read(grids, name, chosen, { ...emptyStudy(), ...(current ?? { name }) }, context);
    return { ...imported, notes: [...notes, ...imported.notes] };
  }
  const [first] = merges ? importer.sheets(grids) : [];
  return { kind, title, merges, sheets, options, headers: (first && importer.headers?.(first)) ?? [], read };
}

function ofTables(stored: Grid[], name: string, notes?: string[]): OpenSource {
  const grids = stored.map(asShown);
  return ofGrids(grids, name, findTableImporter(grids), notes);
}

function ofJson(json: unknown, name: string, notes: string[]): OpenSource {
  if (isDwtdtProject(json)) {
    const read: OpenSource["read"] = (options = {}) => {
      const imported = importDwtdtProject(json, name, checkedOptions(options));
      return { ...imported, notes: [...notes, ...imported.notes] };
    };
    return { ...WHOLE, kind: "dwtdt", title: "DWTDT project", read };
  }
  function read(): Imported {
    const problems = checkStudy(json);
    return {
      study: problems.length ? (json as Study) : checkedStudy(json),
      notes,
      problems,
      locate: (problem) => problem,
    };
  }
  return { ...WHOLE, kind: "study-json", title: "study", read };
}

async function ofWorkbook({ name, bytes }: NamedFile, asTable: boolean): Promise<OpenSource> {
  // Loaded on demand, so that a JSON study does not wait for them.
  const [{ openXlsx, readGrids }, { readStudy }] = await Promise.all([import("./xlsx"), import("./layout")]);
  const workbook = asTable ? undefined : openXlsx(bytes);
  const found = workbook && (await readStudy(workbook));
  if (!workbook || !found) {
    const grids = readGrids(bytes);
    const tool = asTable ? undefined : findToolImporter(grids);
    return tool ? ofGrids(grids, stem(name), tool) : ofTables(grids, stem(name));
  }
  const other = findToolImporter((await workbook.outline()).map((sheet) => ({ name: sheet.name, rows: [] })));
  const notes = other
    ? [`The study's own tables are used. The sheets of the ${other.title} beside them are not read.`]
    : [];
  const { study = fromFlat(found.tables).study, problems, locate } = found;
  return { ...WHOLE, kind: "study-workbook", title: "study", read: () => ({ study, notes, problems, locate }) };
}

/**
 * Finds out from its content what a source is. Throws a StudyError if it is too large, damaged or of no known kind.
 * With `asTable`, the sheets of a workbook are searched for samples even if it holds a study.
 */
export async function openSource(
  source: Source,
  { encoding, asTable = false }: { encoding?: string; asTable?: boolean } = {},
): Promise<OpenSource> {
  if ("rows" in source) return ofTables([source], source.name);
  refuseLargeFile(source.bytes.length);
  if (isWorkbook(source.bytes)) return ofWorkbook(source, asTable);
  const { text, notes } = decodeText(source.bytes, encoding?.trim() || undefined);
  if (!text.trim()) refuse("The file is empty.");
  if (looksLikeJson(text)) return ofJson(parseJson(text, notes), stem(source.name), notes);
  if (/^\s*<[!?a-z]/i.test(text)) refuse("This is a web page or an XML file. Open it in Excel and save it as .xlsx.");
  return ofTables([parseCsv(text)], stem(source.name), notes);
}

/** What a form must ask before the import. */
export async function describeSource(source: Source): Promise<SourceDescription> {
  const { kind, title, merges, sheets, options } = await openSource(source);
  return { kind, title, merges, sheets, options };
}

/** The study that a source holds, or `current` with the source's table added. Rejects with a StudyError. */
export async function importSource(source: Source, options: ImportOptions = {}, current?: Study): Promise<Imported> {
  return (await openSource(source, options)).read(options, current);
}

export interface LabWater {
  water: LabResult[];
  /** In place of the water, where the table is of jars with doses of powder and a contact time. */
  jars?: DoseJars[];
  notes: string[];
}

/** The mean influent of each known compound in a lab table, which needs no dates and no study. Rejects with a StudyError. */
export async function readWater(source: Source, options: ImportOptions = {}): Promise<LabWater> {
  return waterOf(await openSource(source, { ...options, asTable: true }), options);
}

export function waterOf(opened: OpenSource, options: ImportOptions, review?: Review): LabWater {
  const other = `This is a ${opened.title}, not a table of a water's results. Import it into a study.`;
  if (opened.kind !== "lab-table" && opened.kind !== "isotherm") refuse(other);
  const context: LabContext = { presumeInfluent: true, omit: ["summary", "study"], review, typed: options };
  const { study, notes } = opened.read({ ...options, duplicates: options.duplicates ?? "mean" }, undefined, context);
  if (study.doseJars) return { water: [], jars: study.doseJars, notes };
  if (study.isotherms || study.flows) refuse(other);
  if (!study.influent.length)
    refuse("The table has effluent only. Choose the point that is the influent.", undefined, "influentLabel");
  return { water: study.influent.map((row) => meanOf(study, row)), notes };
}
