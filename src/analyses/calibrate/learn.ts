// What a study's samples teach, starting from the library. `calibrate` offers it, and `forecast` goes on with it.
import type { Curve } from "../../numerics/curve";
import { type Notice, textsOf } from "../../notices/notice";
import { allMedia } from "../../simulation/history/history";
import { Remarks } from "../../simulation/prepare/remarks";
import { prepareScenarios } from "../../simulation/prepare/scenario";
import { ticker } from "../../simulation/progress";
import type { RunOptions } from "../../simulation/run-options";
import { refuse } from "../../study/problem";
import type { Study } from "../../study/study";
import { sampleFaults } from "../history/sample-checks";
import { findParameter, isCapacity, isOfPair, type Parameter, sameParameter, withValues } from "../shared/parameters";
import { isSampled, requirePredictive, requireScenarios } from "../shared/scenarios";
import { libraryValues } from "./belief";
import { remarkOn } from "./doubts";
import { type Finding, isLearnt, unchanged, withChosenShapes } from "./finding";
import { fitCapacities } from "./fit-capacities";
import { fitRates } from "./fit-rates";
import { Samples } from "./misfit";
import { hasDetection, observations, type Observed, referenceOf, seriesAfter } from "./observations";
import { chooseParameters } from "./plan";
import { withReach } from "./reach";
import type { FittedParameter } from "./result";
import { fittedParameters, revise } from "./revision";
import { sitesOf, unsampledIn } from "./sites";
import { firstGuesses, withOpenShapes } from "./start";
import { awaited, curvesFor, prepareAgain, roughly } from "./trials";

const USUAL_ROUNDS = 30;

export interface Learnt {
  /** The user's study, with a first guess for each measured compound that had none. */
  before: Study;
  observed: Observed[];
  findings: Finding[];
  /** In the order of the findings. */
  parameters: FittedParameter[];
  revised: Study;
  notes: string[];
  notices: Notice[];
  /** Those of the notices that no later result repeats. */
  ofSamples: Notice[];
  /** The samples that their scenario's records cannot explain. */
  leftOut: Observed[];
}

export function nothingLearnt(study: Study): Learnt {
  const none = { observed: [], leftOut: [], findings: [], parameters: [], notes: [], notices: [], ofSamples: [] };
  return { ...none, before: study, revised: study };
}

/** Samples that a scenario's records cannot explain are not fitted. */
function observedIn(study: Study, options: RunOptions, remarks: Remarks): Pick<Learnt, "observed" | "leftOut"> {
  const measured = requireScenarios(study, options).filter((i) => isSampled(study, study.scenarios[i]));
  for (const i of measured) requirePredictive(study, i);
  const scenarios = prepareScenarios(study, measured);
  const all = observations(study, scenarios, remarks);
  const nothing = "There is no measured effluent to fit. Add rows to the Measured effluent table.";
  if (all.length === 0) refuse(["effluent"], textsOf(remarks.notices).join(" ") || nothing);
  const faulty = scenarios.filter(
    (one) => all.some(({ scenario }) => scenario === one) && sampleFaults(study, one).length > 0,
  );
  const leftOut = all.filter(({ scenario }) => faulty.includes(scenario));
  return { observed: all.filter((series) => !leftOut.includes(series)), leftOut };
}

function withFindings(study: Study, findings: Finding[]): Study {
  const learnt = findings.filter(isLearnt);
  return withValues(
    withChosenShapes(study, learnt),
    learnt.map(({ parameter, value }) => [parameter, Math.exp(value)]),
  );
}

/** As a study has it now: an estimated Ds goes with 1/K. */
function asItStands(study: Study, parameter: Parameter, observed: Observed[]): Parameter {
  const scenario = prepareAgain(study, referenceOf(seriesAfter(parameter, observed)).scenario);
  const [step] = allMedia(scenario).filter(({ adsorbent }) => adsorbent === parameter.adsorbent);
  const found = findParameter(study, scenario, step, parameter);
  return typeof found === "string" ? parameter : { ...found, pivot: parameter.pivot };
}

