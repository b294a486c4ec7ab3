// A lab file as the water of a quick design.
import { LIST_OPTIONS } from "../../src/importers/memory";
import { IMPORT_OPTIONS, type ImportOption, type ImportOptions, withPairs } from "../../src/importers/options";
import type { ImportProblem } from "../../src/importers/reading";
import { emptyReview, type Review } from "../../src/importers/review";
import type { Brief } from "../../src/quick/brief";
import { type LabResult, withLabWater } from "../../src/quick/lab-water";
import { describeProblem, StudyError } from "../../src/study/problem";
import type { DoseJars } from "../../src/study/rows/contactors";
import { unitChoices } from "../../src/study/tables/spec";
import { type OpenSource, openSource, type Source, waterOf } from "../../src/workbook/files";

export interface LabWater {
  /** Absent when the file could not be read. The notes then say why. */
  brief?: Brief;
  notes: string[];
  /** `answers` has, for each of the choices, the options with which to read the file again. */
  question?: { option: ImportOption; label: string; choices: readonly string[]; answers: ImportOptions[] };
  /** Beside the question which point is the influent: the water of each, to choose from or to blend. */
  wells?: { name: string; water: LabResult[] }[];
  water?: LabResult[];
  jars?: DoseJars[];
}

/** More points than this are a monitoring network, of which one is chosen. */
const MOST_WELLS = 20;

function questionOf(
  { option, choices: found }: ImportProblem,
  options: ImportOptions,
  review: Review,
): LabWater["question"] {
  const list = LIST_OPTIONS.find((key) => key === option);
  const entry = list && review[list].find(({ choice }) => choice === undefined);
  const choices =
    entry?.choices ??
    found ??
    (option === "unit" ? unitChoices("concentration") : option && IMPORT_OPTIONS[option].choices);
  if (!option || !choices) return undefined;
  const valueOf = (choice: string): string => (entry ? withPairs(options[option], [[entry.name, choice]]) : choice);
  const answers = choices.map((choice) => ({ ...options, [option]: valueOf(choice) }));
  return { option, label: entry?.name ?? IMPORT_OPTIONS[option].label, choices, answers };
}

function failure(
  opened: OpenSource | undefined,
  problems: ImportProblem[],
  options: ImportOptions,
  review: Review,
): LabWater {
  const asked = problems.find(({ option }) => option);
  const notes = problems.map((problem) => describeProblem({ ...problem, message: problem.cause ?? problem.message }));
  const question = asked && questionOf(asked, options, review);
  if (!opened || question?.option !== "influentLabel" || question.choices.length > MOST_WELLS)
    return { notes, question };
  try {
    const wells = question.choices.map((name, i) => ({ name, water: waterOf(opened, question.answers[i]).water }));
    return { notes, question, wells };
  } catch (error) {
    // What one of the wells leaves open is asked once it is chosen.
    if (error instanceof StudyError) return { notes, question };
    throw error;
  }
}

export async function labWater(source: Source, options: ImportOptions, brief: Brief): Promise<LabWater> {
  const review = emptyReview();
  let opened: OpenSource | undefined;
  try {
    opened = await openSource(source, { ...options, asTable: true });
    const { water, jars, notes } = waterOf(opened, options, review);
    const merged = withLabWater(brief, water);
    return { brief: merged.brief, water, jars, notes: [...merged.notes, ...notes] };
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    return failure(opened, error.problems, options, review);
  }
}
