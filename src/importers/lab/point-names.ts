// What the name of a sample or a sampling point says.
import { nameKey } from "../../properties/names";
import { memoize } from "../../properties/units-parse";
import { formatDate } from "../cells";
import { looksLikeDate } from "../dates";
import type { SeriesKind } from "../options";
import { says, wordsOf } from "./vocabulary";

const MEDIUM = "(?:gac|ix|aix|carbon|resin|filter|filtration|treatment|aktivkohle)";
/** Words that mark a sampling point wherever they stand, and those that do so only alone: "raw data" is no influent. */
const POINTS: Record<SeriesKind, { anywhere: RegExp; alone: RegExp }> = {
  influent: {
    anywhere: new RegExp(
      `influent|inlet|inflow|zulauf|rohwasser|\\b(?:infl?|(?:raw|feed) ?water|(?:pre|before|vor) ?${MEDIUM}|${MEDIUM} in$)\\b`,
    ),
    alone: /^(c?in|c0|feed|raw|source|untreated)(water)?$/,
  },
  effluent: {
    anywhere: new RegExp(
      `effluent|outlet|outflow|ablauf|filtrat(?!ion)|reinwasser|\\b(?:effl?|(?:treated|finished) ?water|(?:post|after|nach) ?${MEDIUM}|${MEDIUM} out$)\\b`,
    ),
    alone: /^(c?out|treated|finished|product)(water)?$/,
  },
};
/** A database's key in hexadecimal, which may spell "eff" by chance. */
const MACHINE_KEY = /[\da-f]{8}-[\da-f]{4}-[\da-f]{4}|[\da-f]{20}/i;
const QUALITY_CONTROL =
  /(blank|spiked?|surrogate|rinsate)s?(?![a-z])|control sample(?!.*(replicate|duplicate))|blind(wert|probe)/i;
