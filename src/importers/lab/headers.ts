// Takes a header such as `Influent PFOA [ng/L]` apart: a compound, a unit, and the rest.
import { findCompound } from "../../properties/compounds";
import { concentrationUnit, isConcentrationUnit, isUnitOf, toSI } from "../../properties/units";
import { memoize } from "../../properties/units-parse";
import { unitChoices } from "../../study/tables/spec";
import { type Header, splitHeader } from "../cells";
import { isSummaryLabel } from "../table";
import { NOT_THE_COMPOUND } from "./compound-names";
import type { Field } from "./mapping";
import { isPointName, trimmed } from "./point-names";
import { LONGEST_HEADER, says } from "./vocabulary";

/** The units of a result that is a share of the influent. */
const SHARE = "C/C0";
export const PERCENT = "% of C0";
const SHARE_OF_INFLUENT =
  /\bc_?(?:t|e|eff|out)? ?(?:\/|_|over) ?c_?(?:0|o|inf?|i)\b|(?:relative|normali[sz]ed)(?: conc\w*\.?)?|breakthrough|(?:fraction|%) of (?:influent|c0)/gi;
/** In brackets anywhere, as the last word or two, or as databases write it: `ngl`, `ug_per_L`. */
const UNIT_PLACES = [
  /(?<=.) ?[[(]([^[\]()]+)[\])]/,
  /(?<=.)[ ,_/.]+(?:in )?([^ ,_/.]+(?:[/_][^ ,_/.]+)?(?: as \w+)?)\.?$/,
  /(?<=.)[ ,_]+(.g(?: ?[NC]\/l|\/l [NC]))$/i,
  /(?:^|[ _])([nµμum]g(?:\/|[ _]?per[ _]?|_)?l)(?=[ _]|$)(?!.as\b)/i,
];
const MOST_NAME_WORDS = 12;

export const isRelative = (unit?: string): boolean => unit === SHARE || unit === PERCENT;
export const unbracketed = (text: string): string => text.replace(/^[[(]([^[\]()]*)[\])]$/, "$1");

/** `PFOA C/C0` and `Breakthrough (%)` as a name and a relative unit. */
export const relativeHeader = memoize((header): Header | undefined => {
  const text = header.normalize("NFKC").replaceAll("_C", " C");
  const name = text.replace(SHARE_OF_INFLUENT, "");
  if (name === text || /1 ?- ?c/i.test(text)) return undefined;
  const unit = /%|percent/i.test(text) ? PERCENT : SHARE;
  return { name: trimmed(name.replace(/[[(][ ,%-]*(percent)?[\])]|%|percent/gi, "")), unit };
});

/** Also finds a unit without brackets, as in `PFOA ng/L` or `time_d`. */
function withUnit(text: string, isUnit: (text: string) => boolean): Header | undefined {
  if (text.length > LONGEST_HEADER) return { name: text };
  const bracketed = splitHeader(text);
  if (isUnit(bracketed.unit ?? text)) return bracketed.unit ? bracketed : { name: "", unit: text };
  for (const place of UNIT_PLACES) {
    const [whole, typed] = place.exec(text) ?? [];
    const unit = typed?.replace(/^(.g)(?:[ _]?per[ _]?)?l$/i, "$1/L").replace("_", "/");
    if (whole && isUnit(unit!)) return { name: trimmed(text.replace(whole, "")), unit };
  }
  return undefined;
}

/** What only looks like a unit is kept as one, so that a wrong unit is reported and not replaced by a default. */
export const concentrationHeader = memoize((text): Header => {
  const { name, unit = "" } = splitHeader(text);
  const isName = !unit || /^(in|out|eff|raw|treated)/i.test(unit) || findCompound(unit);
  const isOdd = /[/%]|^([-–1]|fraction|ratio|dimensionless)$/i.test(unit) || (text.endsWith("]") && !isName);
  return withUnit(text, isConcentrationUnit) ?? relativeHeader(text) ?? (isOdd ? { name, unit } : { name: text });
});

export const timeHeader = (text: string): Header =>
  withUnit(text, (unit) => isUnitOf(unit, "time")) ?? splitHeader(text);

/** Rows such as "MCL" or "Mean", which have no time. */
export function isAnnotation(text: string): boolean {
  const { name } = concentrationHeader(text);
  return isSummaryLabel(name) || says(name, "statistic", "limit") || /^(method|count|n)$/i.test(name);
}

/** The longest run of words that is a compound's name, and the rest. */
function cutName(text: string, isKnown: (name: string) => boolean): string[] {
  if (text.length > LONGEST_HEADER || text.split(/[ _]/).length > MOST_NAME_WORDS) return isKnown(text) ? [text] : [];
  const gaps = [...text.matchAll(/[ _,:/.-]+|$/g)];
  const starts = [0, ...gaps.map((gap) => gap.index + gap[0].length)];
  const cuts = starts.flatMap((start, i) => gaps.slice(i).map(({ index }) => [start, index]));
  const cut = cuts.sort(([a, b], [c, d]) => d - c - (b - a)).find(([a, b]) => isKnown(text.slice(a, b)));
  if (!cut) return [];
  const rest = [text.slice(0, cut[0]), text.slice(cut[1])].map((piece) => unbracketed(trimmed(piece)));
  return [text.slice(...cut), rest.join(" ").trim()];
}

export function readHeader(field: Field, isKnown: (name: string) => boolean): Field {
  let [compound, unit]: (string | undefined)[] = [];
  function read(part: string): string {
    const { name, unit: own = part === "[%]" ? "%" : undefined } = concentrationHeader(part);
    unit ??= own;
    const [found, rest = ""] = compound ? [] : cutName(name, isKnown);
    if (!found || NOT_THE_COMPOUND.test(rest) || cutName(rest, isKnown).length) return name;
    compound = found;
    return rest;
  }
  const [own, above] = [field.heads, field.above].map((parts) => parts.map(read).filter(Boolean));
  const tells = (text: string): boolean =>
    isPointName(text) || (says(text, "flag", "limit", "statistic") && own.every(isPointName));
  const text = [...above.filter(tells), ...own].join(" ");
  return { ...field, compound, unit, text, upper: above.filter((one) => !tells(one)) };
}

function respelling(kind: "concentration" | "time", sizeOf: (unit: string) => string): (unit: string) => string {
  return memoize((unit) => unitChoices(kind).find((choice) => sizeOf(choice) === sizeOf(unit)) ?? unit);
}

/** `ppt` as `ng/L` and `DAYS` as `d`, so that the same data give the same study however they were typed. */
export const usualUnit = respelling(
  "concentration",
  (unit) => concentrationUnit(unit).factor.toPrecision(9) + concentrationUnit(unit).basis,
);
export const usualTimeUnit = respelling("time", (unit) => toSI(1, unit, "time").toPrecision(9));
