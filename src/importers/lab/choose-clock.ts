// Chooses the one column that says when, among the several that a table may have.
import { convert, isUnitOf } from "../../properties/units";
import { formatDate, quote, quotedList, splitHeader } from "../cells";
import { dateReader, looksLikeDate } from "../dates";
import { any, ranked } from "../lists";
import { clockHeader } from "./clock";
import { type Field, having } from "./mapping";
import { dateInName } from "./point-names";
import { isDate, isNumber, most, shareOf, textAt, textsOf, varies } from "./table";
import type { TableReading } from "./table-reading";
import { says } from "./vocabulary";

/** A bed that runs less than an hour a day is rarer than an hour of the day under "Hours". */
const SLOWEST_PACE = 1 / 24;

const titleSays = ({ heads }: Field, topic: Parameters<typeof says>[1]): boolean =>
  says(splitHeader(heads.join(" ")).name, topic);
const isOfSampling = (date: Field): boolean => titleSays(date, "sampling") && !titleSays(date, "handling");
const isPlain = (date: Field): boolean =>
  titleSays(date, /^(date|datum|time|timestamp|day|tag|zeit)(and)?(time|uhrzeit)?$/);
/** Some databases know only when the sampling ended. */
const mayBeOfSampling = (date: Field): boolean =>
  titleSays(date, "handling")
    ? titleSays(date, "sampling") && titleSays(date, /end\b/)
    : !titleSays(date, /^start(up|date)/);

