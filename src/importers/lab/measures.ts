// Reads a result with all that the table says of it: its flags, its unit and its reporting limit.
import { concentrationUnit, convertConcentration, isConcentrationUnit } from "../../properties/units";
import { type Concentration, readConcentration } from "../concentrations";
import { decimalMarks, type NumberReader, numberReader, tidy } from "../numbers";
import { type ImportOptions, OpenQuestion } from "../options";
import { ALKALINITY, PH } from "./compound-names";
import type { Entry } from "./entries";
import { flagMeaning, isAmbiguousWord, isSign, limitInFlag, splitFlag } from "./flags";
import { concentrationHeader, isRelative, PERCENT, relativeHeader, usualUnit } from "./headers";
import { type Field, having, JAR_ROLES, type Mapping } from "./mapping";
import { askWhose, FlagReader, qualifiersOf } from "./qualifiers";
import { textAt } from "./table";
import type { TableReading } from "./table-reading";
import { limitInTitles, unitInTitles } from "./titles";
import { says } from "./vocabulary";

export interface Measure {
  /** 0 for a non-detect. */
  value: number;
  detected: boolean;
  /** The reporting limit of a non-detect, where it is known. */
  limit?: number;
  unit: string;
}

export type Numbers = (field: Field) => NumberReader;

/** The shares of its limit that databases store for a non-detect. */
const SUBSTITUTES = [1 / 2, Math.SQRT1_2, 1 / 10];

/** A reader for each column, which knows the decimal marks of the whole table. */
export function numberReaders({ table, fields }: Mapping, { decimalMark }: ImportOptions): Numbers {
  const numeric = having(
    fields,
    ...JAR_ROLES,
    "elapsed time",
    "bed volumes",
    "result",
    "reporting limit",
    "meter",
    "flow",
  );
  const elsewhere = new Set(numeric.flatMap(({ cells }) => [...decimalMarks(new Set(cells))]));
  const context = { decimal: decimalMark, elsewhere, doubtPoints: table.grid.text?.separator !== "," };
  const readers = new Map<Field, NumberReader>();
  return (one) => readers.get(one) ?? readers.set(one, numberReader(new Set(one.cells), context)).get(one)!;
}

/** Adds the "as N" of a name or a column to its unit. Alkalinity by mass is always as CaCO3. */
function unitFor({ analyte, result, row }: Entry, typed: string): string {
  const inColumn = /^(?:as )?(N|C|CaCO3)$/i.exec(textAt(result.basis, row))?.[1];
  const counted = analyte.basis ?? inColumn ?? (analyte.name === ALKALINITY ? "CaCO3" : undefined);
  const isMass = (): boolean => concentrationUnit(typed).basis === "mass";
  return relativeHeader(typed)?.unit ?? usualUnit(isMass() && counted ? `${typed} as ${counted}` : typed);
}

/** Reads the results of one table. `unitOf` gives a compound's unit where the table has none. */
export class MeasureReader {
  readonly numbers: Numbers;
  readonly flags: FlagReader;
  private readonly titleUnit?: string;
  private readonly titleLimit?: string;

  constructor(
    mapping: Mapping,
    private readonly reading: TableReading,
    private readonly unitOf = reading.context.unitOf,
  ) {
    this.numbers = numberReaders(mapping, reading.options);
    this.flags = new FlagReader(reading);
    this.titleUnit = mapping.compounds[0]?.unit ?? unitInTitles(mapping.table.titles);
    this.titleLimit = limitInTitles(mapping.table.titles);
  }

  /** Undefined for a result that is left out, or has a fault. */
  read(entry: Entry): Measure | undefined {
    const { result, row } = entry;
    const [cell, numbers] = [result.cells[row], this.numbers(result)];
    const text = typeof cell === "string" ? textAt(result, row) : "";
    const isWord = /^\D+$/.test(text) && (this.flags.isChosen(text) || isSign(text) || isAmbiguousWord(text));
    const { bare, flag } = isWord ? { bare: "", flag: text } : splitFlag(text);
    const all = [...(flag ? [{ text: flag, meaning: flagMeaning(flag) }] : []), ...qualifiersOf(result, row)];
    const qualifier = this.flags.gravest(all, result, row);
    if (qualifier && qualifier.meaning !== "non-detect") return undefined;
    const readCell = (): Concentration | undefined => {
      const found = readConcentration(text ? bare : cell, numbers);
      if (!found && !qualifier) this.reading.note("Cells such as NA or a dash count as not sampled.");
      if (!qualifier && found?.detected && found.value < 0)
        throw new RangeError("A concentration cannot be negative. Write a non-detect like <2.");
      if (!qualifier || (found && !found.detected && found.limit)) return found;
      if (found?.detected && found.value > 0) return { detected: false, limit: found.value, unit: found.unit };
      return readConcentration(all.map((one) => limitInFlag(one.text)).find(Boolean) ?? "ND", numbers);
    };
    const read = this.reading.attempt(() => result.place(row), readCell);
    const unit = read && this.unit(entry, read.unit);
    if (!read || unit === undefined) return undefined;
    if (read.detected && read.value) return { value: read.value, detected: true, unit };
    const [stated = 0, words] = [read.detected ? 0 : read.limit, qualifier?.text ?? text];
    // A number beside a flag need not be the limit: it may be an estimate, or what a database puts in its place.
    const isBelow = !stated || says(words, "reportingLimit");
    const isBeside = qualifier?.field && result.limits.length && !result.limits.some(({ doubt }) => doubt);
    const listed = (unit && !isRelative(unit) && (isBelow || isBeside) && this.limit(entry, unit, words)) || 0;
    if (/^[<≤]$/.test(words) && stated > 0 && stated < listed && all.some((one) => /^J$/i.test(one.text))) {
      this.reading.note('Results marked both "<" and "J" are estimates below the limit, at their values.');
      return { value: stated, detected: true, unit };
    }
    const isListed = isBelow || SUBSTITUTES.some((share) => Math.abs(stated / listed / share - 1) < 0.01);
    return { value: 0, detected: read.detected, limit: Math.max(stated, isListed ? listed : 0) || undefined, unit };
  }

