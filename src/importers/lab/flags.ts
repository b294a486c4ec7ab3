// What a laboratory's signs, codes and remarks say of a result. One that is not known is never taken for a detection.
import { isConcentrationUnit } from "../../properties/units";
import { memoize } from "../../properties/units-parse";
import { isNonDetectWord } from "../../study/non-detects";
import { listed } from "../../study/wording";
import { looseKey, quote } from "../cells";
import { isNoSample } from "../concentrations";
import { pairsOf } from "../options";
import { refuse } from "../reading";
import { RESULT_NOUN, says } from "./vocabulary";

/** What a user may say that a flag means. */
export const FLAG_CHOICES = ["detected", "non-detect", "left out"] as const;

/** "above" is a lower bound. */
export type Meaning = (typeof FLAG_CHOICES)[number] | "above" | "unknown";

/** Where a result has several flags, the first of these counts. */
export const GRAVEST_FIRST: Meaning[] = ["left out", "unknown", "above", "non-detect", "detected"];

/** By the option Flags. */
export function chosenMeanings(option?: string): (flag: string) => Meaning | undefined {
  const meaningOf = (choice: string): Meaning =>
    FLAG_CHOICES.find((one) => looseKey(one) === looseKey(choice)) ??
    refuse(`A flag cannot mean ${quote(choice)}. Use ${listed(FLAG_CHOICES, "or")}.`);
  const chosen = new Map(pairsOf(option).map(([flag, choice]) => [flag.toLowerCase(), meaningOf(choice)]));
  return (flag) => chosen.get(flag.toLowerCase());
}

const SUBJECT = `^(?:(?:present|detected|${RESULT_NOUN}) )?`;
const BELOW = new RegExp(`${SUBJECT}(?:[<≤＜]=?|less than|below|under|kleiner(?: als)?|unter(?:halb)?)`, "i");
const BELOW_NUMBER = new RegExp(`${BELOW.source} (?=\\d)`, "i");
const ABOVE = new RegExp(`${SUBJECT}(?:[>≥＞]=?|greater than|above|over|größer(?: als)?|über)`, "i");
const NOTHING_FOUND =
  /^(?:(?:the )?(?:analyte |compound )?(?:(?:was )?analy[sz]ed for,? but )?(?:was )?no[nt][ -]?(?:detect(?:ed|able|s)?|found|present)|undetected|absent|nicht nach(?:weisbar|gewiesen)|(?:left[ -])?censored|lt)(?: in (?:the )?sample)?(?: (?:at|above) .*(?:limit|level|[dr]l|result|value))?\.?$/i;
const DISCARDED =
  /^(?:rej(?:ect(?:ed)?)?|invalid|void(?:ed)?|unusable|superseded|do not use|not reported|cancell?ed|verworfen|ungültig)$/i;
const IN_ORDER =
  /^(?:=|==|detect(?:ed|ion|s)?|det|hit|present|estimated?|dnq|empc|tr|trace|detected,? not quantified|accepted|approved|valid(?:ated)?|final|normal|ok|good|pass(?:ed)?|actual|calculated|preliminary|provisional|historical|reviewed|unqualified|nachgewiesen)$/i;

/**
 * The codes that US laboratories agree on: U not detected, R rejected; J and I estimated, B also in the blank,
 * D diluted, E over the calibration, H held too long, and Q, F1, F2 and * for a control outside its limits.
 * Others, such as K, L, M and T, differ between laboratories.
 */
const CODES_OF: [Meaning, RegExp][] = [
  ["non-detect", /^(?:[BDEHIJQ]{0,2}U[BDEHIJQ]{0,3}|[<≤])$/i],
  ["left out", /^[JU]?R[JU]?$/i],
  ["detected", /^(?:[BDEHIJQ]{1,3}\d?|F[12]|0?)$/i],
];
const MOST_LIMIT_WORDS = 4;

const codeMeaning = (code: string): Meaning =>
  isNonDetectWord(code) ? "non-detect" : (CODES_OF.find(([, codes]) => codes.test(code))?.[0] ?? "unknown");

/** "Below" and "above" mean something only with what follows: a number, a limit of the method, or a legal one. */
function boundMeaning(text: string): Meaning | undefined {
  const [below, bound] = [BELOW.test(text), text.replace(BELOW, "").replace(ABOVE, "").trim()];
  if (bound === text) return undefined;
  if (/^[\d.,]*$/.test(bound) || (!below && /^present|range|calibr|upper/i.test(text)))
    return below ? "non-detect" : "above";
  // "Below the reporting level but above the detection level" describes an estimate.
  if (says(bound, "statistic", /\bbut\b.*\b(above|greater)\b/)) return "detected";
  const isLimit = bound.split(" ").length <= MOST_LIMIT_WORDS && says(bound, "limit", "detected", "reportingLimit");
  return isLimit ? (below ? "non-detect" : "detected") : undefined;
}

/** Words, and no codes. */
const isProse = (text: string): boolean => /\p{Ll}{3}|\p{L}{5}/u.test(text);

