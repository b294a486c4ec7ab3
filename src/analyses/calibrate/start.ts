// The study that a fit starts from: with a row for every measured compound, and without the shapes that the library or
// an earlier fit chose.
import { RESIN_DS } from "../../library/screening/resin";
import { quantityToSI } from "../../properties/units";
import { isMajorAnion } from "../../study/compound";
import type { Adsorption } from "../../study/rows/beds";
import type { FittedShape } from "../../study/rows/fitting";
import type { Study } from "../../study/study";
import { rounded } from "../../study/wording";
import { isOfPair, type Pair } from "../shared/parameters";
import { libraryValues } from "./belief";

/** A scan finds a capacity from far off, so any will do. In natural water, traces have a linear isotherm. */
const FIRST_GUESS = {
  carbon: { K: 10, KUnit: "L/g", n: 1 },
  resin: { selectivity: 100, Ds: `${RESIN_DS.value} m²/s` },
};

interface Sampled extends Pair {
  scenario: string;
}

/** Each compound with the adsorbents that it had passed where it was sampled. */
function sampledPairs({ effluent = [], scenarios, changeOuts = [] }: Study): Sampled[] {
  const pairs = effluent.flatMap(({ compound, scenario, step }) => {
    const { name = "", steps = [] } = scenarios.find((row) => row.name === (scenario ?? row.name)) ?? {};
    const refills = changeOuts.filter((row) => (row.scenario ?? name) === name);
    return (refills.length > 0 ? [...steps, ...refills] : steps.slice(0, step)).flatMap(({ adsorbent }) =>
      adsorbent ? { adsorbent, compound, scenario: name } : [],
    );
  });
  return pairs.filter((pair, i) => pairs.findIndex(isOfPair(pair)) === i);
}

function firstGuess(study: Study, { scenario, ...pair }: Sampled): Adsorption {
  const library = libraryValues(study, scenario, pair);
  const capacity = library && rounded(library.capacity);
  if (study.adsorbents.some(({ name, kind }) => name === pair.adsorbent && kind !== "gac"))
    return { ...pair, ...FIRST_GUESS.resin, ...(capacity && { selectivity: capacity }) };
  // A Water asks for a K that fouling has yet to lower.
  if (!library?.isotherm || study.scenarios.some(({ name, water }) => name === scenario && water))
    return { ...pair, ...FIRST_GUESS.carbon };
  return { ...pair, K: capacity, KUnit: library.isotherm.unit, n: library.isotherm.n, KBasis: "apparent" };
}

/** A compound with a row on one bed of a train is meant to pass the others, and jar tests bring their own isotherms. */
export function firstGuesses(study: Study): Adsorption[] {
  const { adsorption, isotherms = [] } = study;
  const pairs = sampledPairs(study);
  const described = pairs.filter((pair) => [...adsorption, ...isotherms].some(isOfPair(pair)));
  return pairs
    .filter(({ compound }) => !isMajorAnion(compound))
    .filter(({ compound, scenario }) =>
      described.every((one) => one.compound !== compound || one.scenario !== scenario),
    )
    .filter(({ compound }) => study.influent.some((series) => series.compound === compound))
    .map((pair) => firstGuess(study, pair));
}

const inSI = (diffusivity = "0 m²/s"): number => rounded(quantityToSI(diffusivity, "diffusivity"));

const chosenFor = ({ shapes = [] }: Study, pair: Pair): FittedShape[] =>
  shapes.filter(isOfPair(pair)).filter(({ factor }) => factor === 1);

/** Whether a row on resin has the Ds that a fit chose. */
export function hasChosenDs(study: Study, row: Adsorption): boolean {
  return chosenFor(study, row).some(({ Ds }) => inSI(Ds) === inSI(row.Ds));
}

/** What the user has typed over a chosen shape or an estimated diffusivity is theirs, and stays. */
function opened(study: Study, row: Adsorption, isInLibrary: boolean): Adsorption {
  const copy = { ...row };
  if (row.K === undefined) {
    // From the same start, the same samples give the same fit.
    return hasChosenDs(study, row) && isInLibrary ? { ...row, Ds: FIRST_GUESS.resin.Ds } : row;
  }
  if (chosenFor(study, row).some(({ shape }) => shape === row.shape)) delete copy.shape;
  for (const { parameter, status, fitted = NaN } of study.fitted?.filter(isOfPair(row)) ?? []) {
    if (status !== "screening estimate" || (parameter !== "Ds" && parameter !== "Dp")) continue;
    if (inSI(row[parameter]) === rounded(fitted)) delete copy[parameter];
  }
  return copy;
}

export function withOpenShapes(study: Study, pairs: (Pair & { isInLibrary: boolean })[]): Study {
  if (study.calibration?.length) return study;
  const adsorption = study.adsorption.map((row) => {
    const pair = pairs.find(isOfPair(row));
    return pair ? opened(study, row, pair.isInLibrary) : row;
  });
  return { ...study, adsorption };
}
