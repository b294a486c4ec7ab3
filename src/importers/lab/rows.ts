// Which rows count. This is settled before any row is checked, and before day 0 is chosen.
import { looseKey, quote, quotedList } from "../cells";
import { preferred, unique } from "../lists";
import { isSummaryLabel } from "../table";
import { isAnnotation } from "./headers";
import { type Field, having, type Mapping } from "./mapping";
import { hasControlCode, isControl, isPointName, isRoutine } from "./point-names";
import { isTime, textAt, textsOf } from "./table";
import type { TableReading } from "./table-reading";
import { says, wordsOf } from "./vocabulary";

export const ALL_ROWS = "all";

/** `Well 11` is also `well-11`, but not `Well 1-1`. */
function textsLike(value: string, field: Field): string[] {
  const alike = textsOf(field).filter((text) => looseKey(text) === looseKey(value));
  return preferred(alike, (text) => wordsOf(text) === wordsOf(value));
}

/** By the option Rows, such as `Well 3|Well 4` or `not MS|MSD`. Blanks and spikes go, unless rows to keep are named. */
export function setFilters(fields: Field[], reading: TableReading): void {
  for (const field of fields) {
    const { name, role, text } = field;
    // Under "Analysis location", LB is the laboratory and no blank.
    const mayName = role === "open" && says(text, "name", "location") && !says(text, /^(analysis|lab|prep)/);
    const isName = mayName || role === "sampling point";
    const controls = isName || role === "sample type" ? textsOf(field).filter(isName ? isControl : hasControlCode) : [];
    const choice = reading.choice("rows", name);
    const has = (value: string): boolean => textsLike(value, field).length > 0;
    if (!choice && controls.length) field.filter = { values: controls, keeps: false };
    if (!choice || (choice === ALL_ROWS && !has(choice))) continue;
    const keeps = has(choice) || !/^not /i.test(choice);
    const values = has(choice) ? [choice] : choice.replace(/^not /i, "").split(/ ?\| ?/);
    field.filter = { values: keeps ? values : unique([...values, ...controls]), keeps };
    const lacking = `No row has ${quote(choice)} under ${quote(name)}. It has ${quotedList(textsOf(field))}.`;
    if (keeps && !values.some(has)) reading.askAbout(field, lacking, "rows");
  }
}

/** Among the rows that are wanted, a type that is not known may be a spike's, where others are of ordinary samples. */
export function askSampleTypes(fields: Field[], entries: { row: number }[], reading: TableReading): void {
  for (const field of having(fields, "sample type")) {
    const { name, filter: { keeps, values } = { values: [] } } = field;
    if (keeps || reading.choice("rows", name) === ALL_ROWS) continue;
    const types = unique(entries.map(({ row }) => textAt(field, row)));
    const unknown = types.filter((one) => one && !isRoutine(one) && !isPointName(one));
    const areAll = unknown.length === types.length;
    if (!unknown.length || (areAll && (types.length < 2 || !/q[ac]/i.test(name)))) continue;
    const example = `${name}=${areAll ? types[0] : `not ${[...values, ...unknown].join("|")}`}`;
    const message = `It is not known whether the rows with ${quotedList(unknown, "or")} under ${quote(name)} are samples.`;
    reading.askAbout(field, `${message} Say which count, as in "${example}".`, "rows");
  }
}

/** The rows that pass the filters, without those of totals, legal limits and the laboratory's own controls. */
export function countingRows({ table, fields, clock, results }: Mapping, reading: TableReading): number[] {
  const advice = `Put quotes around any that holds the separator, ${JSON.stringify(table.grid.text?.separator)}.`;
  for (const place of table.overlong ?? []) reading.fault(`The line has more fields than the header. ${advice}`, place);
  let rows = [...table.blocks.keys()];
  for (const field of fields.filter(({ filter }) => filter)) {
    const [{ values, keeps }, before] = [field.filter!, rows.length];
    const matching = new Set(values.flatMap((value) => textsLike(value, field)));
    rows = rows.filter((row) => matching.has(textAt(field, row)) === keeps);
    const which = `${keeps ? "without" : "with"} ${quotedList(values, "or")} under ${quote(field.name)}`;
    if (rows.length < before) reading.note(`Left out the rows ${which} (${before - rows.length}).`);
  }
  const own = fields.filter(({ fromTitle, owner, role }) => !fromTitle && !owner && role !== "remark");
  function otherKind(row: number): string | undefined {
    const lead = own.find((one) => textAt(one, row));
    const text = textAt(lead, row);
    // Elsewhere in a row, or on every row, "Total" is a fraction and "min" a unit.
    if (isSummaryLabel(text) && !isSummaryLabel(textAt(lead, 0))) return text;
    if (!clock || isTime(clock.cells[row])) return undefined;
    if (lead?.role !== "compound" && isAnnotation(text)) return text;
    return textAt(clock, row) ? undefined : own.map((one) => textAt(one, row)).find(hasControlCode);
  }
  const others = new Set(rows.filter(otherKind));
  const kinds = unique([...others].filter((row) => results.some((one) => textAt(one, row))).map(otherKind));
  if (kinds.length) reading.note(`Left out the rows of ${quotedList(kinds)}, which are no samples.`);
  return rows.filter((row) => !others.has(row));
}
