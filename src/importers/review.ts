// How a table was understood, for a user to look over and correct before anything is written.
import type { ImportOptions } from "./options";

/** One entry of the option `columns`, `rows`, `points` or `flags`. */
export interface Decision {
  name: string;
  /** What the table shows of it, such as its first cells. */
  detail: string;
  /** Absent while it is an open question. */
  choice?: string;
  choices: string[];
}

/** An import fills this in as far as it gets, also when it ends with a question. */
export interface Review {
  columns: Decision[];
  rows: Decision[];
  points: Decision[];
  flags: Decision[];
  /** The first values of each series, as they were read. */
  series: { title: string; values: string }[];
  /** What this table proved, and the next of its kind may leave open. */
  learnt: ImportOptions;
  /** Marks of the study's series that earlier imports wrote, to which samples are added. The import updates them. */
  imported: string[];
  /** Whether it replaces measurements that the study has. */
  overwrites?: boolean;
  /** Whether it leaves out or joins samples of which the user has said nothing. */
  needsLook?: boolean;
}

export function emptyReview(imported: string[] = []): Review {
  return { columns: [], rows: [], points: [], flags: [], series: [], learnt: {}, imported };
}

/** The first few items, as a review shows them. */
export function preview<Item>(items: Item[], show: (item: Item) => string = String, most = 6): string {
  return items.slice(0, most).map(show).join(" · ") + (items.length > most ? " …" : "");
}
