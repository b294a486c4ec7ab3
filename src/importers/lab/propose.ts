// Proposes a table's mapping. What the user has chosen wins, and what the rules leave in doubt is asked.
import { cellText, isBlank, looseKey, quote } from "../cells";
import { isNoSample } from "../concentrations";
import { passing, ranked, unique } from "../lists";
import { namedPoints } from "../options";
import { isCasNumber } from "../../properties/cas-numbers";
import { chooseClock } from "./choose-clock";
import { clockRole } from "./clock";
import { answerOf, isSign } from "./flags";
import { concentrationHeader, readHeader } from "./headers";
import { type Field, having, type Mapping, openFields, readChoice, type Result, saying } from "./mapping";
import { isPointName, pointKind } from "./point-names";
import { findResults } from "./results";
import { setFilters } from "./rows";
import { type Rule, ruleFor, RULES } from "./rules";
import { holdsNumbers, isFull, isResult, most, shareOf, some, type Table, textsOf, varies } from "./table";
import type { TableReading } from "./table-reading";
import { limitInTitles, unitInTitles } from "./titles";
import { says } from "./vocabulary";

/** The columns of a long table that name compounds, the one that names the most first; or else one whose header says so. */
function compoundColumns(fields: Field[], isKnown: (name: string) => boolean): Field[] {
  const isWide = fields.some((one) => most(one, isResult) && readHeader(one, isKnown).compound);
  const known = (one: Field): number => shareOf(one, (text) => isKnown(concentrationHeader(text).name));
  const isNamed = (one: Field): boolean =>
    saying("compound")(one) && !saying("statistic", "purpose", "group", "unit")(one);
  const isCas = (one: Field): boolean => most(one, isCasNumber);
  const namesSome = (one: Field): boolean => known(one) > (saying("remark", "location", "name")(one) ? 0.5 : 0);
  const saysSo = (one: Field): boolean => isNamed(one) && most(one, (text) => !isResult(text) && !isNoSample(text));
  const candidates = fields.filter((one) => !isWide || (!one.fromTitle && known(one) > (isNamed(one) ? 0 : 0.5)));
  const inOrder = ranked(candidates, saying(/name/)).sort((a, b) => known(b) - known(a));
  const found = passing(inOrder, (one) => namesSome(one) && !isCas(one), saysSo, namesSome);
  // A column of codes has as many values as the names beside it.
  const isCode = (one: Field): boolean =>
    saying("code")(one) || isCas(one) || textsOf(one).length === textsOf(found[0]).length;
  return found.filter((one) => isNamed(one) || isCode(one));
}

function proposeRoles(table: Table, reading: TableReading, ownRules?: Rule[]): Pick<Mapping, "fields" | "compounds"> {
  const isKnown = (name: string): boolean => reading.findAnalyte(name).known !== "no";
  const fields = openFields(table);
  const choices = fields.map(({ name }) => reading.choice("columns", name, concentrationHeader(name).name));
  const chosen = fields.filter((_, i) => choices[i] && readChoice(choices[i]).role === "compound");
  const free = fields.filter((_, i) => !choices[i]);
  const compounds = unique([...compoundColumns(chosen.length ? chosen : free, isKnown), ...chosen]);
  for (const [i, field] of fields.entries()) {
    Object.assign(field, readHeader(field, compounds.length ? () => false : isKnown));
    const role = compounds.includes(field) ? "compound" : ownRules || field.compound ? undefined : clockRole(field);
    const proposed = role ? { role } : ruleFor(field, [...(ownRules ?? []), ...RULES]);
    Object.assign(field, choices[i] ? readChoice(choices[i]) : proposed);
  }
  // A header that stands beside each result holds flags everywhere, also where its cells happen to show no sign.
  const flagged = having(fields, "flag").flatMap(({ heads, fromTitle }) => (fromTitle ? [] : looseKey(heads.at(-1))));
  for (const one of free) if (flagged.includes(looseKey(one.heads.at(-1))) && !holdsNumbers(one)) one.role = "flag";
  // Beside a column of flags, U in every row may well be for unfiltered.
  const flags = having(free, "flag").filter(({ owner }) => !owner);
  for (const one of flags.some(saying("flag")) ? flags : [])
    if (!says(one.text, "flag") && isFull(one) && !varies(one)) one.doubt = "role";
  return { fields, compounds };
}

