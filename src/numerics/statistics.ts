export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function sumOfSquares(values: readonly number[]): number {
  return values.reduce((total, value) => total + value * value, 0);
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(sumOfSquares(values) / values.length);
}

/** The value farthest from 0, with its sign; 0 when there is none. */
export function farthestFromZero(values: readonly number[]): number {
  return values.reduce((farthest, value) => (Math.abs(value) <= Math.abs(farthest) ? farthest : value), 0);
}

/** The share of the observations' variance that a fit explains; undefined when they do not vary. */
export function rSquared(observed: readonly number[], residualSumOfSquares: number): number | undefined {
  if (observed.every((value) => value === observed[0])) return undefined;
  const centre = mean(observed);
  return 1 - residualSumOfSquares / sumOfSquares(observed.map((value) => value - centre));
}

export interface Line {
  intercept: number;
  slope: number;
  /** Standard errors; Infinity with only two points. */
  interceptError: number;
  slopeError: number;
  sumOfSquares: number;
}

/** Ordinary least squares; undefined unless x holds two different values. */
export function fitLine(x: readonly number[], y: readonly number[]): Line | undefined {
  if (x.every((value) => value === x[0])) return undefined;
  const xMean = mean(x);
  const yMean = mean(y);
  const dx = x.map((value) => value - xMean);
  const Sxx = sumOfSquares(dx);
  const slope = sum(dx.map((d, i) => d * (y[i] - yMean))) / Sxx;
  const unexplained = sumOfSquares(dx.map((d, i) => y[i] - yMean - slope * d));
  const variance = x.length > 2 ? unexplained / (x.length - 2) : Infinity;
  return {
    intercept: yMean - slope * xMean,
    slope,
    interceptError: Math.sqrt(variance * (1 / x.length + xMean ** 2 / Sxx)),
    slopeError: Math.sqrt(variance / Sxx),
    sumOfSquares: unexplained,
  };
}
