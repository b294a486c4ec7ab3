// Chooses the one column that says when, among the several that a table may have.
import { convert, isUnitOf } from "../../properties/units";
import { formatDate, quote, quotedList } from "../cells";
import { dateReader } from "../dates";
import { passing, ranked } from "../lists";
import { timeUnitOf } from "./clock";
import { type Field, having, isChosen, nameOf, saying } from "./mapping";
import { dateInName } from "./point-names";
import { isDate, isNumber, most, shareOf, textAt, textsOf, varies } from "./table";
import type { TableReading } from "./table-reading";

/** A bed that runs less than an hour a day is rarer than an hour of the day under "Hours". */
const SLOWEST_PACE = 1 / 24;

const [isHandling, isSampling] = [saying("handling"), saying("sampling")];
const isPlain = saying(/^(date|datum|time|timestamp|day|tag|zeit)(and)?(time|uhrzeit)?([dmy]{6,8}|local|utc)?$/);
const isOfSampling = (date: Field): boolean => isSampling(date) && !isHandling(date);
/** Some databases know only when the sampling ended. */
const mayBeOfSampling = (date: Field): boolean =>
  !saying("handling", /^start(up|date)/)(date) || (isSampling(date) && saying(/end\b/)(date));

/** NaN where a date cannot be read without a question. */
function daysOf(column: Field): number[] {
  const read = dateReader(textsOf(column));
  return column.cells.map((cell) => {
    try {
      return Math.floor(read(cell)!);
    } catch {
      return NaN;
    }
  });
}

/** Whether a count beside the dates is the time in service: it rises with them, and does not repeat the calendar. */
function countsService(count: Field, unit = "", date: Field): boolean {
  const numberAt = (row: number): number => parseFloat(textAt(count, row).replace(/,(?=\d{3})/, ""));
  const pairs = daysOf(date).flatMap((day, row) => (Number.isNaN(day + numberAt(row)) ? [] : [[day, numberAt(row)]]));
  const isCalendar = ([day, n]: number[]): boolean => {
    const [, month, ofMonth] = formatDate(day).split("-").map(Number);
    return unit === "week" ? n > 0 && Math.abs(((month - 1) * 30.4 + ofMonth) / 7 + 0.5 - n) < 1.5 : n === ofMonth;
  };
  if (/^(day|tag|week)$/i.test(count.heads[0]) && pairs.length && pairs.every(isCalendar)) return false;
  const slowest = SLOWEST_PACE * (isUnitOf(unit, "time") ? convert(1, "d", unit, "time") : 1);
  const steps = pairs.slice(1).map(([day, n], i) => [day - pairs[i][0], n - pairs[i][1]]);
  const paces = steps.filter(([days]) => Math.abs(days) > 1).map(([days, rise]) => rise / days);
  return 3 * paces.filter((pace) => pace < slowest).length <= paces.length;
}

/** Six digits begin with the year if those are a recent one, and change less than the last two. */
function datesInNames(names: Field): string[] {
  const found = names.cells.map((_, row) => dateInName(textAt(names, row))?.replaceAll("_", "-") ?? "");
  const pairsAt = (at: number): Set<number> => new Set(found.filter(Boolean).map((date) => +date.slice(at, at + 2)));
  const [first, last] = [pairsAt(0), pairsAt(4)];
  const yearFirst = Math.min(...first) > 12 && (last.size - first.size || Math.min(...first) - Math.min(...last)) > 0;
  const iso = yearFirst ? /^(?:20)?(\d\d)([01]\d)(\d\d)$/ : /^20(\d\d)([01]\d)(\d\d)$/;
  return found.map((date) => date.replace(iso, "20$1-$2-$3").replace(/^(\d\d)(\d\d)(?=\d)/, "$1/$2/"));
}