/** The `<2.5` of `U (<2.5)`. */
export const limitInFlag = (text: string): string | undefined =>
  /^(?:\p{Lu}{1,3} ?)?\(?([<≤] ?[\d.,]+[^()]*)\)?$/u.exec(text)?.[1];

/** Of a cell in a column of flags. The text must not be blank. */
export const flagMeaning = memoize((text): Meaning => {
  if (isAmbiguousWord(text)) return "unknown";
  if (isNonDetectWord(text) || NOTHING_FOUND.test(text) || limitInFlag(text)) return "non-detect";
  if (DISCARDED.test(text)) return "left out";
  if (IN_ORDER.test(text) || isNoSample(text)) return "detected";
  const bound = boundMeaning(text);
  if (bound || isProse(text)) return bound ?? "unknown";
  const meanings = text.split(/[*^]\d|[ ,;/|*^+()[\]†‡#-]/).map(codeMeaning);
  return GRAVEST_FIRST.find((meaning) => meanings.includes(meaning)) ?? "unknown";
});

/** Of a cell of free text, which matters only if it is a flag and nothing else. A lone R there may be an initial. */
export function remarkMeaning(text: string): Meaning {
  // "Field blank" may say what the sample is, or why its result is in doubt.
  if (/^(\w+ )?(blank|spike)$/i.test(text)) return "unknown";
  const { bare, flag = "=" } = splitFlag(text);
  const meaning = flagMeaning(/^[\d.,]+$/.test(bare) ? flag : bare);
  if (/^\p{Lu}{1,2}$/u.test(text)) return meaning === "left out" ? "unknown" : meaning;
  return meaning === "unknown" ? "detected" : meaning;
}

export const isFreeText = (text: string): boolean => isProse(text) && flagMeaning(text) === "unknown";

/** Whether the text says, by itself, that a result is not what its number says. */
export const isSign = (text: string): boolean => !["detected", "unknown"].includes(flagMeaning(text));

/** `MDL` or `Laboratory Reporting Level`, with no sign or number. */
export const namesLimit = (text: string): boolean =>
  says(text, "limit") && flagMeaning(text) === "unknown" && !/\d/.test(text);

/** German reports use it both for "nicht bestimmt" (not determined) and for "nicht bestimmbar" (below the limit). */
export const isAmbiguousWord = (text: string): boolean => /^n\.? ?b\.?$/i.test(text);

const YES = /^(?:y|yes|t|true|1|-1|x|ja?|wahr|✓)$/i;
const NO = /^(?:no?|f|false|0|nein|falsch)$/i;

export const answerOf = (text: string): boolean | undefined =>
  YES.test(text) ? true : NO.test(text) ? false : undefined;

/** The flag of a result that has a line through it. */
export const STRUCK_OUT = "struck out";
const UNCERTAINTY = /(?<=\d) ?\(?(?:±|\+\/-) ?[\d.,]+(?: ?%)?\)?/;
const CODES = String.raw`\(?[A-Z*†‡#][A-Z\d*+^†‡#,/ -]{0,9}\)?`;
/** Where a flag may stand in a result's cell. 10³ and m³ are no footnotes. */
const FLAGGED = [
  `(?<bare>.+?) (?<flag>${STRUCK_OUT})`,
  `(?<bare>.+?)(?<!10|m|⁻) ?(?<flag>(?:(?<![A-Z<])${CODES})?[⁰¹²³⁴-⁹]+)`,
  String.raw`(?<flag>[>≥＞]=?|[A-Z]{1,2}(?= \d)|E(?=\d*\.\d)) ?(?<bare>[\d.,].*)`,
  String.raw`(?<bare>.*?(?:\d[\])]?|/\w?[lL]|pp[tbm]))(?![eE][+-]?\d| ?\(?[A-Z]{2,4}/[A-Z]) ?(?<flag>${CODES})`,
  String.raw`(?<bare>.*\d) (?<flag>[a-z]{1,2})`,
  `(?<bare>[<bBnN][A-Za-z.]{1,4})(?: |(?=[*†‡#]))(?<flag>${CODES})`,
].map((pattern) => new RegExp(`^${pattern}$`));

/** `1.2 JB`, `3.5*`, `E 0.4` and `>100` as the result and its flag. */
export function splitFlag(typed: string): { bare: string; flag?: string } {
  if (typed.length > 60 || /^[\d.,<]*$/.test(typed)) return { bare: typed };
  const text = typed
    .replace(UNCERTAINTY, "")
    .replace(BELOW_NUMBER, "<")
    .replace(/^\(([\d.,]+)\)(?= ?U)/, "$1");
  const { bare = text, flag } = FLAGGED.map((pattern) => pattern.exec(text)?.groups).find(Boolean) ?? {};
  // A lone M is a flag more often than it is moles per litre.
  const isUnit = flag && flag !== "M" && isConcentrationUnit(flag);
  return isUnit || (/^[<\p{L}.]+$/u.test(bare) && !isNonDetectWord(bare)) ? { bare: text } : { bare, flag };
}
