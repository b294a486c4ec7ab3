// Jar tests: a column of doses and one of concentrations for each compound, headed m and c in the DWTDT's files.
// They are read as lab tables are, with the dose in place of the time.
import { convertConcentration } from "../../properties/units";
import { isOrganicCarbonName } from "../../study/compound";
import type { Study } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import { quote } from "../cells";
import { type Grid, type Place, sheetOf } from "../grid";
import type { Analyte } from "../lab/compound-names";
import { following } from "../lab/decisions";
import { type Entry, findEntries, placeOfEntry } from "../lab/entries";
import { isRelative } from "../lab/headers";
import { labelEntries } from "../lab/labels";
import { FLAG_ROLES, having, JAR_ROLES, type Mapping, OTHER_ROLES } from "../lab/mapping";
import { measureReader, numberReaders } from "../lab/measures";
import { proposeMapping } from "../lab/propose";
import { perPoint } from "../lab/series";
import { holdsNumbers } from "../lab/table";
import { type LabContext, TableReading } from "../lab/table-reading";
import { says } from "../lab/vocabulary";
import { groupBy } from "../lists";
import { tidy } from "../numbers";
import type { ImportOptions } from "../options";
import { defined, type Imported, type Reading, refuse } from "../reading";
import { chooseSheet } from "../table";
import { carbonsByLabel, withCarbon } from "./carbons";
import { type Doses, dosesOf, shortContactTimes, untreatedOf } from "./doses";
import { CARBON, findJarTables, jarRules } from "./rules";

/** The DWTDT's. */
const UNITS = { organicCarbon: "mg/L", micropollutant: "µg/L" };
const NO_JARS = 'An isotherm needs the columns "m" for the dose and "c" for the concentration.';

interface Jar {
  dose: number;
  value: number;
  limit?: number;
  unit: string;
  dosePlace?: Place;
  place: Place;
}

/** With a contact time it is a test of dosing, and otherwise an isotherm. */
interface JarTest {
  carbon?: string;
  compound: string;
  contactTime?: string;
  doseUnit: string;
  jars: Jar[];
}

/** The compound that the options or the file's name give. A name that says nothing is not taken for DOC. */
function chooseCompound(reading: TableReading, titles: string[]): string {
  const find = reading.findAnalyte;
  if (reading.options.compound) return find(reading.options.compound).name;
  const words = titles
    .flatMap((title) => title.split(/[\s_.-]+/))
    .map((one) => one.replace(/^(nom|dom|adsa)$/i, "DOC"));
  const named = new Set(
    words.map(find).flatMap(({ name, known }) => (known === "study" || isOrganicCarbonName(name) ? [name] : [])),
  );
  if (named.size !== 1)
    refuse("The table does not say whether it is the isotherm of DOC or of a micropollutant.", undefined, "compound");
  const [compound] = named;
  reading.note(`Took the isotherm for that of ${compound}, because of the name of its file or sheet.`);
  return compound;
}

/** All in the unit of the first. Below the reporting limit a loading is not known, but a dose has still been enough. */
function readJars(entries: Entry[], doses: Doses, isDosing: boolean, reading: TableReading): Jar[] {
  const numbers = numberReaders(entries[0].mapping, reading.options);
  const read = measureReader(numbers, reading);
  const jars = entries.flatMap((entry): Jar[] => {
    const [measure, place] = [read(entry), placeOfEntry(entry)];
    if (measure && isRelative(measure.unit))
      reading.refuse("A jar test needs concentrations, not shares of the untreated water.", place);
    if (measure && (measure.limit ? isDosing : measure.detected))
      return [{ ...measure, dose: entry.time, dosePlace: doses.place(entry.row), place }];
    reading.note("Left out the jars with no result or one below the reporting limit, whose loading is not known.");
    return [];
  });
  const untreated =
    jars.length && !jars.some(({ dose }) => dose === 0) ? untreatedOf(entries, numbers, reading) : undefined;
  const all: Jar[] = untreated ? [{ ...untreated, dose: 0, unit: untreated.unit ?? jars[0].unit }, ...jars] : jars;
  return all.map((jar) => {
    const { unit } = jars[0];
    const factor =
      jar.unit === unit ? 1 : (reading.attempt(jar.place, () => convertConcentration(1, jar.unit, unit)) ?? 1);
    return { ...jar, unit, value: tidy(jar.value * factor), limit: jar.limit && tidy(jar.limit * factor) };
  });
}

