import { COMPOUNDS, findCompound } from "../../properties/compounds";
import { nameKey } from "../../properties/names";
import { memoize } from "../../properties/units-parse";
import { isOrganicCarbonName } from "../../study/compound";
import type { Study } from "../../study/study";
import { foldName } from "../../study/tables/spec";
import { splitHeader } from "../cells";
import { nameOfCas } from "../../properties/cas-numbers";
import { LONGEST_HEADER } from "./vocabulary";

/** Results that are no compounds, but from which bicarbonate follows. */
export const ALKALINITY = "alkalinity";
export const PH = "pH";

export interface Analyte {
  /** As the study spells it, or else as the table does. */
  name: string;
  /** "built-in" is in the compound table but not in the study. */
  known: "study" | "built-in" | "water" | "no";
  /** The N of "Nitrate as N". */
  basis?: string;
}

const BASIS = /(?:[ ,(]+(?:as|als) |(?:[-_]| \()(?!C\)?$))(N|C|CaCO3)\)?$/i;
/** Brackets after a list name its last item, as in the Water Quality Portal's "Nitrogen, …, (NO2) and (NO3)". */
const LIST = /\b(?:and|und|or|oder|plus)\b|&/i;
const FOOTNOTE_MARK = /(?<=.) ?(?:[⁰¹²³⁴-⁹]+\)?|[*†‡]+|\(\d\))$/;
const WATER: [RegExp, string][] = [
  [/^(field|lab)?ph(value|wert|field|lab)?$/, PH],
  [/^(alkalinity(total45)?|säurekapazität(bis)?(ph)?43|ks43)$/, ALKALINITY],
];
const ORGANIC_CARBON: [RegExp, string][] = [
  [/^(dissolvedorganiccarbon|organiccarbondissolved|carbondissolvedorganic|gelösterorganischerkohlenstoff)$/, "DOC"],
  [/^(totalorganiccarbon|organiccarbontotal|carbontotalorganic|gesamterorganischerkohlenstoff)$/, "TOC"],
];
/** The sum of a compound's isomers or fractions is the compound. */
const WHOLE =
  /^(?:total|gesamt)[ -]|[ ,(-]+(?:total|gesamt|(?:an)?ion|(?<=\()C\d+|linear (?:and|\+|&) branched(?: isomers)?)\)?$/i;
/** A part of a compound, a labelled standard of it, or a sum with others. */
export const NOT_THE_COMPOUND =
  /\b(?:branched|linear|br|verzweigt|sum|summe|surr\w*|labell?ed|d\d)\b|^M\d$|13C|18O|\+/i;

/**
 * What stays the same in the English and German spellings of a chemical name, and in those of an acid and its anion.
 * It allows no slips: hexanoic and heptanoic differ by as little as a typing error does.
 */
function spelling(name: string): string {
  return nameKey(name)
    .replace(/ph/g, "f")
    .replace(/(chlor|fluor|brom)o+/g, "$1")
    .replace(/(?:o?icacid|s(?:ä|ae|a)ure|o?ate?)$/, "at")
    .replace(/essig/, "acet")
    .replace(/(benz|xyl)ol$/, "$1en")
    .replace(/toluol$/, "toluen")
    .replace(/ethylen/, "ethen")
    .replace(/[kz]/g, "c")
    .replace(/(?<=an)e(?=sulf)|(?<=\p{L}{4})e$/u, "");
}

const BY_SPELLING = new Map(
  COMPOUNDS.flatMap((one) => [one.name, ...one.aliases].map((name) => [spelling(name), one] as const)),
);

/** Matches a laboratory's name for a compound to the study's, through spelling, aliases and `Long name (SHORT)`. */
export function analyteFinder(study: Study): (text: string) => Analyte {
  const names = study.compounds.map(({ name }) => String(name));
  const byKey = new Map(names.map((name) => [nameKey(name), name]));
  const byAlias = new Map(names.map((name) => [findCompound(name), name]));
  const strangers = new Map<string, string>();

  function match(typed: string): Analyte | undefined {
    const among = (table: [RegExp, string][]): string | undefined =>
      table.find(([name]) => name.test(nameKey(typed)))?.[1];
    const text = among(ORGANIC_CARBON) ?? nameOfCas(typed) ?? typed;
    const builtIn = findCompound(text) ?? BY_SPELLING.get(spelling(text));
    const own = names.includes(text) ? text : (byKey.get(nameKey(text)) ?? (builtIn && byAlias.get(builtIn)));
    if (own) return { name: own, known: "study" };
    const water = among(WATER);
    if (isOrganicCarbonName(text)) return { name: text.toUpperCase(), known: "built-in" };
    return water ? { name: water, known: "water" } : builtIn && { name: builtIn.name, known: "built-in" };
  }

  function known(text: string): Analyte | undefined {
    const whole = match(text);
    if (whole || text.length > LONGEST_HEADER) return whole;
    if (FOOTNOTE_MARK.test(text)) return known(text.replace(FOOTNOTE_MARK, ""));
    const bare = BASIS.test(text) && known(text.replace(BASIS, ""));
    if (bare) return { ...bare, basis: BASIS.exec(text)![1].replace(/^n$/, "N") };
    if (WHOLE.test(text)) return known(text.replace(WHOLE, ""));
    const [first, second] = text.split(/ [-–/] |[,;] |(?<=acid)-/i).map(match);
    if (first && first.name === second?.name) return first;
    // The brackets may also narrow the name, as in "PFOS (branched)", so they must name the compound themselves.
    const { name, unit: inBrackets = "" } = splitHeader(text);
    const [outer, inner] = [match(name), match(inBrackets)];
    return (outer ? outer.name === inner?.name : !NOT_THE_COMPOUND.test(name) && !LIST.test(name)) ? inner : undefined;
  }

  // Names that nobody knows are still one, however they are spaced.
  const stranger = (text: string): string =>
    strangers.get(foldName(text)) ?? strangers.set(foldName(text), text).get(foldName(text))!;
  return memoize((text) => known(text) ?? { name: stranger(text), known: "no" });
}
