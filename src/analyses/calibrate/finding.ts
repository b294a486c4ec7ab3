// What the samples and the library say of one parameter. Values are logarithms.
import type { PreparedScenario } from "../../simulation/prepare/prepared";
import type { FitStatus } from "../../study/rows/fitting";
import type { Study } from "../../study/study";
import { type Parameter, withShapes } from "../shared/parameters";
import type { Candidate } from "./candidates";

export interface WeighedShape extends Pick<Candidate, "shape" | "Ds"> {
  /** The capacity that goes with it. */
  capacity: number;
  /** The root mean square of the residuals, 1 for the usual scatter. */
  misfit: number;
  weight: number;
}

export interface Finding {
  parameter: Parameter;
  /** By the samples alone. */
  status: FitStatus;
  /** The value to go on with. */
  value: number;
  /** The 95 % interval, or a bound where the library does not close its other side. */
  low?: number;
  high?: number;
  /** Of a rate, with its compound's capacity. */
  correlation?: number;
  /** Of a capacity whose curve's shape was open. */
  shapes?: { tried: WeighedShape[]; chosen: WeighedShape };
  /** The scenario in whose water the library was asked. */
  scenario?: PreparedScenario;
  /** Nothing at its site has broken through, and clean samples have hardly moved the library's value. */
  asLibrary?: boolean;
  /** The effluent falls for no reason that the model knows. */
  falling?: boolean;
  converged: boolean;
}

export const isLearnt = ({ status }: Finding): boolean => status !== "not determined";

export function withChosenShapes(study: Study, findings: Finding[]): Study {
  const chosen = findings.flatMap(({ parameter, shapes }) => (shapes ? { ...parameter, ...shapes.chosen } : []));
  return withShapes(study, chosen);
}

export function unchanged(parameter: Parameter): Finding {
  return { parameter, status: "not determined", value: Math.log(parameter.value), converged: true };
}
