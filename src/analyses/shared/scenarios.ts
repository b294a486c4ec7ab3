// Which scenarios an analysis can work on, and which parts of one it needs.
import type { Notice } from "../../notices/notice";
import { YEAR } from "../../properties/time";
import { allMedia } from "../../simulation/history/history";
import type { PreparedScenario, PreparedStep } from "../../simulation/prepare/prepared";
import { prepareScenario } from "../../simulation/prepare/scenario";
import type { RunOptions } from "../../simulation/run-options";
import { chosenScenarios } from "../../simulation/simulate";
import { refuse, StudyError } from "../../study/problem";
import type { Scenario } from "../../study/rows/beds";
import type { Study } from "../../study/study";

/** No medium stays in service for longer, so the search for a breakthrough ends here. */
export const LONGEST_SEARCH = 20 * YEAR;
const SEARCH_GROWTH = 3;

/** The duration to try when a run ended before any limit was reached. */
export function longerSearch(duration: number): number {
  return Math.max(duration, Math.min(LONGEST_SEARCH, duration * SEARCH_GROWTH));
}

/** The solutes whose effluent depends on one another, given one of them. */
export function coupledTo(solutes: Iterable<number>, scenario: PreparedScenario): Set<number> {
  const coupled = new Set(solutes);
  const groups = allMedia(scenario).flatMap((step) => step.groups);
  // A Set's iterator also visits what is added on the way.
  for (const solute of coupled)
    for (const group of groups) if (group.solutes.includes(solute)) group.solutes.forEach((i) => coupled.add(i));
  return coupled;
}

/** Whether organic matter is simulated, and competes with a compound. */
export function meetsOrganicMatter(compound: string, scenario: PreparedScenario): boolean {
  const own = scenario.solutes.findIndex(({ name }) => name === compound);
  return [...coupledTo([own], scenario)].some((i) => scenario.solutes[i].species.measuredAs);
}

/** Leaves out what cannot change the effluent of these solutes. The others' curves then mean nothing. */
export function narrowedTo(solutes: Iterable<number>, scenario: PreparedScenario): PreparedScenario {
  const wanted = new Set(solutes);
  const needed = coupledTo(wanted, scenario);
  const narrowed = (step: PreparedStep): PreparedStep => ({
    ...step,
    groups: step.groups
      .filter((group) => needed.has(group.solutes[0]))
      .map((group) => ({ ...group, problem: { ...group.problem, wanted: group.solutes.map((i) => wanted.has(i)) } })),
  });
  const { steps, history } = scenario;
  return {
    ...scenario,
    steps: steps.map(narrowed),
    ...(history && { history: { ...history, refills: history.refills.map(narrowed) } }),
  };
}

export function isSampled({ effluent = [] }: Study, { name }: Scenario): boolean {
  return effluent.some(({ scenario = name }) => scenario === name);
}

/** For a scenario that was not asked for, whose faults are reported when it is run. */
export function preparedIfSound(study: Study, index: number): PreparedScenario[] {
  try {
    return [prepareScenario(study, index)];
  } catch (error) {
    if (error instanceof StudyError) return [];
    throw error;
  }
}

export function requireScenarios(study: Study, options: RunOptions): number[] {
  const indices = chosenScenarios(study, options.scenarios);
  return indices.length > 0 ? indices : refuse(["scenarios"], "There is no scenario to run. Add one.");
}

/** The logistic curve is drawn through measurements, and would answer every change of an input with the same curve. */
export function requirePredictive({ scenarios }: Study, index: number): void {
  if (scenarios[index].model !== "logistic") return;
  refuse(
    ["scenarios", index, "model"],
    "The model logistic does not follow a change to the bed or its parameters. Choose another model.",
  );
}

export function preparationNotices({ notices, steps }: PreparedScenario): Notice[] {
  return [...notices, ...steps.flatMap((step) => step.notices)];
}
