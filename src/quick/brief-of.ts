// The design form as a view of a study: the brief that its tables amount to.
import { type LimitPreset, limitPresets } from "../library/limit-presets";
import { findMedium, type Medium } from "../library/media";
import { assumedAnion } from "../study/assumed-anion";
import { mean } from "../numerics/statistics";
import { fromSI, quantityToSI, splitQuantity } from "../properties/units";
import type { DecimalMark } from "../properties/units-text";
import { unitSystem } from "../report/units";
import { hydraulics } from "../simulation/prepare/bed";
import { Lookup } from "../simulation/prepare/lookup";
import { influentOf, readInfluent } from "../simulation/prepare/series";
import { alternativeNames } from "../study/chosen";
import { builtInName, isOrganicCarbonName } from "../study/compound";
import type { InfluentSeries, Quantity } from "../study/rows/beds";
import type { Study } from "../study/study";
import { rounded } from "../study/wording";
import { BED_MEASURES, type Brief, BRIEF_FIELDS, type BriefKey, DEFAULT_MEDIUM, OWN_LIMITS, unitOf } from "./brief";
import { type LabResult, withLabWater } from "./lab-water";
import { priceRow } from "./money";
import { type ChosenPlant, chosenPlant, isSampled } from "../study/roles";
import { familyOf } from "./vessels";
import { sameSubstance } from "./water";

/** The tables hold four figures, so a value that is closer than this to a rounder one was typed as that. */
const ROUNDING = 6e-4;

/** A number as its owner would type it. */
export function typedFigure(value: number, mark?: DecimalMark): string {
  const figure = [1, 2, 3, 4]
    .map((digits) => rounded(value, digits))
    .find((one) => Math.abs(one / value - 1) < ROUNDING);
  return String(figure ?? value).replace(".", mark === "comma" ? "," : ".");
}

/** Without its unit where that is the one beside the box. */
export function typedQuantity(quantity: Quantity, usualUnit: string | undefined, mark?: DecimalMark): string {
  const { value, unit } = splitQuantity(quantity);
  return `${typedFigure(value, mark)}${unit === usualUnit ? "" : ` ${unit}`}`;
}

/** The library's medium for a row of the study, whose name may end in another mesh size. */
function mediumNamed(name: string): { medium: Medium; mesh?: string } | undefined {
  const [, stem, mesh] = /^(.*) (\d+x\d+)$/.exec(name) ?? [];
  const resized = stem ? findMedium(`${stem} 12x40`) : undefined;
  const medium = findMedium(name);
  return medium ? { medium } : resized && { medium: resized, mesh };
}

/** What a scenario is fed, but for the anions that the library has assumed. */
export function feedOf(study: Study, scenario: string | undefined): InfluentSeries[] {
  return study.compounds
    .flatMap(({ name }) => influentOf(study, scenario, name)?.row ?? [])
    .filter((series) => !assumedAnion(series));
}

/** Of one of the study's influents, with non-detects by its rule. */
export function meanOf(study: Study, row: InfluentSeries): LabResult {
  const { curve } = readInfluent(new Lookup(study), { row, path: ["influent", study.influent.indexOf(row)] });
  const detected = row.concentration.some((value) => value > 0);
  return { compound: row.compound, value: mean(Array.from(curve.value)), unit: row.unit, detected };
}

/** The mean of each compound's samples. */
export function waterOf(study: Study, scenario: string | undefined): LabResult[] {
  return feedOf(study, scenario).map((row) => meanOf(study, row));
}

/** The compounds of the plant's water that come from samples, which no form may type over. */
export function sampledCompounds(study: Study): string[] {
  const plant = chosenPlant(study);
  const sampled = plant ? feedOf(study, plant.scenario.name).filter(isSampled) : [];
  return sampled.map(({ compound }) => (isOrganicCarbonName(compound) ? "TOC" : (builtInName(compound) ?? compound)));
}

function withLimits(brief: Brief, { limits = [] }: Study): Brief {
  const isOf = ({ id, limits: rows }: LimitPreset): boolean =>
    limits.some((row) => row.rule === id || rows.some(({ name }) => name === row.name));
  const preset = limitPresets.find(isOf);
  const water = brief.water.map((entry) => {
    const own = limits.find(
      ({ name, compounds }) => name === `${compounds} limit` && sameSubstance(compounds, entry.compound),
    );
    return own?.limit ? { ...entry, limit: typedQuantity(own.limit, undefined, brief.decimalMark) } : entry;
  });
  return { ...brief, water, rule: preset?.id ?? (limits.length > 0 ? OWN_LIMITS : undefined) };
}

