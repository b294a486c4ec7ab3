// The columns of results, and which flags, limits and units belong to each.
import { isConcentrationUnit } from "../../properties/units";
import { looseKey, quote } from "../cells";
import { any, groupsOf, preferred, ranked } from "../lists";
import { isSign, splitFlag } from "./flags";
import { isRelative } from "./headers";
import { type Field, FLAG_ROLES, having, MEASURE_ROLES, type Result, type Role } from "./mapping";
import { isPointName, pointKey, pointKind } from "./point-names";
import { isFilled, isResult, most, shareOf, some, textsOf, titleOf } from "./table";
import type { TableReading } from "./table-reading";
import { says, withoutResultWords, wordsOf } from "./vocabulary";

const namesPlace = (text: string): boolean => isPointName(text) || says(text, "vessel", "location");
const restOf = ({ text }: Field): string => withoutResultWords(text);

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
  const isAllBelow = (one: Field): boolean =>
    one.role === "flag" &&
    !one.chosen &&
    namesPlace(one.text) &&
    !says(one.text, "flag") &&
    shareOf(one, isResult) === 1;
  const free = all.filter((one) => (one.role === "open" || (!plain.length && isAllBelow(one))) && !one.fromTitle);
  const hasPoints = free.some((one) => !most(one, isResult) && some(one, isPointName));
  // "Port 2" heads results, and "Port" the numbers of ports.
  const isSample = ({ text, unit }: Field): unknown =>
    plain.length
      ? !hasPoints && (isPointName(text) || (namesPlace(text) && isConcentrationUnit(unit ?? "")))
      : isPointName(text) ||
        unit ||
        /\d| \S$|^(gac|a?ix)$/i.test(text) ||
        !(hasPoints || says(text, "vessel", "location", "name"));
  if (plain.length) drop(results.filter((one) => restOf(one) && !isSample(one)));
  for (const one of free) if (most(one, isResult) && isSample(one)) one.role = "result";
  // Of several forms of a result the final one counts. One in words may still hold the signs.
  for (const forms of groupsOf(plain, ({ upper }) => upper.join())) {
    const isForm = (form: RegExp) => (one: Field) => textsOf(one).length && form.test(one.text);
    const order = [/^(?!.*text).*(final|report)/i, /^(?!.*text).*(result|conc|konz|ergebnis)/i, /^(?!.*text)/i, /^/];
    const best = preferred(forms, (one) => one.chosen, ...order.map(isForm), any);
    for (const one of forms)
      if (!best.includes(one))
        one.role = some(one, (text) => isSign(text) || splitFlag(text).flag) ? "remark" : "unused";
  }
}

function settleResults(all: Field[], { options, findAnalyte }: TableReading): void {
  const isWide = !having(all, "compound").length && !options.compound;
  for (const one of having(all, "open", "result")) {
    const words = restOf(one).split(" ");
    const name = words.filter((word) => !isPointName(word)).join(" ");
    // A name that nobody knows is a compound's if it has a unit of concentration.
    const isStranger = one.chosen
      ? all.some(({ compound }) => compound)
      : isConcentrationUnit(one.unit ?? "") && !namesPlace(name);
    if (one.of) Object.assign(one, { compound: findAnalyte(one.of).name, text: isPointName(one.text) ? one.text : "" });
    else if (isWide && !one.compound && name && isStranger)
      Object.assign(one, { role: "result", compound: name, text: words.filter(isPointName).join(" ") });
  }
  const results = having(all, "result");
  if (results.some(({ compound }) => compound)) drop(results.filter(({ compound }) => !compound));
  else settleUnnamed(all);
  // A share of the influent beside the concentration itself says nothing new.
  const absolute = having(all, "result").filter(
    ({ unit, text }) => !isRelative(unit) && pointKind(text) !== "influent",
  );
  const repeats = (share: Field): boolean =>
    absolute.some(({ compound, text }) => compound === share.compound && (!share.text || text === share.text));
  drop(having(all, "result").filter((one) => isRelative(one.unit) && repeats(one)));
}

/** Headers over a column count as its point's name if they name a vessel, or are all that tells it from another. */
function labelOf(one: Field, results: Field[]): string[] {
  const twins = results.filter((other) => other.compound === one.compound && restOf(other) === restOf(one));
  function tells(text: string): boolean {
    const others = results.filter(({ upper }) => !upper.includes(text));
    if (says(text, "vessel", "location") && (others.length || /\d| \S$/.test(text))) return true;
    return others.some((other) => twins.includes(other) || (other.text && !restOf(one)));
  }
  // Columns of one header hold repeats of the same samples if they are filled in the same rows.
  const differs = (other: Field): boolean =>
    titleOf(other) === titleOf(one) && other.cells.some((cell, row) => isFilled(cell) !== isFilled(one.cells[row]));
  const besideC0 = /^c[et]?$/i.test(one.text) && results.some(({ text }) => /^c0$/i.test(text));
  return [...one.upper.filter(tells), besideC0 ? "Effluent" : restOf(one), twins.some(differs) ? one.name : ""].filter(
    Boolean,
  );
}