  private unit(entry: Entry, own: string | undefined): string | undefined {
    const { analyte, result, row, mapping } = entry;
    if (analyte.name === PH) return "";
    // Beside results that have no unit in their headers, a column of units is for those.
    const isOthers = result.unit && (result.units?.fromTitle || mapping.results.some(({ unit }) => !unit));
    const inRow = isOthers ? "" : textAt(result.units, row);
    if (own === "%" && [result.unit, this.titleUnit, inRow].some((one) => one && relativeHeader(one))) return PERCENT;
    // A non-detect without a value may have no unit but that of its limit.
    const ofLimit = (/[1-9]/.test(textAt(result, row)) ? [] : result.limits)
      .map((limit) => textAt(limit.units, row) || (limit.unit ?? /\d ?(\D+)$/.exec(textAt(limit, row))?.[1]))
      .find(Boolean);
    const inName = concentrationHeader(textAt(mapping.compounds[0], row)).unit;
    const inTable = own ?? (inRow || result.unit) ?? inName ?? (result.units && ofLimit);
    const unit = inTable ?? this.titleUnit ?? this.unitOf?.(analyte.name) ?? this.reading.options.unit ?? ofLimit;
    if (!inTable && this.titleUnit) this.reading.note(`The results are in ${unit}, as a title or a footnote says.`);
    function checked(): string {
      if (!unit)
        throw new OpenQuestion('These concentrations have no unit. Add it to the header, as in "[ng/L]".', "unit");
      if (unit === inRow && !relativeHeader(unit) && !isConcentrationUnit(unit))
        throw new OpenQuestion(`"${unit}" is no concentration in water. Correct it, or leave such rows out.`, "rows");
      if (unit === inRow && result.unit && unitFor(entry, unit) !== unitFor(entry, result.unit))
        throw new RangeError(`The header says ${result.unit}, but this row's unit is ${unit}. Remove one of the two.`);
      return unitFor(entry, unit);
    }
    return this.reading.attempt(() => (own ? result : result.units)?.place(row) ?? result.place(), checked);
  }

  /** From the first column that has one in this row, or the one that `words` such as <MDL name; else from the option. */
  private limit(entry: Entry, unit: string, words: string): number | undefined {
    const [{ result, row }, { reading }] = [entry, this];
    const filled = result.limits.filter(
      (one) => /^[^-]*[1-9]/.test(textAt(one, row)) && !says(textAt(one.kinds, row), "statistic"),
    );
    const wantsDetection = says(words, "limit") && !says(words, "reportingLimit");
    const isWanted = ({ text, kinds }: Field): boolean =>
      (!kinds && !wantsDetection) || says(textAt(kinds, row) || text, "reportingLimit") !== wantsDetection;
    const field = filled.find(isWanted) ?? filled.at(0);
    if (field?.doubt) return void askWhose(field, row, "limit", reading);
    const given = reading.options.reportingLimit ?? this.titleLimit;
    if (!field && given && !reading.options.reportingLimit)
      reading.note(`The reporting limit is ${given}, as a title or a footnote says.`);
    const bare =
      (field && (field.unit || textAt(field.units, row) || textAt(result.units, row) || result.unit)) || unit;
    try {
      const limit = field
        ? readConcentration(field.cells[row], this.numbers(field))
        : readConcentration(given, numberReader());
      const value = limit?.detected ? limit.value : limit?.limit;
      return value && tidy(convertConcentration(value, unitFor(entry, limit?.unit ?? bare), unit));
    } catch (error) {
      if (!field) return reading.refuse(`The reporting limit cannot be used. ${(error as RangeError).message}`);
      return void reading.keep(error, field.place(row));
    }
  }
}
