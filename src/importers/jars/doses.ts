// The dose of each jar, given as such or as a mass of carbon in a volume of water.
import { convert, fromSI, isUnitOf, toSI } from "../../properties/units";
import { cellText, isBlank, quote, splitHeader } from "../cells";
import { type Place, sheetOf } from "../grid";
import type { Entry } from "../lab/entries";
import { usualTimeUnit } from "../lab/headers";
import { type Field, having, type Mapping } from "../lab/mapping";
import type { Numbers } from "../lab/measures";
import { tidy } from "../numbers";
import { OpenQuestion } from "../options";
import type { Reading } from "../reading";

export interface Doses {
  unit: string;
  read(row: number): number | undefined;
  place(row: number): Place;
}

/** The DWTDT's. */
const DOSE_UNIT = "g/L";

/** In brackets, on a row of its own, or as the last word. */
function unitOf({ heads, cells, unit }: Field, ...kinds: ("mass" | "volume" | "dose" | "time")[]): string | undefined {
  const texts = heads.flatMap((head, i) => [
    splitHeader(head).unit,
    head
      .split(/[ _]/)
      .slice(i ? 0 : 1)
      .at(-1),
  ]);
  const inCell = /^[\d.,]+ ?(\S+)$/.exec(cellText(cells.at(-1)))?.[1];
  return [unit, ...texts, inCell].find((text) => text && kinds.some((kind) => isUnitOf(text, kind))) ?? unit;
}

export function dosesOf(mapping: Mapping, numbers: Numbers, reading: Reading): Doses {
  const volume = having(mapping.fields, "volume").at(0);
  const isMass = (one: Field): boolean => isUnitOf(unitOf(one, "mass", "dose") ?? "", "mass");
  const isDose = (one: Field): boolean => isUnitOf(unitOf(one, "mass", "dose") ?? "", "dose");
  const given = [...having(mapping.fields, "dose"), ...having(mapping.fields, "mass")];
  const own = given.find(isDose) ?? given[0];
  if (!own) reading.refuse("No column holds the doses.", sheetOf(mapping.table.grid), "columns");
  const { place, name } = own;
  const cell = (one: Field, row: number, unit: string, kind: "mass" | "volume" | "dose"): number => {
    if (isBlank(one.cells[row]))
      throw new RangeError(`The jar has no ${kind}.${kind === "volume" ? "" : " The untreated water has dose 0."}`);
    const { value, unit: typed = unit } = numbers(one).quantity(one.cells[row]) ?? { value: NaN };
    return typed === unit ? value : tidy(convert(value, typed, unit, kind));
  };
  const reader = (unit: string, read: (row: number) => number): Doses => ({
    unit,
    place,
    read: (row) => reading.attempt(place(row), () => read(row)),
  });

  const unit = unitOf(own, "mass", "dose");
  own.asked = unit || /^m$|dos/i.test(name) ? undefined : "columns";
  const mayBeMass = own.role === "mass" || (volume && !own.chosen && !/dos/i.test(name));
  if (!unit && mayBeMass)
    reading.refuse(
      `${quote(name)} has no unit, so it could be a mass of carbon or a dose per volume. Head it like "Mass [g]" or "Dose [g/L]".`,
      place(),
    );
  if (own.asked)
    reading.refuse(
      `${quote(name)} has no unit. Add it to the header, or say "${name}=dose in mg/L".`,
      place(),
      "columns",
    );
  if (!unit || !isMass(own)) {
    if (!unit) reading.note(`The doses have no unit, and are taken in ${DOSE_UNIT} as in the DWTDT.`);
    reading.attempt(place(), () => toSI(1, unit ?? DOSE_UNIT, "dose"));
    if (volume) volume.role = "unused";
    return reader(unit ?? DOSE_UNIT, (row) => cell(own, row, unit ?? DOSE_UNIT, "dose"));
  }
  const volumeUnit = volume && unitOf(volume, "volume");
  if (!volume || !volumeUnit)
    reading.refuse(
      `${quote(name)} is a mass. To give a dose it needs the jar's volume, in a column such as "Volume [L]".`,
      place(),
    );
  own.role = "mass";
  const doseUnit = toSI(1, unit, "mass") < toSI(1, "g", "mass") ? "mg/L" : DOSE_UNIT;
  reading.note(`Each dose is ${quote(name)} over ${quote(volume.name)}, in ${doseUnit}.`);
  return reader(doseUnit, (row) => {
    const mass = toSI(cell(own, row, unit, "mass"), unit, "mass");
    const water = mass && toSI(cell(volume, row, volumeUnit, "volume"), volumeUnit, "volume");
    if (mass && water <= 0) throw new RangeError("The jar's volume must be above 0.");
    return mass && tidy(fromSI(mass / water, doseUnit, "dose"));
  });
}

/** Powder in a plant has minutes or a few hours. Jars that are stirred longer are meant to reach equilibrium. */
const LONGEST_DOSING_HOURS = 6;

/** Each row's contact time, if the jars are a test of dosing. Otherwise different times are different isotherms. */
export function shortContactTimes(
  entries: Entry[],
  numbers: Numbers,
  reading: Reading,
): Map<number, string> | undefined {
  const own = having(entries[0].mapping.fields, "contact time").at(0);
  if (!own) return undefined;
  const stated = unitOf(own, "time") ?? reading.options.timeUnit;
  const times = new Map<number, string>();
  let isShort = !reading.options.points && !reading.options.adsorbent;
  for (const { row } of entries.filter((entry) => !isBlank(own.cells[entry.row])))
    reading.attempt(own.place(row), () => {
      const { value, unit = stated } = numbers(own).quantity(own.cells[row])!;
      if (!unit)
        throw new OpenQuestion(`${quote(own.name)} has no unit. Write it like "Contact time (min)".`, "timeUnit");
      isShort &&= convert(value, unit, "h", "time") <= LONGEST_DOSING_HOURS;
      if (value > 0) times.set(row, `${value} ${usualTimeUnit(unit)}`);
    });
  reading.stopAtFaults();
  const all = [...new Set(times.values())];
  if (!isShort || !all.length) return void (own.role = all.length > 1 ? "sampling point" : "unused");
  // The untreated water needs no time of its own.
  for (const entry of entries.filter(({ row }) => !times.has(row))) {
    if (all.length === 1 || entry.time === 0) times.set(entry.row, all[0]);
    else reading.fault("The jar has no contact time. Fill it in.", own.place(entry.row));
  }
  return times;
}

/** The water before treatment, from a column such as C0 beside these jars. */
export function untreatedOf(
  entries: Entry[],
  numbers: Numbers,
  reading: Reading,
): { value: number; unit?: string; place: Place } | undefined {
  const [{ mapping, result }] = entries;
  const own = mapping.fields.find(
    ({ role, compound }) =>
      role === "untreated" && (compound ? compound === result.compound : mapping.results.length === 1),
  );
  const rows = entries.map(({ row }) => row).filter((row) => own && !isBlank(own.cells[row]));
  if (!own || !rows.length) return undefined;
  const values = rows.map((row) => reading.attempt(own.place(row), () => numbers(own).number(own.cells[row])));
  const odd = values.findIndex((value) => value !== values[0]);
  if (odd >= 0)
    reading.fault(
      "The jars of one isotherm must start from the same water. Give it once, in a row with dose 0.",
      own.place(rows[odd]),
    );
  reading.note(`The untreated water is that of ${quote(own.name)}.`);
  return values[0] === undefined ? undefined : { value: values[0], unit: own.unit, place: own.place(rows[0]) };
}