/** NaN where a date cannot be read without a question. */
function daysOf(column: Field): number[] {
  const read = dateReader(textsOf(column));
  return column.cells.map((cell) => {
    try {
      return Math.floor(read(cell) ?? NaN);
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
    const weekOfYear = ((month - 1) * 30.4 + ofMonth) / 7 + 0.5;
    return titleSays(count, /^week$/) ? n > 0 && Math.abs(weekOfYear - n) < 1.5 : n === ofMonth;
  };
  if (titleSays(count, /^(day|tag|week)$/) && pairs.length && pairs.every(isCalendar)) return false;
  const slowest = SLOWEST_PACE * (isUnitOf(unit, "time") ? convert(1, "d", unit, "time") : 1);
  const steps = pairs.slice(1).map(([day, n], i) => [day - pairs[i][0], n - pairs[i][1]]);
  const paces = steps.filter(([days]) => Math.abs(days) > 1).map(([days, rise]) => rise / days);
  return 3 * paces.filter((pace) => pace < slowest).length <= paces.length;
}

/** Six digits begin with the year if those change less than the last two, and could be a recent one. */
function datesInNames(names: Field): string[] {
  if (!most(names, (text) => !isNumber(text) && dateInName(text))) return [];
  const found = names.cells.map((_, row) => dateInName(textAt(names, row))?.replaceAll("_", "-") ?? "");
  const short = found.filter((date) => /^\d{6}$/.test(date));
  const [first, last] = [0, 4].map((at) => new Set(short.map((date) => Number(date.slice(at, at + 2)))));
  const asIso = (date: string): string => date.replace(/^(?:20)?(\d\d)([01]\d)(\d\d)$/, "20$1-$2-$3");
  const changesLess = (last.size - first.size || Math.min(...first) - Math.min(...last)) > 0;
  const yearFirst = changesLess && Math.min(...first) > 12 && short.map(asIso).every(looksLikeDate);
  return found.map((date) =>
    (yearFirst || date.length > 6 ? asIso(date) : date).replace(/^(\d\d)(\d\d)(?=\d)/, "$1/$2/"),
  );
}

/** Dates that stand in columns Year, Month and Day or in the samples' names, as a column. */
function gatheredDates(fields: Field[]): Field | undefined {
  const parts = [/^(year|jahr)$/, /^(month|monat)$/, /^(day|tag)$/].map((name) =>
    fields.find((one) => titleSays(one, name)),
  );
  const dates = (from: Field, where: string, cells: string[]): Field => {
    const name = `Date in ${where}`;
    return { ...from, name, heads: [name], role: "date", cells };
  };
  if (parts.every(Boolean)) {
    const rows = parts[2]!.cells.map((_, row) => parts.map((part) => textAt(part, row)));
    const cells = rows.map(([y, m, d]) => (isNumber(m) ? `${y}-${m}-${d}` : `${d} ${m} ${y}`));
    return dates(parts[2]!, "Year, Month and Day", cells);
  }
  const inNames = having(fields, "open", "sampling point").map((one) => dates(one, one.name, datesInNames(one)));
  return inNames.find((one) => shareOf(one, isDate) === 1);
}

/** A sample is taken before anything else is done with it. One date beside many is that of something else. */
function couldPrecede(other: Field, date: Field): boolean {
  if (date.chosen || /start|begin|install/i.test(other.name) || (varies(date) && !varies(other))) return false;
  const days = isOfSampling(date) && !isOfSampling(other) && !isPlain(other) ? [] : daysOf(other);
  return days.length > 0 && daysOf(date).some((day, row) => day > days[row]);
}

/** Elapsed time wins if its unit is known, since it needs no start date; bed volumes need a contact time, and come last. */
export function chooseClock(fields: Field[], reading: TableReading): Field | undefined {
  const { study, options } = reading;
  const own = fields.filter((one) => one.chosen || !one.fromTitle || varies(one));
  const dates = having(fields, "date");
  const [inRows, inTitles] = [false, true].map((is) =>
    dates.filter((one) => !one.fromTitle !== is && mayBeOfSampling(one)),
  );
  const [stated] = [
    ...dates.filter((one) => one.chosen),
    ...ranked(inRows, isOfSampling, isPlain),
    ...inTitles.filter(isOfSampling),
    ...inRows,
  ];
  const date = stated ?? gatheredDates(fields) ?? inTitles[0];
  const ownDate = date && (own.includes(date) || !dates.includes(date)) ? date : undefined;

  const unitOf = (one: Field): string | undefined =>
    (one.chosen && one.unit) || (clockHeader(one)?.unit ?? options.timeUnit ?? having(fields, "time unit")[0]?.name);
  const byDate = study.flows?.length || study.changeOuts?.length;
  const elapsed = having(own, "elapsed time").filter(
    (one) => one.chosen || !ownDate || (!byDate && countsService(one, unitOf(one), ownDate)),
  );
  const clocks = [...elapsed.filter(unitOf), ownDate, ...elapsed, ...having(own, "bed volumes"), date];
  const [clock] = ranked(
    clocks.filter((one) => one !== undefined),
    (one) => one.chosen,
    any,
  ) as (Field | undefined)[];

  const rivals = dates.filter(
    (one) => clock === date && one !== date && !one.fromTitle && (!date || couldPrecede(one, date)),
  );
  if (rivals.length) {
    const asked = date ? [date, ...rivals] : rivals;
    const names = quotedList(
      asked.map(({ name }) => name),
      "or",
    );
    const advice = date ? "" : " The table has no date of sampling by name. Add one, or say that this is it.";
    reading.askAbout(asked, `It is not clear whether ${names} is the date of sampling.${advice}`);
  } else if (clock && inRows.includes(clock) && !clock.chosen && !isOfSampling(clock) && !isPlain(clock))
    reading.note(`Took ${quote(clock.name)} for the date of sampling.`);

  const time = having(own, "time of day").find(
    (one) => clock?.role === "date" && (one.chosen || !titleSays(one, "handling")),
  );
  // A "Run" that is no clock may number the runs.
  for (const one of having(fields, "date", "elapsed time", "bed volumes", "time of day"))
    if (one !== clock && one !== time) one.role = /^run$/i.test(one.text) ? "open" : "unused";
  if (clock && !fields.includes(clock)) fields.push(clock);
  return clock;
}
