// The columns of results, and which flags, limits and units belong to each.
import { isConcentrationUnit } from "../../properties/units";
import { looseKey, quote } from "../cells";
import { groupsOf, preferred, ranked } from "../lists";
import { isSign, splitFlag } from "./flags";
import { isRelative } from "./headers";
import { type Field, FLAG_ROLES, having, isChosen, MEASURE_ROLES, type Result, type Role, saying } from "./mapping";
import { isNumbered, isPointName, pointKey, pointKind } from "./point-names";
import { isFilled, isResult, most, some, textsOf, titleOf } from "./table";
import type { TableReading } from "./table-reading";
import { says, withoutResultWords, wordsOf } from "./vocabulary";

/** Of several forms of a result, the final one counts. */
const FORMS = [
  /^(?!.*text).*(final|report|formatted)/,
  /^result$/,
  /^(?!.*text).*(result|conc|konz|ergebnis)/,
  /^(?!.*text)/,
];

const namesPlace = (text: string): boolean => isPointName(text) || says(text, "vessel", "location");
const restOf = ({ text }: Field): string => withoutResultWords(text);
const compoundOf = ({ compound }: Field): string | undefined => compound;

function drop(fields: Field[]): void {
  for (const one of fields) if (!one.chosen) one.role = "unused";
}

/** With no compound in any header, the results stand under a word such as Result, or under the names of points. */
function settleUnnamed(all: Field[]): void {
  const results = having(all, "result");
  // A database may wrap the word in others, as in gm_result or result_va.
  if (results.length === 1 && restOf(results[0]) && !namesPlace(results[0].text)) results[0].text = "result";
  const plain = results.filter((one) => !restOf(one));
  // Among columns that are named for points, one with nothing but ND holds results too.
  const below = having(all, "flag").filter((one) => !one.chosen && namesPlace(one.text) && !says(one.text, "flag"));
  const free = [...having(all, "open"), ...(plain.length ? [] : below)].filter((one) => !one.fromTitle);
  const hasPoints = free.some((one) => some(one, isPointName));
  // "Port 2" heads results, and "Port" the numbers of ports.
  const isOther = (text: string): boolean => hasPoints || says(text, "vessel", "location", "name", "incidental");
  const isPort = ({ text, unit }: Field): unknown =>
    unit || isNumbered(text) || /^(gac|a?ix)$/i.test(text) || !isOther(text);
  const isSample = (one: Field): unknown =>
    plain.length ? !hasPoints && isPointName(one.text) : isPointName(one.text) || isPort(one);
  if (plain.length) drop(results.filter((one) => restOf(one) && !isSample(one)));
  for (const one of free)
    if (most(one, isResult) && isSample(one)) Object.assign(one, { role: "result", doubt: undefined });
  for (const forms of groupsOf(plain, ({ upper }) => upper.join())) {
    const filled = preferred(forms, isChosen, (one) => textsOf(one).length);
    const best = preferred(filled, isChosen, ...FORMS.map((form) => saying(form)));
    // One in words may still hold the signs.
    for (const one of forms)
      if (!best.includes(one))
        one.role = some(one, (text) => isSign(text) || splitFlag(text).flag) ? "remark" : "unused";
  }
}

function settleResults(all: Field[], { options, findAnalyte }: TableReading): void {
  const isWide = !having(all, "compound").length && !options.compound;
  for (const one of having(all, "open", "result")) {
    const words = restOf(one).split(" ");
    const [name, text] = [false, true].map((is) => words.filter((word) => isPointName(word) === is).join(" "));
    // A name that nobody knows is a compound's if it has a unit of concentration.
    const isStranger = one.chosen ? all.some(compoundOf) : isConcentrationUnit(one.unit ?? "") && !namesPlace(name);
    const compound = one.of ? findAnalyte(one.of).name : isWide && !one.compound && isStranger && name;
    if (compound) Object.assign(one, { role: "result", compound, text });
  }
  if (having(all, "result").some(compoundOf)) drop(having(all, "result").filter(({ compound }) => !compound));
  else settleUnnamed(all);
  // A share of the influent beside the concentration itself says nothing new.
  const results = having(all, "result");
  const absolute = results.filter(({ unit, text }) => !isRelative(unit) && pointKind(text) !== "influent");
  const repeats = (share: Field): boolean =>
    absolute.some(({ compound, text }) => compound === share.compound && (!share.text || text === share.text));
  drop(results.filter((one) => isRelative(one.unit) && repeats(one)));
}

