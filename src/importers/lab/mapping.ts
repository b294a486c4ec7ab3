// What lies between a table and a study: which rows count, and what each column holds. Rules propose it (propose.ts),
// the options Columns and Rows overrule them, and the readers of entries, times and results follow it alone.
import { listed } from "../../study/wording";
import { looseKey, quote } from "../cells";
import { refuse } from "../reading";
import { type Column, type Table, titleOf } from "./table";
import { says, type Topic } from "./vocabulary";

export const CLOCK_ROLES = ["date", "time of day", "elapsed time", "time unit", "bed volumes"] as const;
export const JAR_ROLES = ["dose", "mass", "volume", "untreated", "contact time"] as const;
/** Columns that say whether a result is what its number says. The last four hold yes and no. */
export const FLAG_ROLES = ["flag", "remark", "detected", "not detected", "usable", "rejected"] as const;
export const MEASURE_ROLES = ["unit", "basis", "reporting limit", "limit unit", "limit kind"] as const;
const SAMPLE_ROLES = ["sample type", "scenario", "step", "unused"] as const;
export const OTHER_ROLES = ["sampling point", "compound", "result", ...MEASURE_ROLES, ...SAMPLE_ROLES] as const;
const ROLES = [...CLOCK_ROLES, ...JAR_ROLES, ...FLAG_ROLES, ...OTHER_ROLES, "meter", "flow"] as const;

/** An "open" column is unused, unless it alone tells apart samples that would collide. */
export type Role = (typeof ROLES)[number] | "open";

/** A column with its role. */
export interface Field extends Column {
  /** By which the user knows it. */
  name: string;
  role: Role;
  /** The user gave it its role, and with `of` named what it belongs to. */
  chosen?: boolean;
  of?: string;
  /** It may have another role, or belong to another result. That is asked once it would change a value. */
  doubt?: "role" | "owner";
  /** The option under which the user has been asked about it. */
  asked?: "columns" | "rows";
  /** Only the rows with these values count, or all but those. */
  filter?: { values: string[]; keeps: boolean };
  /** The header, taken apart. `upper` are headers over it that name nothing known. */
  compound?: string;
  unit?: string;
  text: string;
  upper: string[];
  /** Of results or limits, the columns that give each row's unit and kind of limit. */
  units?: Field;
  kinds?: Field;
}

export interface Result extends Field {
  /** What its header says of the sampling point. */
  label: string[];
  flags: Field[];
  /** The best first. */
  limits: Field[];
  basis?: Field;
}

export interface Mapping {
  table: Table;
  fields: Field[];
  results: Result[];
  /** The columns of compounds' names and codes, the best first. None where the headers name the compounds. */
  compounds: Field[];
  /** Absent where nothing says when a sample was taken. */
  clock?: Field;
  point?: Field;
  /** What a title or a footnote says of all results. */
  unit?: string;
  limit?: string;
}

export const having = (fields: Field[], ...roles: Role[]): Field[] => fields.filter(({ role }) => roles.includes(role));

/** The columns before any has a role. Each is named for its header, with a count where that repeats. */
export function openFields({ columns }: Table): Field[] {
  const counts = new Map<string, number>();
  return columns.map((column) => {
    const title = titleOf(column) || "No header";
    const count = (counts.get(looseKey(title)) ?? 0) + 1;
    counts.set(looseKey(title), count);
    return { ...column, name: count > 1 ? `${title} #${count}` : title, role: "open", text: title, upper: [] };
  });
}

/** An entry of the option Columns, such as `flag of PFOA` or `dose in mg/L`. */
export function readChoice(choice: string): Pick<Field, "role" | "chosen" | "of" | "unit"> {
  const role = ROLES.find((one) => new RegExp(`^${one}( of | in |$)`, "i").test(choice));
  if (!role) refuse(`A column cannot hold ${quote(choice)}. Use ${listed(ROLES, "or", ROLES.length)}.`);
  const [, of, unit] = /^(?: of (.+?))?(?: in (\S+(?: as \w+)?))?$/i.exec(choice.slice(role.length)) ?? [];
  return { role, chosen: true, ...(of && { of }), ...(unit && { unit }) };
}

export const isChosen = ({ chosen }: Field): unknown => chosen;
export const nameOf = ({ name }: { name: string }): string => name;

/** A test of a column's header. */
export const saying =
  (...topics: (Topic | RegExp)[]) =>
  ({ text }: Field): boolean =>
    says(text, ...topics);
