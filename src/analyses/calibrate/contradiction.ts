// The one check that every analysis of beds passes: whether its curves bear out the study's own samples.
import { type Notice, notice } from "../../notices/notice";
import { type Curve, valueAt } from "../../numerics/curve";
import { DAY } from "../../properties/time";
import { quantityToSI } from "../../properties/units";
import { Remarks } from "../../simulation/prepare/remarks";
import type { RunOptions } from "../../simulation/run-options";
import { chosenScenarios } from "../../simulation/simulate";
import { dayInWords } from "../../study/calendar";
import type { Study } from "../../study/study";
import { sampleFaults } from "../history/sample-checks";
import { isCapacity } from "../shared/parameters";
import { isSampled, preparedIfSound } from "../shared/scenarios";
import { hasDetection, observations, type Observed, passedBy } from "./observations";
import { evened } from "./scatter";
import { awaited, curvesFor, roughly } from "./trials";

/**
 * In usual scatters, how far to one side samples must lie. Those that a fit has seen get more room: what it could not
 * follow is the model's own error, and the range allows for that.
 */
const FAR = { unseen: 1.5, seen: 3 };
/** The latest samples decide, or else most of all. Fewer must lie further off, in proportion. */
const LATEST = 3;
/** A fitted row's last sample is rounded. */
const ROUNDING = 1.01;

/** Up to when a fit has seen a series, in s. A small column's reach is on another clock. */
function seenUntil({ fitted = [] }: Study, series: Observed): number {
  const reaches = fitted
    .filter(
      (row) =>
        isCapacity(row.parameter) && row.compound === series.compound && passedBy(series).includes(row.adsorbent),
    )
    .map(({ lastSample = "0 d", smallColumn }) => (smallColumn ? Infinity : quantityToSI(lastSample, "time")));
  return ROUNDING * Math.max(0, ...reaches);
}

/** The indices of the samples that contradict a curve; none if it stands. */
function contradicting(study: Study, series: Observed, curve: Curve): number[] {
  const { time, value, detected, limit, scale, scenario, solute } = series;
  const seen = seenUntil(study, series);
  const sides = time.map((t, i) => {
    // Both above the influent is a spent bed either way.
    const fed = valueAt(scenario.solutes[solute].influent, t) / scale;
    const [model, sample] = [valueAt(curve, t) / scale, value[i]].map((share) => evened(Math.min(share, fed), limit));
    const far = (t > seen ? FAR.unseen : FAR.seen) * Math.max(1, LATEST / time.length);
    return model - sample > far ? 1 : detected[i] && sample - model > far ? -1 : 0;
  });
  const all = [...sides.keys()];
  for (const side of [-1, 1]) {
    const off = all.filter((i) => sides[i] === side);
    const latest = all.slice(-LATEST);
    if (latest.every((i) => off.includes(i))) return latest;
    if (off.length > Math.max(1, all.length / 2)) return off;
  }
  return [];
}

function noticeOf(study: Study, series: Observed, curve: Curve, samples: number[]): Notice {
  const { time, value, detected, scale, scenario, solute, compound } = series;
  const last = samples[samples.length - 1];
  return notice("curves-miss-samples", {
    compound,
    scenario: scenario.name,
    day: dayInWords(study.startDate, time[last] / DAY),
    modelled: valueAt(curve, time[last]),
    measured: value[last] * scale,
    isBelow: !detected[last],
    unit: scenario.solutes[solute].unit,
    isFitted: time[last] <= seenUntil(study, series),
  });
}

/**
 * A stop for the series that the curves contradict most, and for samples that the plant's records cannot explain. Only
 * samples from the media of the scenarios that are run count, and where there are limits only their compounds.
 */
export async function sampleNotices(study: Study, options: RunOptions): Promise<Notice[]> {
  if (!study.effluent?.length) return [];
  const media = chosenScenarios(study, options.scenarios).flatMap((i) =>
    study.scenarios[i].steps.map((step) => step.adsorbent),
  );
  const scenarios = study.scenarios
    .flatMap((row, i) => (isSampled(study, row) && row.model !== "logistic" ? preparedIfSound(study, i) : []))
    .filter(({ steps }) => study.sweep?.length || steps.some(({ adsorbent }) => media.includes(adsorbent)));
  const faults = scenarios.flatMap((scenario) => sampleFaults(study, scenario));
  if (faults.length > 0) return faults;

  const all = observations(study, scenarios, new Remarks());
  const limited = all.filter(({ limit }) => limit < Infinity);
  const observed = limited.length > 0 ? limited : all;
  if (observed.length === 0) return [];
  const curveOf = await awaited(
    curvesFor(study, observed, roughly(observed, study, { ...options, onProgress: undefined })),
  );
  const [worst] = observed
    .map((series) => ({ series, samples: contradicting(study, series, curveOf(series)) }))
    .filter(({ samples }) => samples.length > 0)
    .sort((a, b) => b.series.step - a.series.step || a.series.limit - b.series.limit);
  if (worst) return [noticeOf(study, worst.series, curveOf(worst.series), worst.samples)];

  const isUnused = (series: Observed): boolean =>
    hasDetection(series) &&
    !!study.fitted?.some(
      ({ status, compound, adsorbent }) =>
        status === "screening estimate" && compound === series.compound && passedBy(series).includes(adsorbent),
    );
  return observed.some(isUnused) ? [notice("samples-unused")] : [];
}
