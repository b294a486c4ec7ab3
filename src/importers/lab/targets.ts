// Where in the plant a sampling point lies, as the option Points says it or as the point's own name does.
import { vesselNames } from "../../study/rows/history";
import { LIMITS, type Study } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import { quote } from "../cells";
import type { SeriesKind } from "../options";
import { refuse } from "../reading";
import { placeInPair, pointKind } from "./point-names";
import { wordsOf } from "./vocabulary";

export interface Target {
  kind: SeriesKind;
  /** The position in the train on the day of the sample, from 1. */
  step?: number;
  vessel?: string;
  scenario?: string;
}

export const LEFT_OUT = "left out";
const CHOICE = /^(?:(influent|effluent)|(?:after )?step ([1-9]\d*)|(?:after )?vessel (.+?))(?: in (.+))?$/i;
const AFTER_VESSEL =
  /^(?:effluent |ablauf )?(after |post |nach )?((?:gac |ix )?(?:vessel|adsorber|contactor|filter|tank|bed|kessel) )?(.+?)(?: (?:effl?|effluent|out|outlet|ablauf))?$/;

export function readTarget(choice: string, { scenarios }: Study): Target | undefined {
  if (foldName(choice) === LEFT_OUT) return undefined;
  const [, kind, step, vessel, named] = CHOICE.exec(choice) ?? [];
  const scenario = scenarios.map(({ name }) => String(name)).find((name) => foldName(name) === foldName(named));
  if ((!kind && !vessel && !(Number(step) <= LIMITS.steps)) || (named && !scenario)) {
    const advice = scenarios.length > 1 ? ` For one scenario, add "in ${scenarios[0].name}".` : "";
    const message = `A sampling point cannot be ${quote(choice)}. Use influent, effluent, "step 1", "vessel A" or "left out".`;
    refuse(message + advice, undefined, "points");
  }
  return { kind: (kind?.toLowerCase() ?? "effluent") as SeriesKind, step: Number(step) || undefined, vessel, scenario };
}

export function targetText(target: Target | undefined): string {
  if (!target) return LEFT_OUT;
  const { kind, step, vessel, scenario } = target;
  return (vessel ? `vessel ${vessel}` : step ? `step ${step}` : kind) + (scenario ? ` in ${scenario}` : "");
}

export const whereOf = ({ kind, step, vessel }: Target): string =>
  vessel ? `after vessel ${vessel}` : step ? `after step ${step}` : `in the ${kind}`;

/** The last step is the effluent. */
export function targetChoices({ scenarios }: Study): string[] {
  function places(steps: Study["scenarios"][number]["steps"] = [], scenario?: string): string[] {
    const inside = steps.slice(1).map((_, i): Target => ({ kind: "effluent", step: i + 1 }));
    const vessels =
      steps.length > 1 ? vesselNames({ steps }).map((vessel): Target => ({ kind: "effluent", vessel })) : [];
    const all: Target[] = [{ kind: "influent" }, ...inside, { kind: "effluent" }, ...vessels];
    return all.map((target) => targetText({ ...target, scenario }));
  }
  const own = scenarios.length > 1 ? scenarios.flatMap(({ name, steps }) => places(steps, String(name))) : [];
  return [...new Set([...places(), ...scenarios.flatMap(({ steps }) => places(steps)), LEFT_OUT, ...own])];
}

/** `After vessel A` or `Lead`, where the trains that the samples are of have such a place. */
export function placeInTrain(label: string, trains: Study["scenarios"]): Target | undefined {
  if (!trains.length) return undefined;
  const [, after, noun, name] = AFTER_VESSEL.exec(wordsOf(label)) ?? [];
  const vesselOf = ({ steps = [] }: (typeof trains)[number]): string | undefined =>
    vesselNames({ steps }).find((own) => [name, `${noun ?? ""}${name}`].includes(wordsOf(own)));
  const vessel = trains.every(vesselOf) ? vesselOf(trains[0]) : undefined;
  const isSaid = after || noun || (vessel && vessel.length > 2);
  if (vessel && isSaid && pointKind(label) !== "influent" && trains.every(({ steps }) => steps.length > 1))
    return { kind: "effluent", vessel };
  const place = trains.every(({ steps, layout }) => steps?.length === 2 && layout !== "parallel") && placeInPair(label);
  return place ? { kind: "effluent", step: place === "between" ? 1 : undefined } : undefined;
}
