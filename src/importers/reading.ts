import { checkStudy } from "../simulation/check";
import { describePlace, jsonPath, type Problem, StudyError, type StudyPath } from "../study/problem";
import type { Study } from "../study/study";
import type { Place } from "./grid";
import { IMPORT_OPTIONS, type ImportOption, type ImportOptions, OpenQuestion } from "./options";
import type { Review } from "./review";

export interface ImportProblem extends Problem {
  /** The option that would settle it. */
  option?: ImportOption;
  /** The message without its mention of that option, which each medium names in its own way. */
  cause?: string;
  /** The values that the option could take, where the file shows them. */
  choices?: string[];
}

export interface Imported {
  study: Study;
  /** What was assumed or left out. */
  notes: string[];
  /** What keeps the study from running as it is, traced to the file where it came from there. */
  problems: Problem[];
  /** Traces a problem that is found later. */
  locate(problem: Problem): Problem;
}

/** A place, or for a list the place of each item. */
type Origin = Place | ((index: number) => Place | undefined);

/** Notes that not every caller wants: a list of what was read, and what became of it in the study. */
export type NoteKind = "summary" | "study";

const MOST_FAULTS = 200;

/** Ends an import at a fault that leaves nothing more to read. */
export function refuse(message: string, place?: Place, option?: ImportOption): never {
  throw new StudyError([fault(message, place, option)]);
}

function fault(message: string, place?: Place, option?: ImportOption, choices?: string[]): ImportProblem {
  const advice = option ? ` The option "${IMPORT_OPTIONS[option].label}" settles this.` : "";
  return {
    path: [],
    message: message + advice,
    ...(place && { place }),
    ...(option && { option, cause: message }),
    ...(choices && { choices }),
  };
}

/** What one import gathers on its way: faults, notes, and where each value of the study came from. */
export class Reading {
  private readonly faults: ImportProblem[];
  private readonly notes: Set<string>;
  private readonly urgent = new Set<string>();
  private readonly origins: Map<string, Origin>;

  /** `within` is the reading of a whole file, which gets all that this one gathers. */
  constructor(
    readonly options: ImportOptions,
    readonly review?: Review,
    private readonly omitted: NoteKind[] = [],
    within?: Reading,
  ) {
    this.faults = within?.faults ?? [];
    this.notes = within?.notes ?? new Set();
    this.origins = within?.origins ?? new Map();
  }

  note(text: string, kind?: NoteKind): void {
    if (!kind || !this.omitted.includes(kind)) this.notes.add(text);
  }

  /** A note that the user should see first, and before anything is written. */
  pointOut(text: string): void {
    this.note(text);
    this.urgent.add(text);
    if (this.review) this.review.needsLook = true;
  }

  /** A fault that one answer settles everywhere, and that is therefore told at its first cell only. */
  ask(message: string, place: Place | undefined, option: ImportOption): void {
    if (!this.faults.some((other) => other.option === option)) this.fault(message, place, option);
  }

  /** A fault that is already known is not repeated. */
  fault(message: string, place?: Place, option?: ImportOption, choices?: string[]): void {
    const found = fault(message, place, option, choices);
    if (this.faults.some((other) => other.message === found.message && describePlace(other) === describePlace(found)))
      return;
    if (this.faults.length === MOST_FAULTS) {
      throw new StudyError([...this.faults, fault(`Reading stopped after the first ${MOST_FAULTS} problems.`)]);
    }
    this.faults.push(found);
  }

  /** Runs a reader of cells, and keeps its RangeError as a fault.  */
  attempt<T>(place: Place | (() => Place) | undefined, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      return void this.keep(error, typeof place === "function" ? place() : place);
    }
  }

  /** Keeps a RangeError as a fault, and throws any other error on. */
  keep(error: unknown, place?: Place): void {
    if (error instanceof OpenQuestion) this.ask(error.question, place, error.option);
    else if (error instanceof RangeError) this.fault(error.message, place);
    else throw error;
  }

  /** Ends the import with this fault and those so far. */
  refuse(message: string, place?: Place, option?: ImportOption, choices?: string[]): never {
    throw new StudyError([...this.faults, fault(message, place, option, choices)]);
  }

  /** Throws the faults so far, where reading on would only add their consequences. */
  stopAtFaults(): void {
    if (this.faults.length) throw new StudyError(this.faults);
  }

  trace(path: StudyPath, origin: Origin | undefined): void {
    if (origin) this.origins.set(jsonPath(path), origin);
  }

  private locate(problem: Problem): Problem {
    const { path } = problem;
    for (let length = path.length; length > 0 && !problem.place; length--) {
      const origin = this.origins.get(jsonPath(path.slice(0, length)));
      const place = typeof origin === "function" ? origin(Number(path[length] ?? 0)) : origin;
      if (place) return { ...problem, place };
    }
    return problem;
  }

  /** Throws if there were faults, along with what the study's own checks find in other cells. */
  finish(study: Study): Imported {
    const locate = (problem: Problem): Problem => this.locate(problem);
    const problems = checkStudy(study).map(locate);
    if (!this.faults.length) return { study, notes: [...new Set([...this.urgent, ...this.notes])], problems, locate };
    const faulty = new Set(this.faults.map(describePlace));
    const others = problems.filter((problem) => problem.place?.cell && !faulty.has(describePlace(problem)));
    throw new StudyError([...this.faults, ...others]);
  }
}

/** Drops the fields that are undefined, which JSON cannot hold. */
export function defined<T extends object>(entry: T): T {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as T;
}
