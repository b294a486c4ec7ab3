// From findings to a study that holds them, with its original values kept in view.
import type { Adsorption } from "../../study/rows/beds";
import type { FittedShape, FittedValue } from "../../study/rows/fitting";
import type { Study } from "../../study/study";
import { rounded } from "../../study/wording";
import { conditionsOf } from "../shared/fitted-with";
import { isCapacity, isOfPair, rowOf, sameParameter, type Setting, turning, withValues } from "../shared/parameters";
import { type Finding, isLearnt, withChosenShapes } from "./finding";
import { type Observed, seriesAfter } from "./observations";
import { reachOfData, waterOf } from "./reach";
import type { FittedParameter } from "./result";

/** More than any interval justifies, and enough that rounding does not move a curve. */
const DIGITS = 4;
/** A shape that is less likely than this moves no P10 or P90. */
const LEAST_WEIGHT = 0.01;

/** Samples that tell nothing beyond the library leave its estimate as it is. */
export function leavesEstimate(study: Study, finding: Finding): boolean {
  const estimate = study.fitted?.find((row) => sameParameter(row, finding.parameter));
  return estimate?.status === "screening estimate" && (!isLearnt(finding) || finding.asLibrary === true);
}

/** The values as they go into the study. `guessed` tells the rows whose first guess was not the user's. */
export function fittedParameters(
  study: Study,
  findings: Finding[],
  observed: Observed[],
  guessed: (key: Finding["parameter"]) => boolean,
): FittedParameter[] {
  const exact = findings.map(({ parameter, value }): Setting => [parameter, Math.exp(value)]);
  return findings.map((finding): FittedParameter => {
    const { parameter, adsorbent, compound, unit, given, value: original } = finding.parameter;
    const turned = parameter === "K" ? turning(exact, finding.parameter) : 1;
    const shown = (logarithm: number): number => rounded(Math.exp(logarithm) * turned, DIGITS);
    const { status, value, low, high, correlation, converged, scenario } = finding;
    const typed = given && !guessed(finding.parameter) ? rounded(original, 12) : undefined;
    const applied = isLearnt(finding) && !leavesEstimate(study, finding) ? shown(value) : typed;
    return {
      parameter,
      compound,
      adsorbent,
      status,
      ...(typed !== undefined && { original: typed }),
      ...(low !== undefined && high !== undefined && { fitted: shown(value) }),
      ...(low !== undefined && { low: shown(low) }),
      ...(high !== undefined && { high: shown(high) }),
      ...(unit && { unit }),
      ...(correlation && { correlation: Number(correlation.toFixed(3)) }),
      ...(isCapacity(parameter) && reachOfData(study, finding.parameter, observed)),
      ...(status === "inferred" && scenario && waterOf(study, scenario, finding.parameter)),
      ...(applied !== undefined && { applied }),
      converged,
    };
  });
}

function shapeRows({ parameter: { compound, adsorbent }, shapes }: Finding): FittedShape[] {
  return (shapes?.tried ?? [])
    .filter(({ weight }) => weight >= LEAST_WEIGHT)
    .map(({ shape, Ds, capacity, weight }) => ({
      compound,
      adsorbent,
      ...(shape ? { shape } : { Ds }),
      factor: rounded(Math.exp(capacity - (shapes?.chosen.capacity ?? capacity)), DIGITS),
      weight: rounded(weight, 2),
    }));
}

/** Where the measured scenarios differ in that, there is nothing to hold a later one to. */
function withConditions(study: Study, row: FittedValue, observed: Observed[]): FittedValue {
  const all = new Set(seriesAfter(row, observed).map(({ scenario }) => conditionsOf(study, scenario, row)));
  const copy = { ...row };
  delete copy.fittedWith;
  const [fittedWith] = all;
  return all.size === 1 && fittedWith ? { ...copy, fittedWith } : copy;
}

/** `start` is the study that was fitted, and `own` the user's. `parameters` are those of the findings, in their order. */
export function revise(
  { start: study, own }: { start: Study; own: Study },
  findings: Finding[],
  parameters: FittedParameter[],
  observed: Observed[],
): Study {
  // Of what has taught nothing, only a value that the user typed is marked: an earlier fit stands, and a blank stays.
  const isWorthARow = (finding: Finding): boolean =>
    isLearnt(finding) ||
    (rowOf(own, finding.parameter) !== undefined &&
      !study.fitted?.some((row) => sameParameter(row, finding.parameter)));
  const kept = findings.filter((finding) => !leavesEstimate(study, finding) && isWorthARow(finding));
  const learnt = kept.filter(isLearnt);
  const isChanged = (row: Adsorption | FittedValue | FittedShape): boolean =>
    learnt.some(({ parameter }) => isOfPair(row)(parameter));
  const resultOf = (finding: Finding): FittedParameter => parameters[findings.indexOf(finding)];
  const changed = withValues(
    withChosenShapes(study, learnt),
    learnt.map((finding) => [{ ...finding.parameter, pivot: undefined }, resultOf(finding).applied ?? NaN]),
  );

  const earlier = study.fitted ?? [];
  const rows = kept.map((finding): FittedValue => {
    const row: FittedValue & Partial<FittedParameter> = { ...resultOf(finding) };
    const first = earlier.find((other) => sameParameter(other, row) && other.unit === row.unit);
    if (first) row.original = first.original;
    for (const key of ["applied", "converged", "original"] as const)
      if (key !== "original" || row.original === undefined) delete row[key];
    return row;
  });
  const refitted = rows.filter(({ parameter }) => isCapacity(parameter));
  const isOutdated = (row: FittedValue): boolean =>
    rows.some((other) => sameParameter(row, other)) ||
    (row.status === "screening estimate" && refitted.some(isOfPair(row)));
  // Where nothing was learnt the user's row comes back: with its shape, or as a blank in place of the first guess.
  const adsorption = changed.adsorption.flatMap((row) => (isChanged(row) ? row : (rowOf(own, row) ?? [])));
  const fitted = [...earlier.filter((row) => !isOutdated(row)), ...rows].map((row) =>
    isCapacity(row.parameter) && row.status !== "screening estimate" && isChanged(row)
      ? withConditions(changed, row, observed)
      : row,
  );
  const isReshaped = (row: FittedShape): boolean => refitted.some(isOfPair(row)) && isChanged(row);
  const shapes = [...(study.shapes ?? []).filter((row) => !isReshaped(row)), ...learnt.flatMap(shapeRows)];
  const revised: Study = { ...changed, adsorption, fitted, shapes };
  if (shapes.length === 0) delete revised.shapes;
  return revised;
}