/** Headers over a column count as its point's name if they name a vessel, or are all that tells it from another. */
function labelOf(one: Field, results: Field[]): string[] {
  const twins = results.filter((other) => other.compound === one.compound && restOf(other) === restOf(one));
  function tells(text: string): boolean {
    const others = results.filter(({ upper }) => !upper.includes(text));
    if (namesPlace(text) && (others.length || isNumbered(text))) return true;
    return others.some((other) => twins.includes(other) || (other.text && !restOf(one)));
  }
  // Columns of one header hold repeats of the same samples if they are filled in the same rows.
  const differs = (other: Field): boolean =>
    titleOf(other) === titleOf(one) && other.cells.some((cell, row) => isFilled(cell) !== isFilled(one.cells[row]));
  const own = says(one.text, /^c[et]?$/) && results.some(saying(/^c0$/)) ? "Effluent" : restOf(one);
  return [...one.upper.filter(tells), own, twins.some(differs) ? one.name : ""].filter(Boolean);
}

/** The measurements that a companion's header does not rule out. */
function namedBy({ compound, text, upper, of, owner }: Field, measured: Field[]): Field[] {
  if (owner) return measured.filter(({ cells }) => cells === owner.cells);
  if (of) return measured.filter((one) => [one.name, one.compound, "all"].map(looseKey).includes(looseKey(of)));
  const ofCompound = measured.filter((one) => !compound || looseKey(one.compound) === looseKey(compound));
  const ofPoint = preferred(ofCompound, (one) => ` ${pointKey(text)} `.includes(` ${pointKey(restOf(one)) || "-"} `));
  return preferred(ofPoint, (one) => upper.length && one.upper.join() === upper.join());
}

/** By its header; else, where the header comes again, by its neighbour; else it is of all, and a flag is then in doubt. */
function ownersOf(companion: Field, all: Field[], named: Map<Field, Field[]>): [owners: Field[], isSure: boolean] {
  const candidates = named.get(companion)!;
  if (candidates.length < 2 || companion.of || companion.fromTitle) return [candidates, true];
  const stem = ({ text }: Field): string => wordsOf(text).replace(/ ?\d+$/, "");
  const kin = having(all, companion.role).filter((one) => named.get(one)![0] === candidates[0]);
  const peers = kin.filter((one) => kin.length === candidates.length || stem(one) === stem(companion));
  const row = all.filter((one) => candidates.includes(one) || peers.includes(one));
  const [leads, trails] = [peers.includes(row[0]), peers.includes(row.at(-1)!)];
  const isFlag = having([companion], ...FLAG_ROLES).length > 0;
  // Between results on both sides, letters follow their result, but a sign could lead the next.
  if (peers.length < 2 || (leads ? trails : !trails && some(companion, (text) => /^[<>≤≥=]$/.test(text))))
    return [candidates, !isFlag && peers.length < 2 && (leads || trails)];
  // From here on each follows its results: "rcrc" is one to each, and "rrcrrc" one to each pair.
  if (leads) row.reverse();
  const runs = row.map((one) => (peers.includes(one) ? "c" : "r")).join("");
  const [end, isOfOne] = [runs.lastIndexOf("r", row.indexOf(companion)) + 1, /(^|c)rc/.test(runs)];
  return [row.slice(isOfOne ? end - 1 : runs.lastIndexOf("c", end - 1) + 1, end), !isFlag || isOfOne];
}

