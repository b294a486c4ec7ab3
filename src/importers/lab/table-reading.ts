// One import of a table into a study: what the user has said of it, and what is found on the way.
import { nameKey } from "../../properties/names";
import { LIMITS, type Study } from "../../study/study";
import { formatDate, looseKey, quote, quotedList } from "../cells";
import { dateReader } from "../dates";
import { type ImportOptions, pairsOf } from "../options";
import { defined, type NoteKind, Reading, refuse } from "../reading";
import type { Review } from "../review";
import { type Analyte, analyteFinder } from "./compound-names";
import { chosenMeanings, type Meaning } from "./flags";
import type { Field } from "./mapping";

export interface LabContext {
  /** The name of the file. */
  title?: string;
  review?: Review;
  /** Only the influent is wanted, and a table that names none is taken for one. */
  presumeInfluent?: boolean;
  /** The options whose names must occur in the table. By default all, and under review none. */
  typed?: ImportOptions;
  /** The notes that the caller has no use for. */
  omit?: NoteKind[];
  /** The reading of the whole file, where the table is one part of it. */
  within?: Reading;
}

export class TableReading extends Reading {
  readonly findAnalyte: (text: string) => Analyte;
  readonly typed: ImportOptions;
  /** The scenario that is read into, if it has a start of its own. */
  private readonly pilot?: Study["scenarios"][number];
  /** The date that the study's times count from, as it was and as it is to be. */
  readonly formerStart?: string;
  start?: string;
  /** The flags that were met, each with what it was taken to mean. */
  readonly flags = new Map<string, Meaning | "remark">();
  /** What the user has said that a flag means. */
  readonly meaningOf: (flag: string) => Meaning | undefined;
  /** Whether results of this analyte are read. */
  wants: (analyte: Analyte) => boolean = () => true;
  /** The unit of a compound for which the table gives none. It wins over the option. */
  unitOf?: (compound: string) => string | undefined;

  constructor(
    readonly study: Study,
    options: ImportOptions,
    readonly context: LabContext,
  ) {
    super(options, context.review, context.omit, context.within);
    this.findAnalyte = analyteFinder(study);
    this.meaningOf = chosenMeanings(options.flags);
    this.typed = context.typed ?? (context.review ? {} : options);
    const { scenario, step } = options;
    const own = study.scenarios.find(({ name }) => scenario && nameKey(String(name)) === nameKey(scenario));
    const names = quotedList(study.scenarios.map(({ name }) => name));
    if (scenario && !own) refuse(`The study has no scenario ${quote(scenario)}. It has ${names || "none"}.`);
    if (step && !(/^[1-9]\d*$/.test(step) && Number(step) <= LIMITS.steps))
      refuse(`The step must be a whole number from 1 to ${LIMITS.steps}, not ${quote(step)}.`);
    this.formerStart = own?.startDate ?? study.startDate;
    this.pilot = this.formerStart === study.startDate ? undefined : own;
  }

  /** What the user has said of the first of these names. */
  choice(option: "columns" | "rows", ...names: string[]): string | undefined {
    const choices = new Map(pairsOf(this.options[option]).map(([name, choice]) => [looseKey(name), choice]));
    return names.map((name) => choices.get(looseKey(name))).find(Boolean);
  }

  /** Asks once about a column, or about those among which the user is to choose. */
  askAbout(about: Field | Field[], message: string, option: "columns" | "rows" = "columns", row?: number): void {
    const fields = [about].flat();
    if (fields.length && !fields[0].asked) this.fault(message, fields[0].place(row), option);
    for (const field of fields) field.asked = option;
  }

  /** Settles day 0 for all tables of the file: by the option, or as the study has it, or else on `first`. */
  findStart(first: number): number {
    const { startDate = this.start ?? this.formerStart, dateOrder } = this.options;
    const start = startDate ? this.attempt(undefined, () => dateReader([], dateOrder)(startDate)) : first;
    if (start === undefined) return NaN;
    const day = (this.start = formatDate(start));
    const advice = "Its other series keep their times, so import them again if they had dates.";
    if (!startDate)
      this.note(`Day 0 is the first sample, on ${day}. If the bed started earlier, set the start date.`, "study");
    if (day !== (this.formerStart ?? day))
      this.note(`The study's start date moves from ${this.formerStart} to ${day}. ${advice}`);
    return start;
  }

  /** A pilot's start leaves the study's alone. */
  withStart(study: Study): Study {
    const { pilot, start: startDate = this.formerStart } = this;
    const scenarios = study.scenarios.map((row) => (row === pilot ? { ...row, startDate } : row));
    return defined(pilot ? { ...study, scenarios } : { ...study, startDate });
  }
}