/** Compound by compound, each with the others as they then stand. */
async function withRates(
  fit: { study: Study; observed: Observed[]; options: RunOptions; tick(): void },
  capacities: Finding[],
  rates: Parameter[],
): Promise<Finding[]> {
  let findings = capacities;
  for (const compound of new Set(rates.map((rate) => rate.compound))) {
    const isOwn = (one: { compound: string }): boolean => one.compound === compound;
    const own = findings.filter(({ parameter }) => isOwn(parameter));
    const samples = new Samples(fit.observed.filter(isOwn));
    if (samples.detections === 0 || own.some(({ falling }) => falling)) {
      findings = [...findings, ...rates.filter(isOwn).map(unchanged)];
      continue;
    }
    const study = withFindings(fit.study, findings);
    const free = [...own.map(({ parameter }) => parameter), ...rates.filter(isOwn)];
    const now = free.map((parameter) => asItStands(study, parameter, fit.observed));
    const refined = (await fitRates({ ...fit, study, samples }, now)).map((found) => {
      const parameter = free[now.indexOf(found.parameter)];
      // An estimate is known by the value that it had, and a typed one by the user's.
      return { ...found, parameter: parameter.given ? parameter : found.parameter };
    });
    findings = [...findings.filter((one) => !own.includes(one)), ...refined];
  }
  return findings;
}

/** The study must be a checked one. */
export async function learn(study: Study, { onProgress, ...given }: RunOptions): Promise<Learnt> {
  const guessed = firstGuesses(study);
  const before = { ...study, adsorption: [...study.adsorption, ...guessed] };
  const [remarks, ofData] = [new Remarks(), new Remarks()];
  const { observed, leftOut } = observedIn(before, given, ofData);
  const unsampled = unsampledIn(before, observed);
  const open = before.adsorption.flatMap((row) => {
    const own = seriesAfter(row, observed);
    const scenario =
      own.length > 0 ? referenceOf(own).scenario : unsampled.find((one) => isOfPair(row)(one.parameter))?.scenario;
    const isInLibrary = scenario !== undefined && libraryValues(before, scenario.name, row) !== undefined;
    return isInLibrary || own.some(hasDetection) ? { ...row, isInLibrary } : [];
  });
  const start = withOpenShapes(before, open);
  const chosen = chooseParameters(start, [...observed, ...leftOut]);

  const free = chosen.parameters.filter((one) => seriesAfter(one, observed).length > 0);
  const capacities = free.filter(({ parameter }) => isCapacity(parameter));
  const rates = free.filter((one) => !capacities.includes(one));
  const fit = {
    study: withReach(start, capacities, observed),
    observed,
    // A rate is found from small differences between runs.
    options: rates.length > 0 ? given : roughly(observed, study, given),
    tick: ticker(USUAL_ROUNDS, onProgress && ((fraction) => onProgress(fraction, "Fitting the samples"))),
  };
  const scanned = await fitCapacities({ ...fit, sites: sitesOf(start, capacities, unsampled, observed) });
  const order = ({ parameter }: Finding): number =>
    study.compounds.findIndex(({ name }) => name === parameter.compound) * study.adsorbents.length +
    study.adsorbents.findIndex(({ name }) => name === parameter.adsorbent);
  const found = await withRates(fit, scanned.findings, rates);
  const untried = chosen.parameters.filter((one) => !found.some(({ parameter }) => sameParameter(parameter, one)));
  const findings = [...found, ...untried.map(unchanged)].sort((a, b) => order(a) - order(b));
  const curveOf: (series: Observed) => Curve | undefined =
    rates.length > 0
      ? await awaited(curvesFor(withFindings(fit.study, findings), observed, fit.options))
      : (series) => scanned.curves.get(series);

  const values = fittedParameters(start, findings, observed, (key) => guessed.some(isOfPair(key)));
  const parameters = values.map((value, j) => {
    const doubt = remarkOn(start, findings[j], seriesAfter(value, observed), curveOf, remarks);
    return { ...value, ...(doubt && values.find(isOfPair(value)) === value && { doubt }) };
  });
  return {
    before,
    observed,
    findings,
    parameters,
    revised: revise({ start, own: study }, findings, parameters, observed),
    notes: [...remarks.notes, ...ofData.notes],
    notices: [...remarks.notices, ...chosen.notices, ...ofData.notices],
    ofSamples: [...remarks.notices.filter(({ severity }) => severity === "stop"), ...chosen.notices, ...ofData.notices],
    leftOut,
  };
}
