// Reads a result with all that the table says of it: its flags, its unit and its reporting limit.
import { concentrationUnit, convertConcentration, isConcentrationUnit } from "../../properties/units";
import { memoize } from "../../properties/units-parse";
import { looseKey } from "../cells";
import { type Concentration, readConcentration } from "../concentrations";
import type { Place } from "../grid";
import { decimalMarks, type NumberReader, numberReader, tidy } from "../numbers";
import { type ImportOptions, OpenQuestion } from "../options";
import { ALKALINITY, PH } from "./compound-names";
import type { Entry } from "./entries";
import { flagMeaning, isAmbiguousWord, isFreeText, isSign, limitInFlag, splitFlag } from "./flags";
import { concentrationHeader, isRelative, PERCENT, relativeHeader, usualUnit } from "./headers";
import { type Field, having, JAR_ROLES, type Mapping, type Role } from "./mapping";
import { askWhose, gravest, qualifiersOf } from "./qualifiers";
import { textAt } from "./table";
import type { TableReading } from "./table-reading";
import { says } from "./vocabulary";

export interface Measure {
  /** 0 for a non-detect. */
  value: number;
  detected: boolean;
  /** The reporting limit of a non-detect, where it is known. */
  limit?: number;
  unit: string;
  /** By its flags. */
  isEstimate?: boolean;
  isRejected?: boolean;
}

export type Numbers = (field: Field) => NumberReader;

/** The shares of its limit that databases store for a non-detect. */
const SUBSTITUTES = [1 / 2, Math.SQRT1_2, 1 / 10];
const NUMERIC: Role[] = [...JAR_ROLES, "elapsed time", "bed volumes", "result", "reporting limit", "meter", "flow"];
const isUnit = memoize((text) => relativeHeader(text) ?? isConcentrationUnit(text));
const NO_UNIT = 'These concentrations have no unit. Add it to the header, as in "[ng/L]".';

/** A reader for each column, which knows the decimal marks of the whole table. */
export function numberReaders({ table, fields }: Mapping, { decimalMark }: ImportOptions): Numbers {
  const elsewhere = new Set(having(fields, ...NUMERIC).flatMap(({ cells }) => [...decimalMarks(new Set(cells))]));
  const context = { decimal: decimalMark, elsewhere, doubtPoints: table.grid.text?.separator !== "," };
  const readers = new Map<Field, NumberReader>();
  return (one) => readers.get(one) ?? readers.set(one, numberReader(new Set(one.cells), context)).get(one)!;
}

/** Adds the "as N" of a name or a column to a unit. Alkalinity by mass is always as CaCO3. */
function counted({ compound, basis, result, row }: Entry, unit: string): string {
  const inColumn = /^(?:as )?(N|C|CaCO3)$/i.exec(textAt(result.basis, row))?.[1];
  const as = basis ?? inColumn ?? (compound === ALKALINITY && "CaCO3");
  return (
    relativeHeader(unit)?.unit ?? usualUnit(concentrationUnit(unit).basis === "mass" && as ? `${unit} as ${as}` : unit)
  );
}

/** `own` stands in the result's cell. Throws a RangeError. */
function unitOf(entry: Entry, own: string | undefined, reading: TableReading): string {
  const { compound, result, row, mapping } = entry;
  if (compound === PH) return "";
  // Beside results that have no unit in their headers, a column of units is for those.
  const isOthers = result.unit && (result.units?.fromTitle || mapping.results.some(({ unit }) => !unit));
  const inRow = isOthers ? "" : textAt(result.units, row);
  if (own === "%" && relativeHeader(`${result.unit} ${mapping.unit} ${inRow}`)) return PERCENT;
  // A non-detect without a value may have no unit but that of its limit.
  const ofLimit = (/[1-9]/.test(textAt(result, row)) ? [] : result.limits)
    .map((limit) => textAt(limit.units, row) || (limit.unit ?? /\d ?(\D+)$/.exec(textAt(limit, row))?.[1]))
    .find(Boolean);
  const inName = concentrationHeader(textAt(mapping.compounds[0], row)).unit;
  const inTable = own ?? (inRow || result.unit) ?? inName ?? (result.units && ofLimit);
  const unit = inTable ?? mapping.unit ?? reading.unitOf?.(compound) ?? reading.options.unit ?? ofLimit;
  if (!inTable && mapping.unit) reading.note(`The results are in ${unit}, as a title or a footnote says.`);
  if (!unit) throw new OpenQuestion(NO_UNIT, "unit");
  if (unit === inRow && !isUnit(unit))
    throw new OpenQuestion(`"${unit}" is no concentration in water. Correct it, or leave such rows out.`, "rows");
  if (unit === inRow && result.unit && counted(entry, unit) !== counted(entry, result.unit))
    throw new RangeError(`The header says ${result.unit}, but this row's unit is ${unit}. Remove one of the two.`);
  return counted(entry, unit);
}