/** The measurements that a companion's header does not rule out. */
function namedBy({ compound, text, upper, of, owner }: Field, measured: Field[]): Field[] {
  if (owner) return measured.filter(({ cells }) => cells === owner.cells);
  if (of) return measured.filter((one) => [one.name, one.compound, "all"].map(looseKey).includes(looseKey(of)));
  const ofCompound = measured.filter((one) => !compound || looseKey(one.compound) === looseKey(compound));
  const ofPoint = preferred(
    ofCompound,
    (one) => restOf(one) && ` ${pointKey(text)} `.includes(` ${pointKey(restOf(one))} `),
    any,
  );
  return preferred(ofPoint, (one) => upper.length && one.upper.join() === upper.join(), any);
}

/** By its header; else, where the header comes again, by its neighbour; else it is of all, and a flag is then in doubt. */
function ownersOf(companion: Field, all: Field[], named: Map<Field, Field[]>): [owners: Field[], isSure: boolean] {
  const candidates = named.get(companion)!;
  if (candidates.length < 2 || companion.of || companion.fromTitle) return [candidates, true];
  const stem = ({ text, compound }: Field): string => `${compound} ${wordsOf(text).replace(/ ?\d+$/, "")}`;
  const kin = having(all, companion.role).filter((one) => !one.of && named.get(one)![0] === candidates[0]);
  const peers = kin.filter((one) => kin.length === candidates.length || stem(one) === stem(companion));
  const row = all.filter((one) => candidates.includes(one) || peers.includes(one));
  const [leads, trails] = [peers.includes(row[0]), peers.includes(row.at(-1)!)];
  const isFlag = having([companion], ...FLAG_ROLES).length > 0;
  // Between results on both sides, letters follow their result, but a sign could lead the next.
  if (peers.length < 2 || (leads ? trails : !trails && some(companion, (text) => /^[<>≤≥=]$/.test(text))))
    return [candidates, !isFlag && peers.length < 2 && (leads || trails)];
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

export function findResults(all: Field[], reading: TableReading): Result[] {
  settleResults(all, reading);
  findLimitUnits(all);
  const results = having(all, "result");
  for (const kinds of having(all, "limit kind")) {
    const limit = closest(having(all, "reporting limit"), kinds, all);
    if (limit) Object.assign(limit, { kinds, doubt: undefined });
  }
  // In a wide table, other measurements may have flags and limits of their own.
  const later = results.some(({ compound }) => compound) ? all.slice(all.indexOf(results[0])) : [];
  const others = having(later, "unused", "open").filter((one) => most(one, isResult) && !says(one.text, "statistic"));
  const measured = all.filter((one) => one.role === "result" || others.includes(one));
  const named = new Map(having(all, ...FLAG_ROLES, ...MEASURE_ROLES).map((one) => [one, namedBy(one, measured)]));
  const owned = new Map(results.map((result): [Field, Field[]] => [result, []]));
  for (const [field, [found, isSure]] of [...named.keys()].map((one) => [one, ownersOf(one, all, named)] as const)) {
    const owners = having(found, "result");
    for (const owner of owners) owned.get(owner)!.push(field);
    const unitsDiffer =
      field.role === "reporting limit" &&
      !field.unit &&
      !field.of &&
      owners.some(({ unit }) => unit !== owners[0].unit);
    if (!isSure || unitsDiffer) field.doubt ??= "owner";
    if (!owners.length) drop([field]);
    if (!owners.length && field.of)
      reading.askAbout(
        field,
        `${quote(field.name)} cannot belong to ${quote(field.of)}: no column of results has that name.`,
      );
  }
  return results.map((field) => {
    const beside = (...roles: Role[]): Field[] => having(owned.get(field)!, ...roles);
    const byName = ranked(
      beside("reporting limit"),
      ({ text }) => says(text, /report|\bm?rl\b/),
      ({ text }) => says(text, "reportingLimit"),
      any,
    );
    const limits = ranked(
      byName,
      (one) => one.chosen,
      (one) => !one.fromTitle && one.doubt !== "role",
      any,
    );
    for (const limit of limits) limit.units = closest(beside("limit unit"), limit, all);
    const [units, basis] = [beside("unit"), beside("basis")].map((candidates) => closest(candidates, field, all));
    return Object.assign(field, { label: labelOf(field, results), flags: beside(...FLAG_ROLES), limits, units, basis });
  });
}
