// How a column that says when a sample was taken is known: elapsed time, a date or bed volumes.
import { nameKey } from "../../properties/names";
import { isUnitOf } from "../../properties/units";
import { memoize } from "../../properties/units-parse";
import { cellText } from "../cells";
import type { Cell } from "../grid";
import { timeHeader } from "./headers";
import type { Field } from "./mapping";
import { dateInName } from "./point-names";
import { type Column, isDate, isNumber, isTimeOfDay, most, some } from "./table";
import { says } from "./vocabulary";

interface ClockHeader {
  role: "elapsed time" | "date" | "bed volumes";
  unit?: string;
  /** 1000 for thousands of bed volumes. */
  scale?: number;
}

const ELAPSED =
  /^(elapsed|run|running|operating|operation|service|sampl(e|ing)|collection)?(time|t|zeit|uhrzeit|laufzeit|betriebszeit|elapsed)?(elapsed|ofoperation|inservice|online|sampled|sincestart(up)?)?$/;
const UNIT_AS_NAME =
  /^(?:elapsed|operating|run|study|test|sample|pilot|betriebs|lauf|versuchs)?(?:(days?|tage?)|(hours?|hrs?|stunden)|(minutes)|(weeks?))(?:elapsed|ofoperation|in(?:service|operation)|online|run|sincestart(?:up)?)?$/;
const BED_VOLUMES =
  /^(?:throughput|cumulative|total|treated|numberof|noof)?(thousands?(?:of)?|k|x?1000s?|x?103)?(?:bv[st]?|bedvolumes?|bettvolum(?:ina|en))(?:treated|processed|fed)?(?:bv)?(x?1000s?|x?103|(?:in)?thousands?)?$/;

const readClockHeader = memoize((text): ClockHeader | undefined => {
  const [volumes, named] = [BED_VOLUMES, UNIT_AS_NAME].map((pattern) => pattern.exec(nameKey(text))?.slice(1));
  if (volumes) return { role: "bed volumes", scale: volumes.some(Boolean) ? 1000 : 1 };
  if (named) return { role: "elapsed time", unit: ["d", "h", "min", "week"][named.findIndex(Boolean)] };
  const { name, unit } = timeHeader(text);
  if (says(name, "date") && !dateInName(text)) return { role: "date" };
  const isTemperature = /^t$/i.test(name) && unit && !isUnitOf(unit, "time");
  return nameKey(name) && ELAPSED.test(nameKey(name)) && !isTemperature ? { role: "elapsed time", unit } : undefined;
});

export const isClockHeader = (cell?: Cell): boolean =>
  typeof cell === "string" && readClockHeader(cellText(cell)) !== undefined;

/** What a column's headers say, with the unit from a row of units. */
export function clockHeader({ heads, above }: Column): ClockHeader | undefined {
  const [whole, ...parts] = [heads.join(" "), ...heads, ...above].map(readClockHeader);
  const found = whole ?? parts.find(Boolean);
  // A factor that is not understood, such as x10^4 on the row of units, must not get lost.
  if (!whole && found?.role === "bed volumes" && /\d|mill/i.test(heads.join())) return undefined;
  return found && { ...found, unit: found.unit ?? heads.slice(1).find((text) => isUnitOf(text, "time")) };
}

/** As the user or the header gives it. */
export const timeUnitOf = (field: Field): string | undefined =>
  (field.chosen && field.unit) || clockHeader(field)?.unit;

/** The kind of clock that a column is, by its header and its cells together. */
export function clockRole(column: Column): ClockHeader["role"] | "time of day" | undefined {
  const { role, unit = "" } = clockHeader(column) ?? {};
  if (most(column, isDate)) return "date";
  // Under "Time [d]", it is a number with the wrong format, and reading it names the cell.
  if (most(column, isTimeOfDay)) return isUnitOf(unit, "time") ? role : "time of day";
  // "Day" over Mon and Tue is no clock.
  return some(column, role === "date" ? (text) => /\d/.test(text) : isNumber) ? role : undefined;
}