/** From the first column that has one in this row, or the one that `words` such as <MDL name; else from the option. */
function limitOf(entry: Entry, unit: string, words: string, numbers: Numbers, reading: TableReading): number | void {
  const { result, row, mapping } = entry;
  const wantsDetection = says(words, "limit") && !says(words, "reportingLimit");
  const isGiven = (one: Field): boolean =>
    /^[^-]*[1-9]/.test(textAt(one, row)) && !says(textAt(one.kinds, row), "statistic");
  const isWanted = ({ text, kinds }: Field): boolean =>
    (!kinds && !wantsDetection) || says(textAt(kinds, row) || text, "reportingLimit") !== wantsDetection;
  const field = result.limits.filter(isGiven).find(isWanted) ?? result.limits.find(isGiven);
  if (field?.doubt) return askWhose(field, row, "limit", reading);
  const given = reading.options.reportingLimit ?? mapping.limit;
  if (!field && given && given === mapping.limit)
    reading.note(`The reporting limit is ${given}, as a title or a footnote says.`);
  const bare = field && (field.unit || textAt(field.units, row) || textAt(result.units, row) || result.unit);
  const isOthers = (other: Field): boolean =>
    other !== field && looseKey(field?.units?.text).replace(/units?$/, "") === looseKey(other.text);
  try {
    if (field && !field.unit && result.limits.some(isOthers) && counted(entry, bare ?? unit) !== unit)
      throw new RangeError(`This limit could be in ${unit} or in ${bare}. Add its unit to its header.`);
    const limit = readConcentration(field ? field.cells[row] : given, field ? numbers(field) : numberReader());
    const value = limit?.detected ? limit.value : limit?.limit;
    return value && tidy(convertConcentration(value, counted(entry, limit?.unit ?? bare ?? unit), unit));
  } catch (error) {
    if (field) return reading.keep(error, field.place(row));
    reading.refuse(`The reporting limit cannot be used. ${(error as RangeError).message}`);
  }
}

/** Reads the results of one table. Gives nothing for one that has a fault, or is no sample. */
export function measureReader(numbers: Numbers, reading: TableReading): (entry: Entry) => Measure | undefined {
  return (entry) => {
    const { result, row } = entry;
    const text = typeof result.cells[row] === "string" ? textAt(result, row) : "";
    const isWord =
      /^\D+$/.test(text) && (reading.meaningOf(text) || isSign(text) || isAmbiguousWord(text) || isFreeText(text));
    const { bare, flag } = isWord ? { bare: "", flag: text } : splitFlag(text);
    const all = [...(flag ? [{ text: flag, meaning: flagMeaning(flag) }] : []), ...qualifiersOf(result, row)];
    const qualifier = gravest(all, result, row, reading);
    if (qualifier?.meaning === "left out") return { value: 0, detected: false, unit: "", isRejected: true };
    if (qualifier && qualifier.meaning !== "non-detect") return undefined;
    function readCell(): Concentration | undefined {
      const found = readConcentration(text ? bare : result.cells[row], numbers(result));
      if (!found && !qualifier) reading.note("Cells such as NA or a dash count as not sampled.");
      if (!qualifier && found?.detected && found.value < 0)
        throw new RangeError("A concentration cannot be negative. Write a non-detect like <2.");
      if (!qualifier || (found && !found.detected && found.limit)) return found;
      if (found?.detected && found.value > 0) return { detected: false, limit: found.value, unit: found.unit };
      return readConcentration(all.map((one) => limitInFlag(one.text)).find(Boolean) ?? "ND", numbers(result));
    }
    const read = reading.attempt(() => result.place(row), readCell);
    const unitPlace = (): Place => (read?.unit ? result : result.units)?.place(row) ?? result.place();
    const unit = read && reading.attempt(unitPlace, () => unitOf(entry, read.unit, reading));
    if (!read || unit === undefined) return undefined;
    const isEstimate = all.some((one) => /^J$/i.test(one.text));
    if (read.detected && read.value) return { value: read.value, detected: true, unit, isEstimate };

    const [stated = 0, words] = [read.detected ? 0 : read.limit, qualifier?.text ?? text];
    // A number beside a flag need not be the limit: it may be an estimate, or what a database puts in its place.
    const isBelow = !stated || says(words, "reportingLimit");
    const isBeside = qualifier?.field && result.limits.length && !result.limits.some(({ doubt }) => doubt);
    const listed =
      (unit && !isRelative(unit) && (isBelow || isBeside) && limitOf(entry, unit, words, numbers, reading)) || 0;
    const isTrace = /^[<≤]$/.test(words) && stated && stated < listed && isEstimate;
    if (isTrace) reading.note('Results marked both "<" and "J" are estimates below the limit, at their values.');
    if (isTrace) return { value: stated, detected: true, unit, isEstimate };
    const isListed = isBelow || SUBSTITUTES.some((share) => Math.abs(stated / listed / share - 1) < 0.01);
    return { value: 0, detected: read.detected, limit: Math.max(stated, isListed ? listed : 0) || undefined, unit };
  };
}
