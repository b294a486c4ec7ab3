// Lab tables: samples over time, to add to a study.
import { nameKey } from "../../properties/names";
import { LIMITS, type Study } from "../../study/study";
import { listed, rounded } from "../../study/wording";
import { quotedList } from "../cells";
import { type Grid, sheetOf } from "../grid";
import { ranked, unique } from "../lists";
import { type ImportOptions, pairsOf } from "../options";
import { type Imported, refuse } from "../reading";
import { preview, type Review } from "../review";
import { chooseSheet } from "../table";
import { ALKALINITY, PH } from "./compound-names";
import { placeOfEntry } from "./entries";
import { findTables, labSheets } from "./find-tables";
import { nameOf } from "./mapping";
import { isBicarbonate, mergeSeries } from "./merge";
import { isNumbered, isPointName, namesPeriod } from "./point-names";
import { readSeries } from "./samples";
import type { Sample } from "./series";
import { type LabContext, TableReading } from "./table-reading";
import { whereOf } from "./targets";
import { says } from "./vocabulary";

export type { LabContext };

const NO_TABLE =
  'No table of samples was found. It needs a header with a column such as "Time [d]", "Date" or "Bed volumes", and rows of results below it.';
const NO_RESULTS =
  'The table has no results. Head each column of results with a compound of the study, or have columns "Compound" and "Result".';

/** The sheet that was asked for; else those named for sampling points, for compounds or for periods; else the first. */
function chooseSheets(grids: Grid[], reading: TableReading): Grid[] {
  const { sheet, points } = reading.options;
  const candidates = sheet ? [chooseSheet(grids, sheet)] : grids;
  const sheets = labSheets(candidates);
  if (!sheets.length) refuse(NO_TABLE, candidates.length === 1 ? sheetOf(candidates[0]) : undefined);
  const placed = pairsOf(points).map(([name]) => nameKey(name));
  const isPort = (name: string): boolean =>
    isPointName(name) || placed.includes(nameKey(name)) || (says(name, "vessel", "location") && isNumbered(name));
  const kinds = [isPort, (name: string) => reading.findAnalyte(name).known !== "no", namesPeriod];
  const several = kinds.map((is) => sheets.filter(({ name }) => is(name))).find(({ length }) => length > 1);
  const chosen = several ?? [sheets[0]];
  const others = quotedList(sheets.filter((grid) => !chosen.includes(grid)).map(nameOf));
  if (others)
    reading.note(`Read ${quotedList(chosen.map(nameOf))} and left out ${others}. Set the sheet to read another.`);
  return chosen;
}

/** Whether a series is of the study's compound of this name. */
const isOf = (name: string, { compound }: Sample): boolean =>
  compound === name || (isBicarbonate(name) && (compound === ALKALINITY || isBicarbonate(compound)));

function withNewCompounds(study: Study, all: Sample[][], reading: TableReading): Study {
  const compounds = [...study.compounds];
  for (const [first] of all) {
    const name = first.compound === ALKALINITY ? "bicarbonate" : first.compound;
    if (name === PH || compounds.some((other) => isOf(other.name, first))) continue;
    if (compounds.length === LIMITS.compounds)
      refuse(`A study may hold ${LIMITS.compounds} compounds, and ${name} is one more.`, placeOfEntry(first));
    reading.trace(["compounds", compounds.length], placeOfEntry(first, "compound"));
    compounds.push({ name });
  }
  const added = listed(compounds.slice(study.compounds.length).map(nameOf));
  const advice = "Each passes through until it has a row under Adsorption.";
  if (added) reading.note(`Added ${added} to the compounds. ${advice}`, "study");
  return { ...study, compounds };
}

const titleOf = (sample: Sample): string => `${sample.compound} ${whereOf(sample)}`;

function summaryOf(series: Sample[]): Review["series"][number] {
  const [[{ scenario, time, timeUnit, unit }], last] = [series, series.at(-1)!];
  const span = unique([time, last.time].map((one) => rounded(one, 4))).join(" to ");
  const values = preview(series, ({ value, limit }) => (limit ? "<" : "") + rounded(limit ?? value, 4));
  const title = `${titleOf(last)}${scenario ? ` in ${scenario}` : ""}, ${span} ${timeUnit}`;
  return { title, values: `${values} ${unit}` };
}

function noteWhatWasRead(all: Sample[][], reading: TableReading): void {
  const { compounds, scenarios } = reading.study;
  const counts = all.flatMap((series) => (series[0].compound === PH ? [] : `${titleOf(series[0])} (${series.length})`));
  reading.note(`Read samples of ${listed(counts, "and", Infinity)}.`, "summary");
  const lacking = compounds.map(nameOf).filter((name) => !all.some(([first]) => isOf(name, first)));
  if (lacking.length) reading.note(`The table gave no samples of ${listed(lacking, "or", Infinity)}.`);
  const measured = all.map(([first]) => first).filter(({ kind }) => kind === "effluent");
  if (scenarios.length > 1 && measured.some(({ scenario }) => !scenario))
    reading.note("The effluent counts as measured in every scenario. Set the scenario to keep it to one.");
  const isPlaced = !measured.length || measured.some(({ step, vessel }) => step ?? vessel);
  if (!isPlaced && scenarios.some(({ steps }) => steps?.length > 1))
    reading.note("The effluent counts as that of the last bed. Set the step for another.");
}

/** Adds the samples on a file's sheets, or in a selected range, to a study. */
export function importLabTable(
  grids: Grid[],
  study: Study,
  options: ImportOptions = {},
  context: LabContext = {},
): Imported {
  const reading = new TableReading(study, options, context);
  const adding = (options.newCompounds ?? (study.compounds.length ? "skip" : "known")) !== "skip";
  const water = adding || study.compounds.some(({ name }) => isBicarbonate(name));
  const takes = { study: true, "built-in": adding, water, no: options.newCompounds === "add" };
  const [known, unknown] = [new Set<string>(), new Set<string>()];
  reading.wants = (one) => {
    if (!takes[one.known]) (one.known === "no" ? unknown : known).add(one.name);
    return takes[one.known];
  };
  const sheets = chooseSheets(grids, reading);
  const all = readSeries(sheets.flatMap(findTables), reading);
  reading.stopAtFaults();
  if (context.review) context.review.series = all.map(summaryOf);

  // A PFAS under a name that is not known must not be lost among many others.
  const isPfas = (name: string): boolean => /fluor.*(acid|sulfon|ate)|^PF/i.test(name);
  const lacking = (...names: string[]): string => `${quotedList(ranked(names, isPfas))}, which the study lacks`;
  if (!all.length && known.size + unknown.size)
    refuse(`The table has results only for ${lacking(...known, ...unknown)}.`, sheetOf(sheets[0]), "newCompounds");
  if (!all.length) refuse(NO_RESULTS, sheetOf(sheets[0]), "columns");
  if (unknown.size) reading.note(`Left out ${lacking(...unknown)} and the built-in table does not know.`);
  if (known.size) reading.note(`Left out ${lacking(...known)}. Set new compounds to add to take them in.`);
  noteWhatWasRead(all, reading);
  const merged = mergeSeries(adding ? withNewCompounds(study, all, reading) : study, all, reading);
  reading.stopAtFaults();
  return reading.finish(merged);
}
