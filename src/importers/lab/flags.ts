// What a laboratory's signs, codes and remarks say of a result. One that is not known is never taken for a detection.
import { isConcentrationUnit } from "../../properties/units";
import { memoize } from "../../properties/units-parse";
import { isNonDetectWord } from "../../study/non-detects";
import { isNoSample } from "../concentrations";
import { RESULT_NOUN, says } from "./vocabulary";

/** What a user may say that a flag means. */
export const FLAG_CHOICES = ["detected", "non-detect", "left out"] as const;

/** "above" is a lower bound. */
export type Meaning = (typeof FLAG_CHOICES)[number] | "above" | "unknown";

/** Where a result has several flags, the first of these counts. */
export const GRAVEST_FIRST: Meaning[] = ["left out", "unknown", "above", "non-detect", "detected"];

const SUBJECT = `^(?:(?:present|detected|${RESULT_NOUN}) )?`;
const BELOW = new RegExp(`${SUBJECT}(?:[<≤＜]=?|less than|below|under|kleiner(?: als)?|unter(?:halb)?)`, "i");
const BELOW_NUMBER = new RegExp(`${BELOW.source} (?=\\d)`, "i");
const ABOVE = new RegExp(`${SUBJECT}(?:[>≥＞]=?|greater than|above|over|größer(?: als)?|über)`, "i");
const NOTHING_FOUND =
  /^(?:(?:the )?(?:analyte |compound )?(?:(?:was )?analy[sz]ed for,? but )?(?:was )?no[nt][ -]?(?:detect(?:ed|able|s)?|found|present)|undetected|absent|nicht nach(?:weisbar|gewiesen)|(?:left[ -])?censored|lt)(?: in (?:the )?sample)?(?: (?:at|above) .*(?:limit|level|[dr]l|result|value))?\.?$/i;
const DISCARDED =
  /^(?:rej(?:ect(?:ed)?)?|invalid|void(?:ed)?|unusable|do not use|not reported|cancell?ed|verworfen|ungültig)$/i;
const IN_ORDER =
  /^(?:=|==|detect(?:ed|ion|s)?|det|hit|present|estimated?|dnq|empc|tr|trace|detected,? not quantified|accepted|approved|valid(?:ated)?|final|normal|ok|good|pass(?:ed)?|actual|calculated|preliminary|provisional|historical|reviewed|unqualified|nachgewiesen)$/i;

/**
 * The codes that US laboratories agree on: U not detected, R rejected; J and I estimated, B also in the blank,
 * D diluted, E over the calibration, H held too long, and Q, F1, F2 and * for a control outside its limits.
 * Others, such as K, L, M and T, differ between laboratories.
 */
const UNDETECTED_CODE = /^[BDEHIJQ]*U[BDEHIJQ]*$/i;
const REJECTED_CODE = /^[JU]?R[JU]?$/i;
const HARMLESS_CODE = /^(?:[BDEHIJQ]{1,3}\d?|F[12]|0?)$/i;
const LONGEST_CODE = 4;
const MOST_LIMIT_WORDS = 4;

function codeMeaning(code: string): Meaning {
  if (isNonDetectWord(code) || /^[<≤]$/.test(code)) return "non-detect";
  if (code.length > LONGEST_CODE) return "unknown";
  if (UNDETECTED_CODE.test(code)) return "non-detect";
  return REJECTED_CODE.test(code) ? "left out" : HARMLESS_CODE.test(code) ? "detected" : "unknown";
}

/** "Below" and "above" mean something only with what follows: a number, a limit of the method, or a legal one. */
function boundMeaning(text: string): Meaning | undefined {
  const [below, above] = [BELOW.exec(text), ABOVE.exec(text)];
  const sign = below ?? above;
  if (!sign) return undefined;
  const bound = text.slice(sign[0].length).trim();
  if (/^[\d.,]*$/.test(bound)) return below ? "non-detect" : "above";
  if (above && /^present|range|calibr|upper/i.test(text)) return "above";
  // "Below the reporting level but above the detection level" describes an estimate.
  if (says(bound, "statistic") || (below && /\bbut\b.*\b(above|greater)\b/i.test(bound))) return "detected";
  if (bound.split(" ").length > MOST_LIMIT_WORDS) return undefined;
  if (!says(bound, "limit", "detected", "reportingLimit")) return undefined;
  return below ? "non-detect" : "detected";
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
export const remarkMeaning = memoize((text): Meaning => {
  const { bare, flag } = splitFlag(text);
  if (/^[\d.,]+$/.test(bare)) return flag ? flagMeaning(flag) : "detected";
  const meaning = flagMeaning(bare);
  const isCode = /^\p{Lu}{1,2}$/u.test(text);
  if (isCode) return meaning === "left out" ? "unknown" : meaning;
  return meaning === "unknown" ? "detected" : meaning;
});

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
/** Only the table's author knows what these mean. */
const FOOTNOTE = new RegExp(`^(.+?) ?([⁰¹²³⁴-⁹]+|${STRUCK_OUT})$`);
const UNCERTAINTY = /(?<=\d) ?\(?(?:±|\+\/-) ?[\d.,]+(?: ?%)?\)?/;
const CODES = String.raw`\(?[A-Z*†‡#][A-Z\d*+^†‡#,/ -]{0,9}\)?`;
const TRAILING_FLAG = new RegExp(String.raw`^(.*?(?:\d[\])]?|/\w?[lL]|pp[tbm]))(?![eE][+-]?\d) ?(${CODES})$`);
const LEADING_FLAG = /^([>≥＞]=?|[A-Z]{1,2}(?= \d)|E(?=\d*\.\d)) ?([\d.,].*)$/;
const SMALL_FLAG = /^(.*\d) ([a-z]{1,2})$/;
const FLAGGED_WORD = new RegExp(`^(\\S+?)(?: |(?=[*†‡#]))(${CODES})$`);

/** `1.2 JB`, `3.5*`, `E 0.4` and `>100` as the result and its flag. */
export function splitFlag(typed: string): { bare: string; flag?: string } {
  if (typed.length > 60 || /^[\d.,<]*$/.test(typed)) return { bare: typed };
  const text = typed
    .replace(UNCERTAINTY, "")
    .replace(BELOW_NUMBER, "<")
    .replace(/^\(([\d.,]+)\)(?= ?U)/, "$1");
  const [, noted, note] = FOOTNOTE.exec(text) ?? [];
  // 10³ and m³ are no footnotes, and a code that the footnote follows must not get lost.
  if (note && !/(?:10[⁻]?|m|⁻)$/.test(note === STRUCK_OUT ? "" : noted)) {
    const { bare, flag } = splitFlag(noted);
    return { bare, flag: flag && note !== STRUCK_OUT ? flag + note : note };
  }
  const [, before, number] = LEADING_FLAG.exec(text) ?? [];
  if (number) return { bare: number, flag: before };
  const [, bare, flag] = TRAILING_FLAG.exec(text) ?? SMALL_FLAG.exec(text) ?? [];
  if (flag && !isConcentrationUnit(flag) && !/^\(?[A-Z]{2,4}\/[A-Z]/.test(flag)) return { bare, flag };
  const [, word, codes] = FLAGGED_WORD.exec(text) ?? [];
  return codes && isNonDetectWord(word) && !isNonDetectWord(text) ? { bare: word, flag: codes } : { bare: text };
}