function vesselsOf({ sweep, scenario, vessel }: ChosenPlant, { units = "metric", decimalMark }: Brief): Partial<Brief> {
  const usual = (key: BriefKey): string => unitOf(BRIEF_FIELDS[key], units)!;
  const inUsual = (si: number, key: BriefKey): string =>
    typedFigure(fromSI(si, usual(key), key === "flow" ? "flow" : "length"), decimalMark);
  const { flow, length } = hydraulics(vessel);
  const isParallel = scenario.layout === "parallel";
  const trains = isParallel ? scenario.steps.length : (sweep.trains ?? 1);
  const bedMeasure = vessel.adsorbentMass ? "mass" : "length";
  return {
    flow: flow ? inUsual(flow * trains, "flow") : undefined,
    vessels: String(trains * (isParallel ? 1 : scenario.steps.length)),
    arrangement: isParallel || sweep.scheme === "staggered" ? "parallel" : "lead-lag",
    diameter: vessel.diameter && inUsual(quantityToSI(vessel.diameter, "length"), "diameter"),
    bedMeasure,
    bed: vessel.adsorbentMass
      ? typedQuantity(vessel.adsorbentMass, BED_MEASURES.mass.unit[units], decimalMark)
      : inUsual(length, "diameter"),
    temperature: typedQuantity(vessel.temperature, usual("temperature"), decimalMark),
    running: scenario.runTime ? typedFigure(100 * scenario.runTime, decimalMark) : undefined,
  };
}

/** The medium that is set beside the chosen one, as a plant. */
export function rivalPlant(
  study: Study,
  name: string | undefined = alternativeNames(study)[0],
): ChosenPlant | undefined {
  const row = study.sweep?.find(({ scenario }) => name !== undefined && scenario === name);
  return row && chosenPlant({ ...study, sweep: [{ ...row, chosen: "yes" }] });
}

/** The vessels in which that medium was priced. `brief` has the units. */
export function vesselsOfRival(study: Study, brief: Brief): Pick<Brief, "vessels" | "diameter"> | undefined {
  const rival = rivalPlant(study);
  if (!rival) return undefined;
  const { vessels, diameter } = vesselsOf(rival, brief);
  return { vessels, diameter };
}

/** A price that is the library's stays blank. */
function moneyOf({ prices = [], capital = [] }: Study, { scenario }: ChosenPlant, brief: Brief): Partial<Brief> {
  const money: Partial<Brief> = {};
  const typed = (value: number): string => typedFigure(value, brief.decimalMark);
  const isOwn = ({ adsorbent }: { adsorbent: string }): number => Number(adsorbent === scenario.steps[0].adsorbent);
  for (const { adsorbent, price, per, currency = "USD", changeOutFee } of [...prices].sort(
    (a, b) => isOwn(a) - isOwn(b),
  )) {
    const medium = mediumNamed(adsorbent)?.medium;
    if (!medium) continue;
    const library = priceRow(brief, familyOf(medium), adsorbent);
    const isLibrarys = library?.price === price && library.per === per && library.currency === currency;
    money[`${familyOf(medium)}Price`] = isLibrarys ? undefined : `${typed(price)} ${currency}/${per}`;
    if (changeOutFee) money.fee = `${typed(changeOutFee)} ${currency}`;
  }
  const terms = capital.find((row) => (row.scenario ?? scenario.name) === scenario.name);
  return {
    ...money,
    capital: Boolean(terms),
    ...(terms && { years: String(terms.years), interest: typed(100 * terms.interest) }),
  };
}

/** Whether the form can say what the plant is: one of the library's media, in vessels that are all alike. */
export function fitsTheForm(study: Study): boolean {
  const steps = chosenPlant(study)?.scenario.steps ?? [];
  const isLikeFirst = ({ adsorbent, adsorber }: (typeof steps)[number]): boolean =>
    adsorbent === steps[0].adsorbent && adsorber === steps[0].adsorber;
  return steps.length > 0 && steps.every(isLikeFirst) && mediumNamed(steps[0].adsorbent) !== undefined;
}

/**
 * The study must be a checked one. Without a plant that fits the form, the brief has only the water, the media and the
 * limits of the first scenario, for a design to start from.
 */
export function briefOf(study: Study, decimalMark?: DecimalMark): Brief {
  const plant = fitsTheForm(study) ? chosenPlant(study) : undefined;
  const scenario = plant?.scenario ?? study.scenarios[0];
  const { medium, mesh } = mediumNamed(scenario?.steps[0].adsorbent ?? "") ?? {};
  const blank: Brief = {
    name: study.name,
    preparedBy: study.preparedBy,
    preparedFor: study.preparedFor,
    changeOut: study.changeOutRule ?? (chosenPlant(study) ? "annual-average" : undefined),
    units: unitSystem(study),
    decimalMark: decimalMark ?? "point",
    water: [],
    media: medium?.name ?? DEFAULT_MEDIUM,
    mesh,
    arrangement: "lead-lag",
  };
  const brief = withLimits(withLabWater(blank, waterOf(study, scenario?.name)).brief, study);
  return plant ? { ...brief, ...vesselsOf(plant, blank), ...moneyOf(study, plant, blank) } : brief;
}
