// The shapes that a compound's curve may take, as far as the user has left that open.
import { splitQuantity } from "../../properties/units";
import type { PreparedScenario } from "../../simulation/prepare/prepared";
import { SHAPE_RULES } from "../../simulation/prepare/shapes";
import type { FittedShape } from "../../study/rows/fitting";
import { type Shape, SHAPES } from "../../study/rows/shapes";
import type { Study } from "../../study/study";
import { rounded } from "../../study/wording";
import { type Pair, rowOf } from "../shared/parameters";
import { meetsOrganicMatter } from "../shared/scenarios";

/** On resin, from the steepest curve to the flattest: factors on the Ds that every row must give, if only as a guess. */
const DS_FACTORS = [9, 3, 1, 1 / 3, 1 / 9, 1 / 27];
/** The standard deviation of ln Ds about that guess. */
const DS_SPREAD = 2;
/** The library's own shape, and how much likelier it is than each other one. */
const USUAL: { shape: Shape; odds: number } = { shape: "pore diffusion", odds: 2 };

export interface Candidate extends Pick<FittedShape, "shape" | "Ds"> {
  /** The same for the compounds of a site that have the same shape. */
  kind: string;
  /** How likely it is before the samples are seen. */
  prior: number;
}

/** The shape that the study has. */
export const AS_GIVEN: Candidate = { kind: "as given", prior: 1 };

function onResin(Ds: string): Candidate[] {
  const { value, unit } = splitQuantity(Ds);
  if (!(value > 0)) return [AS_GIVEN];
  return DS_FACTORS.map((factor) => ({
    kind: String(factor),
    Ds: factor === 1 ? Ds : `${rounded(value * factor)} ${unit}`,
    prior: Math.exp(-0.5 * (Math.log(factor) / DS_SPREAD) ** 2),
  }));
}

/** The shapes to try in these scenarios, or else what the user has set that fixes the shape. */
export function candidatesFor(study: Study, pair: Pair, prepared: PreparedScenario[]): Candidate[] | string {
  if (study.calibration?.length) return "the Calibration table says what to fit";
  const row = rowOf(study, pair);
  const adsorbent = study.adsorbents.find(({ name }) => name === pair.adsorbent);
  if (adsorbent?.kind !== "gac") return onResin(row?.Ds ?? "0 m²/s");

  const scenarios = study.scenarios.filter(({ name }) => prepared.some((scenario) => scenario.name === name));
  if (row?.KBasis !== "apparent" && scenarios.some(({ water }) => water)) return "the scenario names a Water";
  if (scenarios.some(({ model = "psdm" }) => !model.endsWith("psdm"))) return "the scenario names a Model";
  if (row?.shape) return "the Adsorption table gives it";
  if (row?.Ds !== undefined || row?.Dp !== undefined) return "a diffusivity is given";
  if ((row?.spdfr ?? adsorbent.spdfr ?? adsorbent.tortuosity) !== undefined) return "an SPDFR or a tortuosity is given";

  // Fouling would count organic matter twice where that is simulated, and takes months that a small column lacks.
  const mayFoul = prepared.every(
    (scenario) =>
      !meetsOrganicMatter(pair.compound, scenario) &&
      scenario.steps.every((step) => !study.adsorbers.find(({ name }) => name === step.adsorber)?.smallColumn),
  );
  return SHAPES.filter((shape) => mayFoul || !SHAPE_RULES[shape].water).map((shape) => ({
    kind: shape,
    shape,
    prior: shape === USUAL.shape ? 1 : 1 / USUAL.odds,
  }));
}
