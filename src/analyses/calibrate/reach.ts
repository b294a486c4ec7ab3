// How far the samples behind a capacity reach, and in which water. Ranges widen beyond that.
import { largest } from "../../numerics/curve";
import { DAY, MINUTE } from "../../properties/time";
import { backgroundOf } from "../../simulation/prepare/carry-over";
import { Lookup } from "../../simulation/prepare/lookup";
import type { PreparedScenario } from "../../simulation/prepare/prepared";
import { isOrganicCarbonName } from "../../study/compound";
import type { FittedValue } from "../../study/rows/fitting";
import type { Study } from "../../study/study";
import { rounded } from "../../study/wording";
import { inSeries, reachOf } from "../range/model-error";
import { type Pair, type Parameter, rowOf, sameParameter } from "../shared/parameters";
import { meetsOrganicMatter } from "../shared/scenarios";
import { libraryValues } from "./belief";
import { type Observed, passedBy, referenceOf, seriesAfter } from "./observations";

/** The library is asked at this many times the TOC, for its slope. */
const OTHER_TOC = 2;

/** d ln K / d ln TOC by the library. A K that meets fouling or organic matter in the model needs none. */
function tocExponentOf(study: Study, scenario: PreparedScenario, pair: Pair): number | undefined {
  const isFouled =
    rowOf(study, pair)?.KBasis !== "apparent" && study.scenarios.some((s) => s.name === scenario.name && s.water);
  if (isFouled || meetsOrganicMatter(pair.compound, scenario)) return undefined;
  const influent = study.influent.map((series) =>
    isOrganicCarbonName(series.compound)
      ? { ...series, concentration: series.concentration.map((c) => OTHER_TOC * c) }
      : series,
  );
  const [here, there] = [study, { ...study, influent }].map((one) => {
    const { capacity = NaN, isotherm } = libraryValues(one, scenario.name, pair) ?? {};
    return isotherm ? capacity * (isotherm.micrograms || 1) ** isotherm.n : NaN;
  });
  return Number((Math.log(there / here) / Math.log(OTHER_TOC)).toFixed(2)) || undefined;
}

/** What lets a capacity be carried to another water. */
export function waterOf(study: Study, scenario: PreparedScenario, pair: Pair): Partial<FittedValue> {
  const isCarbon = rowOf(study, pair)?.K !== undefined;
  const background = backgroundOf(new Lookup(study), scenario.name, isCarbon);
  if (!background) return {};
  const tocExponent = isCarbon ? tocExponentOf(study, scenario, pair) : undefined;
  return { background: rounded(background, 4), ...(tocExponent && { tocExponent }) };
}

/** Full-size grains count before a small column. `observed` have all passed the adsorbent. */
function extentOf(study: Study, adsorbent: string, observed: Observed[]): Partial<FittedValue> {
  const all = observed.map(({ scenario, step, time }) =>
    reachOf(study, inSeries(scenario, adsorbent, step), adsorbent, largest(time)),
  );
  const fullSize = all.filter(({ smallColumn }) => !smallColumn);
  const reaches = fullSize.length > 0 ? fullSize : all;
  const { smallColumn } = reaches[0];
  const cycles = largest(observed.map((series) => series.cycles));
  return {
    lastSample: `${rounded(largest(reaches.map(({ age }) => age)) / DAY)} d`,
    ebct: `${rounded(largest(reaches.map(({ ebct }) => ebct)) / MINUTE)} min`,
    ...(smallColumn && { smallColumn }),
    ...(cycles > 0 && { cycles }),
  };
}

/** A compound without samples reaches as far as the others on its adsorbent, and for no cycle. */
export function reachOfData(study: Study, pair: Pair, observed: Observed[]): Partial<FittedValue> {
  const own = seriesAfter(pair, observed);
  if (own.length === 0) {
    const others = observed.filter((series) => passedBy(series).includes(pair.adsorbent));
    const { ebct, smallColumn } = others.length > 0 ? extentOf(study, pair.adsorbent, others) : ({} as FittedValue);
    return { ...(ebct && { ebct }), ...(smallColumn && { smallColumn }) };
  }
  const { scenario, solute, scale } = referenceOf(own);
  return {
    ...(rowOf(study, pair)?.K !== undefined && { influent: `${rounded(scale)} ${scenario.solutes[solute].unit}` }),
    ...extentOf(study, pair.adsorbent, own),
    ...waterOf(study, scenario, pair),
  };
}

/** A study whose trial values are carried from one sampled scenario to another, as the fitted ones will be. */
export function withReach(study: Study, capacities: Parameter[], observed: Observed[]): Study {
  const rows = capacities.map(({ parameter, compound, adsorbent }): FittedValue => {
    return {
      parameter,
      compound,
      adsorbent,
      status: "fitted",
      ...reachOfData(study, { compound, adsorbent }, observed),
    };
  });
  const others = (study.fitted ?? []).filter((row) => !rows.some((other) => sameParameter(row, other)));
  return { ...study, fitted: [...others, ...rows] };
}
