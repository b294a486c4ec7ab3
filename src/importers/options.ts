import type { DecimalMark } from "../properties/units-text";
import { joinNames, splitNames } from "../study/name-lists";
import { StudyError } from "../study/problem";
import { NON_DETECT_RULES, type NonDetectRule } from "../study/rows/beds";
import { listed } from "../study/wording";
import { looseKey } from "./cells";

export type SeriesKind = "influent" | "effluent";

/** What a file may leave open. Each is text, as a form or a command line gives it. */
export interface ImportOptions {
  sheet?: string;
  unit?: string;
  timeUnit?: string;
  series?: SeriesKind;
  influentLabel?: string;
  effluentLabel?: string;
  points?: string;
  columns?: string;
  rows?: string;
  flags?: string;
  existing?: "replace" | "add";
  scenario?: string;
  step?: string;
  firstStep?: "0" | "1";
  startDate?: string;
  nonDetects?: NonDetectRule;
  reportingLimit?: string;
  duplicates?: "refuse" | "mean";
  newCompounds?: "skip" | "known" | "add";
  compound?: string;
  adsorbent?: string;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  encoding?: string;
}

export type ImportOption = keyof ImportOptions;

export interface OptionSpec {
  /** The key in words; the command's flag is the same with dashes. */
  label: string;
  help: string;
  /** Absent for free text. */
  choices?: readonly string[];
}

/** The command's flags and the pane's fields both follow from this list. */
export const IMPORT_OPTIONS: Record<ImportOption, OptionSpec> = {
  sheet: { label: "Sheet", help: "The sheet that holds the data, where a workbook has several." },
  unit: { label: "Unit", help: "The unit of concentrations for which the table gives none, such as ng/L." },
  timeUnit: { label: "Time unit", help: "The unit of elapsed times for which the table gives none, such as d." },
  series: {
    label: "Series",
    help: "What the table holds, where it does not say.",
    choices: ["influent", "effluent"],
  },
  influentLabel: { label: "Influent label", help: "The sampling point that is the influent, such as Well 3." },
  effluentLabel: { label: "Effluent label", help: "The sampling point that is the effluent, such as Port 2." },
  points: {
    label: "Points",
    help: 'What each sampling point is, such as "Well 3=influent; Port 1=step 1; Port A=vessel A; Outlet=effluent in Train A; Tap=left out".',
  },
  columns: {
    label: "Columns",
    help: 'What a column holds, such as "Taken=date; Skid=sampling point; Q=flag of PFOA; Crew=unused".',
  },
  rows: {
    label: "Rows",
    help: 'Which rows count, by the values of a column, such as "Site=Well 3|Well 4; QC=not MS".',
  },
  flags: { label: "Flags", help: 'What a flag means, such as "K=non-detect; M=detected; X=left out".' },
  existing: {
    label: "Existing",
    help: "Whether the samples replace a series that the study already has, or are added to it.",
    choices: ["replace", "add"],
  },
  scenario: { label: "Scenario", help: "The one scenario that the samples belong to." },
  step: { label: "Step", help: "The step, counted from 1, after which the effluent was sampled." },
  firstStep: {
    label: "First step",
    help: "The number of the first bed in the table's step column. The DWTDT counts from 0.",
    choices: ["0", "1"],
  },
  startDate: {
    label: "Start date",
    help: "When the bed went into service. By default the study's start date, or else the first sample's.",
  },
  nonDetects: {
    label: "Non-detects",
    help: "What an influent result such as <2 counts as. By default the study's rule, which starts as half the limit.",
    choices: NON_DETECT_RULES,
  },
  reportingLimit: { label: "Reporting limit", help: "The limit of a bare ND or a 0, with its unit, such as 2 ng/L." },
  duplicates: {
    label: "Duplicates",
    help: "What to do with different results for one compound, point and time. They are refused by default.",
    choices: ["refuse", "mean"],
  },
  newCompounds: {
    label: "New compounds",
    help: "Whether to skip the compounds that the study lacks, add the known ones, or add all. A study that has compounds skips them by default.",
    choices: ["skip", "known", "add"],
  },
  compound: { label: "Compound", help: "The compound of a table that names none, such as DOC for its isotherm." },
  adsorbent: { label: "Adsorbent", help: "The adsorbent of an isotherm, where the study has several." },
  decimalMark: { label: "Decimal mark", help: "Settles numbers such as 1,234.", choices: ["point", "comma"] },
  dateOrder: { label: "Date order", help: "Settles dates such as 03/04/2025.", choices: ["day-first", "month-first"] },
  encoding: { label: "Encoding", help: "The code page of a text file that is not Unicode, such as windows-1251." },
};

/** Without blanks and stray spaces. Throws a StudyError for a value that is not among an option's choices. */
export function checkedOptions(given: ImportOptions): ImportOptions {
  const entries = Object.entries(IMPORT_OPTIONS).flatMap(([key, { label, choices }]) => {
    const value = String(given[key as ImportOption] ?? "").trim();
    if (!value || !choices || choices.includes(value)) return value ? [[key, value]] : [];
    throw new StudyError([{ path: [], message: `${label} cannot be "${value}". Use ${listed(choices, "or")}.` }]);
  });
  return Object.fromEntries(entries);
}

/** The entries of an option such as `Well 3=influent; Port 1=step 1`. Throws a StudyError for one without a choice. */
export function pairsOf(text = ""): [name: string, choice: string][] {
  return splitNames(text).map((entry) => {
    const [, name, choice] = /^(.+)= ?([^=]+)$/.exec(entry) ?? [];
    if (name) return [name.trim(), choice];
    throw new StudyError([
      { path: [], message: `"${entry}" needs the form name=choice, with semicolons between entries.` },
    ]);
  });
}

/** The keys of the sampling points that the options name, or of their parts. */
export function namedPoints({ influentLabel, effluentLabel, points }: ImportOptions): string[] {
  const names = [influentLabel, effluentLabel, ...pairsOf(points).map(([name]) => name)];
  return names.flatMap((name) => name?.split(" / ") ?? []).map(looseKey);
}

/** Such an option with more entries, which win over its own. */
export function withPairs(text: string | undefined, pairs: [name: string, choice: string][]): string {
  return joinNames([...new Map([...pairsOf(text), ...pairs])].map((pair) => pair.join("=")));
}

/** Such an option with an entry for each item. */
export const pairsText = <Item>(items: Item[], pairOf: (item: Item) => [string, string]): string =>
  withPairs("", items.map(pairOf));

/** A fault that an import option would settle. A study's own sheets have no options, and get `advice` instead. */
export class OpenQuestion extends RangeError {
  constructor(
    readonly question: string,
    readonly option: ImportOption,
    advice?: string,
  ) {
    super(advice ? `${question} ${advice}` : question);
  }
}

export type DateOrder = "day-first" | "month-first";