function readTests(mapping: Mapping, reading: TableReading): JarTest[] {
  const { study, options, findAnalyte, context } = reading;
  const { table, results, compounds, fields } = mapping;
  if (!results.length) refuse(NO_JARS, sheetOf(table.grid));
  const isNamed = compounds.length || results.some((one) => one.compound);
  const compound = isNamed ? undefined : chooseCompound(reading, [table.grid.name, context.title ?? ""]);
  const only = options.compound && findAnalyte(options.compound).name;
  function wants({ name, known }: Analyte): boolean {
    if (only || known === "water") return name === only;
    const isAddable = known === "no" ? options.newCompounds === "add" : options.newCompounds !== "skip";
    if (known === "study" || isAddable || isOrganicCarbonName(name) || results.length === 1) return true;
    reading.note(`Left out ${name}, which the study lacks. Set new compounds to add to take it in.`);
    return false;
  }
  function unitOf(name: string): string | undefined {
    const beside = results.length === 1 ? having(fields, "untreated")[0]?.unit : undefined;
    if (options.unit || beside) return options.unit ?? beside;
    const unit = isOrganicCarbonName(name) ? UNITS.organicCarbon : UNITS.micropollutant;
    reading.note(`The concentrations of ${name} have no unit, and are taken in ${unit} as in the DWTDT.`);
    return unit;
  }
  Object.assign(reading, { wants, unitOf });
  const numbers = numberReaders(mapping, options);
  const doses = dosesOf(mapping, numbers, reading);
  const entries = findEntries(mapping, reading, compound ?? "");
  if (!entries.length) reading.refuse("The jar test has no rows with results.", sheetOf(table.grid));
  for (const entry of entries) entry.time = doses.read(entry.row) ?? NaN;
  const contactTimes = shortContactTimes(entries, numbers, reading);
  const names = fields.find((one) => one.role === "open" && says(one.text, CARBON) && !holdsNumbers(one));
  if (names) names.role = "sampling point";
  for (const some of groupBy(entries, ({ row }) => contactTimes?.get(row) ?? "").values()) labelEntries(some, reading);
  const areNames = fields.some(({ role, text }) => role === "sampling point" && says(text, CARBON));
  const carbons = contactTimes ? undefined : carbonsByLabel(entries, study, reading, areNames);
  const carbonOf = ({ label }: Entry): string | undefined => (carbons ? carbons.get(label) : label || undefined);
  const tests = groupBy(
    entries.filter((entry) => contactTimes ?? carbonOf(entry)),
    (entry) => [carbonOf(entry), entry.compound, contactTimes?.get(entry.row)].join("\n"),
  );
  // One untreated water serves every contact time.
  for (const own of contactTimes ? tests.values() : []) {
    const isRaw = ({ time, label, compound }: Entry): boolean =>
      time === 0 && compound === own[0].compound && [own[0].label, ""].includes(label);
    if (!own.some(isRaw)) own.unshift(...entries.filter(isRaw).slice(0, 1));
  }
  const read = [...tests.values()]
    .filter((own) => own.some(({ time }) => time !== 0) || !contactTimes)
    .map((own) => ({
      carbon: carbonOf(own.at(-1)!),
      compound: own[0].compound,
      contactTime: contactTimes?.get(own.at(-1)!.row),
      doseUnit: doses.unit,
      jars: readJars(own, doses, contactTimes !== undefined, reading),
    }));
  return read.filter(({ jars }) => jars.length);
}

const identityOf = ({ carbon, adsorbent, compound, contactTime }: Partial<JarTest> & { adsorbent?: string }): string =>
  [carbon ?? adsorbent, compound, contactTime].map(foldName).join("\n");