/** Dates that stand in columns Year, Month and Day or in the samples' names, as a column. */
function gatheredDates(fields: Field[]): Field | undefined {
  const parts = [/^(year|jahr)$/, /^(month|monat)$/, /^(day|tag)$/].map((name) => fields.find(saying(name)));
  const dates = (from: Field, name: string, cells: string[]): Field => ({ ...from, name, role: "date", cells });
  const joined = ([y, m, d]: string[]): string => (isNumber(m) ? `${y}-${m}-${d}` : `${d} ${m} ${y}`);
  const rows = parts.every(Boolean) && parts[2]!.cells.map((_, row) => parts.map((part) => textAt(part, row)));
  if (rows) return dates(parts[2]!, "Date in Year, Month and Day", rows.map(joined));
  const names = having(fields, "open", "sampling point").filter((one) => !most(one, isNumber) && most(one, dateInName));
  const inNames = names.map((one) => dates(one, `Date in ${one.name}`, datesInNames(one)));
  return inNames.find((one) => shareOf(one, isDate) === 1);
}

/** A sample is taken before anything else is done with it. One date beside many is that of something else. */
function mayPrecede(other: Field, date: Field): boolean {
  const isOther = saying(/start|begin|install/)(other) || (varies(date) && !varies(other));
  if (date.chosen || isOther || (isOfSampling(date) && !isOfSampling(other) && !isPlain(other))) return false;
  const days = daysOf(other);
  // In a large export, some date of analysis is always mistyped.
  return daysOf(date).filter((day, row) => day > days[row]).length > (isHandling(other) ? days.length / 10 : 0);
}

/** Elapsed time wins if its unit is known, since it needs no start date; bed volumes need a contact time, and come last. */
export function chooseClock(fields: Field[], reading: TableReading): Field | undefined {
  const [{ study, options }, dates] = [reading, having(fields, "date")];
  const isOwn = (one: Field): unknown => one.chosen || !one.fromTitle || varies(one);
  const own = fields.filter(isOwn);
  const possible = dates.filter((one) => one.chosen || mayBeOfSampling(one));
  const inRows = possible.filter(({ fromTitle }) => !fromTitle);
  const order = [...passing(inRows, isOfSampling, isPlain), ...possible.filter(isOfSampling), ...inRows];
  const stated = [...possible.filter(isChosen), ...order].at(0);
  const date = stated ?? gatheredDates(fields) ?? possible.at(0);
  const ownDate = date && isOwn(date) ? [date] : [];
  const unitOf = (one: Field): string | undefined =>
    timeUnitOf(one) ?? options.timeUnit ?? having(fields, "time unit")[0]?.name;
  // A study with a history runs in calendar time.
  const beats = (one: Field): boolean =>
    !study.flows?.length && !study.changeOuts?.length && countsService(one, unitOf(one), date!);
  const elapsed = having(own, "elapsed time").filter((one) => one.chosen || !ownDate.length || beats(one));
  const clock =
    ranked([...elapsed.filter(unitOf), ...ownDate, ...elapsed, ...having(own, "bed volumes")], isChosen).at(0) ?? date;

  const rivals = clock === date ? dates.filter((one) => !one.fromTitle && (!date || mayPrecede(one, date))) : [];
  const asked = date && rivals.length ? [date, ...rivals] : rivals;
  const advice = date ? "" : " The table has no date of sampling by name. Add one, or say that this is it.";
  const names = quotedList(asked.map(nameOf), "or");
  reading.askAbout(asked, `It is not clear whether ${names} is the date of sampling.${advice}`);
  if (clock && clock === stated && !clock.chosen && !isOfSampling(clock) && !isPlain(clock))
    reading.note(`Took ${quote(clock.name)} for the date of sampling.`);

  const time = clock === date && having(own, "time of day").find((one) => one.chosen || !isHandling(one));
  // A "Run" that is no clock may number the runs.
  for (const one of having(fields, "date", "elapsed time", "bed volumes", "time of day"))
    if (one !== clock && one !== time) one.role = /^run$/i.test(one.text) ? "open" : "unused";
  if (clock && !fields.includes(clock)) fields.push(clock);
  return clock;
}
