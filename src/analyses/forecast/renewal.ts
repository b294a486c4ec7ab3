// The values that a forecast owns, and so renews: those that the library or a fit has put there. A typed one stays.
import { type Notice, notice, about } from "../../notices/notice";
import type { Adsorption } from "../../study/rows/beds";
import type { FittedValue } from "../../study/rows/fitting";
import type { Study } from "../../study/study";
import { hasChosenDs } from "../calibrate/start";
import { isUntouched } from "../estimate/proposal";
import { isCapacity, isOfPair, type Pair, rowOf } from "../shared/parameters";

/** A value that was only rounded is still the fitted one. */
const ROUNDING = 0.01;

function isAsFitted(row: Adsorption, { parameter, status, fitted, low, high }: FittedValue): boolean {
  if (!isCapacity(parameter) || status === "not determined") return false;
  const [used = NaN, applied] = [row[parameter], fitted ?? low];
  return applied ? Math.abs(used / applied - 1) <= ROUNDING : used <= (high ?? 0);
}

/** On resin a fit also chooses Ds. */
function hasTypedDs(study: Study, row: Adsorption): boolean {
  const { fitted = [], calibration = [] } = study;
  if (row.selectivity === undefined || row.Ds === undefined || calibration.length > 0) return false;
  const isEstimated = fitted.filter(isOfPair(row)).some((one) => one.parameter === "Ds" && isUntouched(row, one));
  return !isEstimated && !hasChosenDs(study, row);
}

function isTyped(study: Study, pair: Pair): boolean {
  const row = rowOf(study, pair);
  if (!row) return false;
  return hasTypedDs(study, row) || !study.fitted?.filter(isOfPair(pair)).some((one) => isAsFitted(row, one));
}

/** `learnt` is `given` with all that its samples teach. The forecast rests on that, also where a typed value stays. */
export function renewed(given: Study, learnt: Study): { revised: Study; notices: Notice[] } {
  const typed = given.adsorption.filter((row) => isTyped(given, row));
  const isKept = (pair: Pair): boolean => typed.some(isOfPair(pair));
  const merged = <Row extends Pair>(own: Row[] = [], found: Row[] = []): Row[] => [
    ...own.filter(isKept),
    ...found.filter((row) => !isKept(row)),
  ];
  const revised: Study = {
    ...given,
    adsorption: learnt.adsorption.map((row) => typed.find(isOfPair(row)) ?? row),
    fitted: merged(given.fitted, learnt.fitted),
    shapes: merged(given.shapes, learnt.shapes),
  };
  for (const key of ["fitted", "shapes"] as const) if (revised[key]?.length === 0) delete revised[key];
  const passedOver = typed.filter((row) => JSON.stringify(row) !== JSON.stringify(rowOf(learnt, row)));
  const notices = passedOver.map(({ adsorbent, compound }) =>
    about(notice("typed-value-stays", { adsorbent }), { compounds: [compound] }),
  );
  return { revised, notices };
}
