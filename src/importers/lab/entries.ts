// Lists a table's results before they are read, each with its compound.
import { nameKey } from "../../properties/names";
import { LIMITS } from "../../study/study";
import { quote } from "../cells";
import { type Place, sheetOf } from "../grid";
import { refuse } from "../reading";
import { isCasNumber, nameOfCas } from "../../properties/cas-numbers";
import { type Analyte, NOT_THE_COMPOUND } from "./compound-names";
import { concentrationHeader } from "./headers";
import { having, type Mapping, type Result } from "./mapping";
import { qualifiersOf } from "./qualifiers";
import { askSampleTypes, countingRows } from "./rows";
import { textAt } from "./table";
import type { TableReading } from "./table-reading";
import type { Target } from "./targets";

export interface Entry {
  mapping: Mapping;
  row: number;
  result: Result;
  compound: string;
  /** The N of "Nitrate as N". */
  basis?: string;
  /** The reading of the table's clock, or a jar's dose. NaN where it cannot be read. */
  time: number;
  timeUnit: string;
  /** Why not, which matters only once its point is known to be wanted. */
  timeError?: unknown;
  scenario?: string;
  /** From 1. */
  step?: number;
  /** The name of its sampling point, which is empty where the table gives none, and that point's place. */
  label: string;
  target?: Target;
}

const TOO_MANY = `The table has more results than the ${LIMITS.dataRows.toLocaleString("en-US")} data rows that a study may hold.`;
const UNREAD = { time: NaN, timeUnit: "d", label: "" };

/** The cell of its result, or of another field of the study that it fills. */
export function placeOfEntry({ mapping: { compounds, clock, fields }, result, row }: Entry, field = ""): Place {
  const own = { compound: compounds[0], time: clock, unit: result.units }[field];
  return (own ?? having(fields, "scenario", "step").find(({ role }) => role === field) ?? result).place(row);
}

/** From any of the row's names and codes. The longest that is known wins, since a code such as PFPA may mean several. */
function analyteInRow(names: string[], reading: TableReading): Analyte {
  const { findAnalyte } = reading;
  const [number, words] = [names.find(isCasNumber), names.filter((text) => !isCasNumber(text))];
  const byLength = words.map((text) => concentrationHeader(text).name || text).sort((a, b) => b.length - a.length);
  // A compound's code may also stand beside one of its isomers, and its CAS number beside L-PFOS or MPFOA.
  const telling = byLength.find((name) => findAnalyte(name).known !== "no" || NOT_THE_COMPOUND.test(name));
  const own = nameOfCas(number ?? "");
  const byNumber = own && !words.some((text) => nameKey(text).includes(nameKey(own))) ? number : undefined;
  if (own && telling && findAnalyte(telling).known !== "no" && findAnalyte(telling).name !== findAnalyte(own).name)
    reading.pointOut(`${quote(telling)} stands beside ${number}, the CAS number of ${own}. It was read by its name.`);
  return findAnalyte(telling ?? byNumber ?? byLength[0] ?? number);
}

/** Their times and points are still to be filled in. `compound` is that of a table which names none. */
export function findEntries(mapping: Mapping, reading: TableReading, compound = reading.options.compound): Entry[] {
  const { table, results, compounds } = mapping;
  const ofSheet = reading.findAnalyte(table.grid.name).known === "no" ? undefined : table.grid.name;
  const entries: Entry[] = [];
  for (const row of countingRows(mapping, reading)) {
    const names = compounds.map((one) => textAt(one, row)).filter(Boolean);
    // Some laboratories leave the result of a non-detect blank, and only flag it.
    const isFlagged = (result: Result): boolean =>
      qualifiersOf(result, row).some(({ meaning }) => meaning !== "detected" && meaning !== "left out");
    for (const result of results.filter((one) => textAt(one, row) || isFlagged(one))) {
      const name = result.compound ?? (names.length ? undefined : (compound ?? ofSheet));
      const analyte = name ? reading.findAnalyte(name) : names.length && analyteInRow(names, reading);
      if (!analyte && !compounds.length)
        reading.refuse("The table does not say which compound this is.", result.place(), "compound");
      if (!analyte) reading.fault("The row has a result but no compound.", compounds[0].place(row));
      else if (reading.wants(analyte))
        entries.push({ mapping, row, result, compound: analyte.name, basis: analyte.basis, ...UNREAD });
    }
    if (entries.length > LIMITS.dataRows) refuse(TOO_MANY, sheetOf(table.grid), "rows");
  }
  askSampleTypes(mapping.fields, entries, reading);
  return entries;
}