/** The words of such a name. With others in lower case it is a remark, which may well speak of a blank. */
const OF_CONTROLS = /blank|spike|surr|rins|blind|trip|equip|method|matrix|lab|reagent|week|^\P{Ll}*$/u;
/** The usual codes of matrix spikes, control samples, surrogates, and field, method, equipment and trip blanks. */
const QUALITY_CONTROL_CODE = /(^| )(msd?|sd|lcsd?|lfsmd?|[flmet]r?b|lfb|bsd?|bd|blk|mblk|surr?|ccv|icv)( |$)/;
const REPEAT = /[ _(-]*(?<![\p{L}\d])(?:field )?(?:dup(?:licate)?|fd|replicate)\b\.?\)?/giu;
const PERIOD = /(?<=\S)[ _,-]+\(?(?:week|wk|day|month|round|woche|tag)[ .#]*\d+\)?$/i;
const ROUTINE =
  /^((\d|n|normal|routine|rt|reg(ular)?|grab|composite|sample|samp|field|fs|sa|cs|trg|target|original|initial|primary|confirmation|special|repeat|compliance|investigative|dup(licate)?|fd|lr|replicate|quality|control|msr|obs|environmental|water|stichprobe)( |$))+$/;

export const pointKind = memoize((label): SeriesKind | undefined => {
  if (MACHINE_KEY.test(label)) return undefined;
  // After the name of a place, as in "Well 1 raw", a word stands alone too.
  const [, place = "", last = ""] = /^(.+) (raw|untreated|treated|finished)$/.exec(wordsOf(label)) ?? [];
  const alone = says(place, "vessel", "location") && !/\b(pre|not|non|part\w*)$/.test(place) ? last : nameKey(label);
  const kinds = (["influent", "effluent"] as const).filter(
    (kind) => POINTS[kind].anywhere.test(wordsOf(label)) || POINTS[kind].alone.test(alone),
  );
  return kinds.length === 1 && !QUALITY_CONTROL.test(label) ? kinds[0] : undefined;
});

/** Where a point lies in a train of two beds, if its name says so. The lag's influent is the lead's effluent. */
export function placeInPair(label: string): "between" | "after" | undefined {
  const [words, kind] = [wordsOf(label), pointKind(label)];
  if (/%|\b(port|bed|depth|half)\b/i.test(label) || QUALITY_CONTROL.test(label)) return undefined;
  const [lead, lag] = [/\blead\b/.test(words), /\blag\b/.test(words)];
  if (/\b(mid|midpoint|midfluent|between|intermediate)\b/.test(words)) return "between";
  if (lead === lag || (lead && kind === "influent")) return undefined;
  return lead || kind === "influent" ? "between" : "after";
}

/** Whether the name says where in the plant a sample was taken. */
export const isPointName = (text: string): boolean => Boolean(pointKind(text) ?? placeInPair(text));

/** The same for `INF`, `Inf.` and `influent`. */
export const pointKey = memoize((label) =>
  wordsOf(label)
    .replace(/\binfl?\b/, "influent")
    .replace(/\beffl?\b/, "effluent"),
);

/** Blanks and spikes are often named after the point they were taken at. A bare code such as FB 1 may be a filter bed. */
export function isControl(text: string): boolean {
  const standsAlone = QUALITY_CONTROL.test(text) || !wordsOf(text).includes(" ") || pointKind(text) !== undefined;
  const isOther = (word: string): boolean => !(OF_CONTROLS.test(word) || isRoutine(word) || isPointName(word));
  // Any word may say what kind of blank it is.
  return hasControlCode(text) && standsAlone && !text.split(/\b\p{Lu}\S*|\S+ (?=blank)| /u).some(isOther);
}

export const hasControlCode = (text: string): boolean =>
  QUALITY_CONTROL_CODE.test(wordsOf(text)) || QUALITY_CONTROL.test(text);

/** Whether a sample type is that of an ordinary sample, or of a repeat of one. */
export const isRoutine = (text: string): boolean => ROUTINE.test(wordsOf(text));

const DATE_IN_NAME =
  /(?<![\d.])(?:\d{4}([-/._])\d\d?\1\d\d?|\d\d?([-/._])\d\d?\2\d{4}|(?<!\p{L})\d\d?([-/._])\d\d?\3\d\d|\d\d?[- ]?\p{L}{3}[- ]?(?:\d{4}|\d\d)|20\d{6}|\d{4}20\d\d|\d{6})(?!\d)/gu;

/** The date that a name carries, as it is written there. */
export function dateInName(name: string): string | undefined {
  const dates = [...name.matchAll(DATE_IN_NAME)].map(([text]) => text);
  return dates.find((text) => /^\d+$/.test(text) || looksLikeDate(text.replaceAll("_", "-")));
}

const MONTHS = ["jan", "feb", "m[aä]r", "apr", "ma[yi]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cz]"];

/** A pattern for each day is slow to make, and most names need none. */
const MAY_BE_DAY = new RegExp(`\\d{4}|\\d[./]\\d|${MONTHS.join("|")}`, "i");

/** A day as `Jan 6`, `6Jan25`, `January 2025` or `1/6`, or in four digits or more. */
const dayPattern = memoize((day) => {
  const [year, month, date] = day.split("-").map(Number);
  const [y, m, d] = [`(?:(?:20)?${day.slice(2, 4)}|${year})`, `0?${month}`, `0?${date}`];
  const name = `${MONTHS[month - 1]}[a-z]*\\.?`;
  const inWords = `(?:${d}[ .-]*${name}|${name}[ -]?${d})(?:[ ,-]*${y})?|${name}[ -]?${y}|${m}/${d}|${d}[./]${m}\\.?`;
  const inDigits = `(?=\\d{4})(?:${y}${m}(?:${d})?|(?:${m}${d}|${d}${m})${y}?|${m}${y})(?!\\d)`;
  return new RegExp(`(?<![a-z\\d./])(?:${inWords})(?![./]?\\d)|[ _-]*(?<!\\d)${inDigits}`, "i");
});

const PERIOD_NAME = new RegExp(
  `^(?:(?:${MONTHS.join("|")})(?:uary?|ruary?|ch|z|il|[eiy]|ust|t|(?:t?em|o)ber)?|week|round|month|quarter|event|q|kw|[\\d ])+$`,
);

/** `Jan 2025`, `Round 3` or `Q1`, which say when and not where. A bare 1 may be a port. */
export const namesPeriod = (name: string): boolean => PERIOD_NAME.test(wordsOf(name)) && !/^\d{1,3}$/.test(name);

export const trimmed = (name: string): string => name.replace(/\(\s*\)|^[ _,:/.-]+|[ _,:/.-]+$/g, "").trim();

/** As `Port 2` and `Train A` are, and `Port` is not. */
export const isNumbered = (text: string): boolean => /\d| \S$/.test(text);

/** The point that a sample is named after: its name without the day on which it was taken, or a mark of a duplicate. */
export function withoutDate(name: string, serial: number): string {
  let rest = name.replace(REPEAT, "").replace(PERIOD, "");
  const dated = dateInName(rest);
  if (dated && (/\D/.test(dated) || (!serial && pointKind(name)))) rest = rest.replace(dated, "");
  else if (serial && MAY_BE_DAY.test(rest)) rest = rest.replace(dayPattern(formatDate(Math.floor(serial))), "");
  return rest === name ? name : trimmed(rest);
}

/** `EFF` of `EFF-012` or `EFF week 3`; undefined where the number may be a port's or a vessel's. */
export function withoutSerial(name: string): string | undefined {
  const [, stem, number] = /^(.*?)[ _#-]*(?:\b(?:week|wk|w|day|d|t|s|no\.?) ?)?(\d+)[a-z]?$/i.exec(name) ?? [];
  const last = wordsOf(stem ?? "").replace(/.* /, "");
  return !number || (number.length < 3 && says(last, "vessel", "location", /^[a-rt-z]$/)) ? undefined : trimmed(stem);
}