function withTest(study: Study, test: JarTest, reading: Reading): Study {
  const { carbon, compound, contactTime, doseUnit, jars } = test;
  const [dose, concentration, { unit }] = [jars.map((jar) => jar.dose), jars.map(({ value }) => value), jars[0]];
  const [key, values] = [
    contactTime ? "doseJars" : "isotherms",
    { compound, dose, doseUnit, concentration, unit },
  ] as const;
  const rows: Parameters<typeof identityOf>[0][] = [...(study[key] ?? [])];
  const existing = rows.findIndex((other) => identityOf(other) === identityOf(test));
  const title = compound + (carbon ? ` on ${carbon}` : "") + (contactTime ? ` after ${contactTime}` : "");
  if (existing >= 0) reading.note(`Replaced the jars of ${title}.`);
  if (existing >= 0 && reading.review) reading.review.overwrites = true;
  const index = existing >= 0 ? existing : rows.length;
  const reportingLimit = perPoint(jars.map(({ limit }) => limit));
  rows[index] = contactTime
    ? defined({ carbon, contactTime, ...values, reportingLimit })
    : { adsorbent: carbon, ...values };
  reading.trace([key, index], jars[0].place);
  reading.trace([key, index, "dose"], (jar) => jars[jar]?.dosePlace);
  reading.trace([key, index, "concentration"], (jar) => jars[jar]?.place);
  reading.review?.series.push({
    title: `${title}, doses ${dose.join(" · ")} ${doseUnit}`,
    values: `${jars.map(({ value, limit }) => (limit ? `<${limit}` : value)).join(" · ")} ${unit}`,
  });
  return { ...(contactTime ? study : withCarbon(study, carbon!, reading)), [key]: rows };
}

/** Without an influent, a compound of an isotherm would be in no bed. The jars' own water is the best that is known. */
function withCompounds(study: Study, tests: JarTest[], reading: Reading): Study {
  const [compounds, influent] = [[...study.compounds], [...study.influent]];
  for (const { compound, contactTime, jars } of tests) {
    if (compounds.some(({ name }) => name === compound)) continue;
    compounds.push({ name: compound });
    const raw = jars.find(({ dose }) => dose === 0);
    const isFed = raw && !contactTime && !(study.compounds.length && isOrganicCarbonName(compound));
    if (isFed) influent.push({ compound, unit: raw.unit, timeUnit: "d", time: [0], concentration: [raw.value] });
    const fed = isFed ? `, with the jars' untreated ${raw.value} ${raw.unit} as its influent` : "";
    reading.note(`Added ${compound} to the compounds${fed}.`, "study");
  }
  return { ...study, compounds, influent };
}

/** Adds jar tests to a study, in place of any for the same carbon and compound. */
export function importJars(
  grids: Grid[],
  study: Study,
  options: ImportOptions = {},
  context: LabContext = {},
): Imported {
  const reading = new TableReading(study, options, context);
  const sheets = (options.sheet ? [chooseSheet(grids, options.sheet)] : grids).map(findJarTables);
  const [tables, more] = sheets.filter(({ length }) => length);
  if (!tables) refuse(NO_JARS);
  if (more) reading.note(`Read the jars on ${quote(tables[0].grid.name)}. Set the sheet to read another.`);
  const mappings = tables.map((table) => proposeMapping(table, reading, jarRules(table)));
  const roles = [...JAR_ROLES, "dose in mg/L", "dose in g/L", ...OTHER_ROLES, ...FLAG_ROLES];
  const tests = following(mappings, reading, roles, () => mappings.flatMap((mapping) => readTests(mapping, reading)));
  reading.stopAtFaults();
  if (!tests.length) refuse("The jar test has no rows with results.", sheetOf(tables[0].grid));
  const twin = tests.find((test, i) => tests.findIndex((other) => identityOf(other) === identityOf(test)) < i);
  if (twin)
    refuse("The sheet has two tables for the same carbon and compound. Import one at a time.", twin.jars[0].place);
  const competes = study.scenarios.some(({ competition }) => competition === "tracer" || competition === "ebcm");
  if (study.scenarios.length > 0 && !competes && tests.some(({ contactTime }) => !contactTime))
    reading.note("To use jar isotherms in a bed, set a scenario's competition to tracer or ebcm.");
  return reading.finish(
    tests.reduce((sofar, test) => withTest(sofar, test, reading), withCompounds(study, tests, reading)),
  );
}