/** The column whose header has most in common with that of `owner`, and then the nearest after it. */
function closest(candidates: Field[], owner: Field, all: Field[]): Field | undefined {
  const words = wordsOf(owner.text).split(" ");
  const score = (one: Field): number => {
    const [own, distance] = [wordsOf(one.text).split(" "), all.indexOf(one) - all.indexOf(owner)];
    const likeness = own.filter((word) => words.includes(word)).length - own.length / 10;
    return likeness - (distance > 0 ? distance : 0.5 - distance) / 1000 - (one.fromTitle ? 1 : 0);
  };
  return candidates.sort((a, b) => score(b) - score(a))[0];
}

/** In "Result, Units, RL, Units" and in "Units, Result, Units, RL", the second is the limit's. */
function findLimitUnits(all: Field[]): void {
  const units = having(all, "unit").filter(({ fromTitle, owner }) => !fromTitle && !owner);
  const beside = (one: Field, side: number): Role | undefined => all[all.indexOf(one) + side]?.role;
  const side = beside(units[0], 1) === "result" && beside(units[0], -1) !== "result" ? 1 : -1;
  const ofLimits = units.filter((one) => !says(one.text, "result") && beside(one, side) === "reporting limit");
  if (ofLimits.length < units.length) for (const one of ofLimits) if (!one.chosen) one.role = "limit unit";
}

/** The companions of each column of results. */
function findCompanions(all: Field[], results: Field[], reading: TableReading): Map<Field, Field[]> {
  // In a wide table, other measurements may have flags and limits of their own.
  const later = results.some(compoundOf) ? all.slice(all.indexOf(results[0])) : [];
  const others = having(later, "unused", "open").filter((one) => most(one, isResult) && !says(one.text, "statistic"));
  const measured = all.filter((one) => one.role === "result" || others.includes(one));
  const named = new Map(having(all, ...FLAG_ROLES, ...MEASURE_ROLES).map((one) => [one, namedBy(one, measured)]));
  const owned = new Map(results.map((result): [Field, Field[]] => [result, []]));
  for (const [field, [found, isSure]] of [...named.keys()].map((one) => [one, ownersOf(one, all, named)] as const)) {
    const { role, unit, of, name } = field;
    const owners = having(found, "result");
    const lacksUnit = role === "reporting limit" && !unit && !of && !having(all, "limit unit").length;
    if (!isSure || (lacksUnit && owners.some((one) => one.unit !== owners[0].unit))) field.doubt ??= "owner";
    if (!owners.length) drop([field]);
    if (!owners.length && of)
      reading.askAbout(field, `${quote(name)} cannot belong to ${quote(of)}, which is no result.`);
    for (const owner of owners) owned.get(owner)!.push(field);
  }
  return owned;
}

export function findResults(all: Field[], reading: TableReading): Result[] {
  settleResults(all, reading);
  findLimitUnits(all);
  for (const kinds of having(all, "limit kind"))
    Object.assign(closest(having(all, "reporting limit"), kinds, all) ?? {}, { kinds, doubt: undefined });
  const results = having(all, "result");
  const companions = findCompanions(all, results, reading);
  return results.map((field) => {
    const beside = (...roles: Role[]): Field[] => having(companions.get(field)!, ...roles);
    const byName = ranked(beside("reporting limit"), saying(/report|\bm?rl\b/), saying("reportingLimit"));
    const limits = ranked(byName, isChosen, (one) => !one.fromTitle && one.doubt !== "role");
    for (const limit of limits) limit.units = closest(beside("limit unit"), limit, all);
    const [units, basis] = [beside("unit"), beside("basis")].map((candidates) => closest(candidates, field, all));
    return Object.assign(field, { label: labelOf(field, results), flags: beside(...FLAG_ROLES), limits, units, basis });
  });
}