/** The one column of points. Those with known or named points come first, and locations before samples' names. */
function choosePoint(fields: Field[], results: Result[], { options }: TableReading): Field | undefined {
  const named = namedPoints(options);
  const hasLabels = results.some(({ label }) => label.length);
  const isPlace = saying("location");
  const isTitle = (one: Field): unknown => one.fromTitle && !varies(one);
  const known = (one: Field): number => (saying(/matrix/)(one) ? 0 : shareOf(one, isPointName));
  const isNamed = (one: Field): boolean => textsOf(one).some((text) => named.includes(looseKey(text)));
  const all = having(fields, "open", "sampling point", "sample type");
  const candidates = all.filter((one) => !isTitle(one) || (!hasLabels && one.text !== "Heading"));
  const [point] = passing(
    ranked(candidates, isPlace, (one) => !saying("name")(one)),
    (one) => varies(one) && (isPlace(one) ? known(one) : known(one) === 1),
    (one) => isPlace(one) && isNamed(one),
    (one) => ["influent", "effluent"].every((kind) => some(one, (text) => pointKind(text) === kind)),
    known,
    (one) => one.role === "sampling point",
    isNamed,
    (one) => isPlace(one) && !isTitle(one) && textsOf(one).length && !saying(/.type|desc|state|count[ry]/)(one),
  );
  if (point) point.role = "sampling point";
  return point;
}

/** Merged cells show in that each value has a blank after it, and differs from the one before. Otherwise a blank is a blank. */
function fillMerged(field: Field, reading: TableReading): void {
  let last = field.cells[0];
  const cells = field.cells.map((cell) => (last = isBlank(cell) ? last : cell));
  const goesOn = (row: number): boolean =>
    isBlank(field.cells[row]) || (isBlank(field.cells[row - 1]) && cellText(cells[row]) !== cellText(cells[row - 1]));
  if (isBlank(cells[0]) || !cells.every((_, row) => !row || goesOn(row))) return;
  field.cells = cells;
  reading.note(`The blanks under ${quote(field.name)} repeat the value before them, as merged cells do.`);
}

/** Where nothing else marks a non-detect, yes and no or short codes under an unknown header may do so. */
function mayMark(field: Field): boolean {
  if (field.unit || field.fromTitle || says(field.text, "incidental", "vessel", "location", "name")) return false;
  const isAll = (test: (text: string) => unknown): boolean => shareOf(field, test) === 1;
  if (isAll((text) => answerOf(text) !== undefined)) return varies(field) || !isFull(field);
  if (says(field.text, "code")) return varies(field) && isAll((text) => /^-?\d$/.test(text));
  return !isFull(field) && isAll((text) => /^[\p{Lu}*#†]{1,2}$/u.test(text));
}

/** A table with rules of its own, such as one of jars, has no clock. */
export function proposeMapping(table: Table, reading: TableReading, ownRules?: Rule[]): Mapping {
  const { fields, compounds } = proposeRoles(table, reading, ownRules);
  const results = findResults(fields, reading);
  const groups = having(fields, "open").filter(({ text }) => !text || says(text, "location", "vessel", "name"));
  for (const one of [...having(fields, "date", "elapsed time", "bed volumes", "compound", "sampling point"), ...groups])
    if (!isFull(one)) fillMerged(one, reading);
  const clock = ownRules ? undefined : chooseClock(fields, reading);
  const point = choosePoint(fields, results, reading);
  const isMarked = results.some((one) => one.flags.some(({ role }) => role !== "remark") || some(one, isSign));
  const advice = "Say whether yes means detected, not detected, usable or rejected, or that it is a flag or unused.";
  for (const one of isMarked ? [] : having(fields, "open").filter(mayMark))
    reading.askAbout(one, `${quote(one.name)} holds yes and no, or codes. ${advice}`);
  setFilters(fields, reading);
  const unit = compounds[0]?.unit ?? unitInTitles(table.titles);
  return { table, fields, compounds, results, clock, point, unit, limit: limitInTitles(table.titles) };
}
