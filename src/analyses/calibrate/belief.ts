// What the library says of a capacity before any sample is seen.
import type { CarbonGrain } from "../../column/problem";
import { normalQuantile } from "../../numerics/special";
import { capacityFactor, foulingTortuosity } from "../../properties/fouling";
import { Lookup } from "../../simulation/prepare/lookup";
import type { PreparedScenario } from "../../simulation/prepare/prepared";
import { prepareScenario } from "../../simulation/prepare/scenario";
import { isOrganicCarbonName } from "../../study/compound";
import { StudyError } from "../../study/problem";
import type { Adsorption, Scenario } from "../../study/rows/beds";
import type { Study } from "../../study/study";
import { bedApplications } from "../estimate/applications";
import { proposeOnCarbon } from "../estimate/on-carbon";
import { proposeOnResin } from "../estimate/on-resin";
import type { Proposal } from "../estimate/proposal";
import { isOfPair, type Pair, type Parameter, withShapes, withValues } from "../shared/parameters";
import { meetsOrganicMatter } from "../shared/scenarios";
import type { Candidate } from "./candidates";

/** Under any shape, the library's K stands for the day on which the effluent reaches this share of the influent. */
const MATCHED_AT = 0.3;
/** A Ds that was typed makes the curve's width depend on K, so the match is repeated. */
const MATCHES = 2;

export interface Belief {
  /** The logarithm of the capacity that agrees with the library, for each candidate shape. */
  centres: number[];
  /** The standard deviation of the library's error. */
  spread: number;
  /** In whose water. */
  scenario: PreparedScenario;
}

/** A scenario as one fresh bed of an adsorbent. One that a change-out brought in goes into the first vessel. */
function freshBed({ scenarios }: Study, scenarioName: string, adsorbent: string): Scenario {
  const [row] = scenarios.filter(({ name }) => name === scenarioName);
  const { adsorber } = row.steps.find((step) => step.adsorbent === adsorbent) ?? row.steps[0];
  return { ...row, layout: undefined, futureFlow: undefined, steps: [{ adsorbent, adsorber }] };
}

/** The library's values for a compound on an adsorbent, in a scenario's water. */
export function libraryValues(study: Study, scenarioName: string, { adsorbent, compound }: Pair): Proposal | undefined {
  const lookup = new Lookup(study);
  const scenario = freshBed(study, scenarioName, adsorbent);
  try {
    const application = bedApplications(lookup, scenario)[0];
    if (isOrganicCarbonName(compound)) return undefined;
    const propose = lookup.adsorbent(adsorbent).row.kind === "gac" ? proposeOnCarbon : proposeOnResin;
    const found = propose(lookup, application, compound);
    return "reason" in found || found.spread === 0 ? undefined : found;
  } catch (error) {
    // The fit itself may need less of the study than the library does.
    if (error instanceof StudyError) return undefined;
    throw error;
  }
}

/**
 * When a fresh bed lets MATCHED_AT through, in s, with fouling as it is at an age. The curve is taken as log-normal with
 * the first two moments of a linear bed (Kubín 1965, Kučera 1965, both unchecked): the mean K·ρ·(1 − ε)·EBCT, and over its square the
 * variance 2·(R/3kf + R²/15De)/((1 − ε)·EBCT). Only ratios of it are used, to centre a belief that is far wider.
 */
function typicalLife({ steps, solutes }: PreparedScenario, pair: Pair, age: number): number {
  const [{ bed, groups }] = steps.filter(({ adsorbent }) => adsorbent === pair.adsorbent);
  const [group] = groups.filter(({ names }) => names.includes(pair.compound));
  const k = group.names.indexOf(pair.compound);
  const { radius, porosity, density, solutes: held } = group.problem.grain as CarbonGrain;
  const { K, n, kf, Ds, Dp, fouling } = held[k];
  const { mean, peak } = solutes[group.solutes[k]];
  const ratio =
    density * K * ((mean || peak) * group.factors[k]) ** (n - 1) * (fouling ? capacityFactor(fouling, age) : 1);
  const effective = (porosity * Dp) / (fouling ? foulingTortuosity(age) : 1) + ratio * Ds;
  const contact = (1 - bed.porosity) * bed.ebct;
  const variance = Math.log1p((2 * (radius / (3 * kf) + radius ** 2 / (15 * effective))) / contact);
  return ratio * contact * Math.exp(normalQuantile(MATCHED_AT) * Math.sqrt(variance) - variance / 2);
}

function libraryRow({ adsorbent, compound, capacity, isotherm, diffusivities: { Dp } }: Proposal): Adsorption {
  const rates = { Ds: "0 m²/s", Dp: `${Dp} m²/s` };
  return { adsorbent, compound, K: capacity, KUnit: isotherm?.unit, n: isotherm?.n, KBasis: "apparent", ...rates };
}

/** Undefined where the library has no value, or one that means something else than the study's K. */
export function beliefOf(
  study: Study,
  scenario: PreparedScenario,
  parameter: Parameter,
  candidates: Candidate[],
): Belief | undefined {
  const library = libraryValues(study, scenario.name, parameter);
  if (!library) return undefined;
  const { spread } = library;
  if (!library.isotherm) return { centres: candidates.map(() => Math.log(library.capacity)), spread, scenario };

  if (meetsOrganicMatter(parameter.compound, scenario) || !scenario.model.endsWith("psdm")) return undefined;

  const bed = freshBed(study, scenario.name, parameter.adsorbent);
  const scenarios = [{ ...bed, compounds: [parameter.compound], duration: `${scenario.duration} s` }];
  const alone: Study = { ...study, scenarios, effluent: [], fitted: [], flows: [], changeOuts: [] };
  const lifeIn = (trial: Study, age: number): number => typicalLife(prepareScenario(trial, 0), parameter, age);
  const life = lifeIn({ ...alone, adsorption: [libraryRow(library)] }, 0);
  const typed = { ...alone, adsorption: study.adsorption.filter(isOfPair(parameter)) };
  const centres = candidates.map((candidate) => {
    const shaped = withShapes(typed, [{ ...parameter, ...candidate }]);
    let K = parameter.value;
    for (let i = 0; i < MATCHES; i++) K *= life / lifeIn(withValues(shaped, [[parameter, K]]), life);
    return Math.log(K);
  });
  return centres.every(Number.isFinite) ? { centres, spread, scenario } : undefined;
}
