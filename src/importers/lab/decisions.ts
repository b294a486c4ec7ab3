// Shows the user a table's mapping, in the words of the options Columns and Rows.
import { looseKey, quote, quotedList } from "../cells";
import { sheetOf } from "../grid";
import { groupsOf, unique } from "../lists";
import { pairsOf, pairsText } from "../options";
import { type Decision, preview } from "../review";
import { FLAG_CHOICES } from "./flags";
import { concentrationHeader } from "./headers";
import { type Field, having, type Mapping, nameOf } from "./mapping";
import { ALL_ROWS } from "./rows";
import { holdsNumbers, isFull, textsOf, varies } from "./table";
import type { TableReading } from "./table-reading";
import { says } from "./vocabulary";

const EXAMPLES = 3;
/** A column with more values than this names samples, and is not offered as a filter. */
const MOST_VALUES = 30;

const isUnused = ({ role }: Field): boolean => role === "open" || role === "unused";

function decision(field: Field, option: Field["asked"], choice: string, others: string[]): Decision {
  const shown = { name: field.name, detail: preview(textsOf(field), String, EXAMPLES) };
  if (field.asked === option) return { ...shown, choices: unique(others) };
  return { ...shown, choice, choices: unique([choice, ...others]) };
}

function columnDecision(one: Field, { results }: Mapping, { study }: TableReading, roles: string[]): Decision {
  const { name, role, compound } = one;
  const owners = results.length > 1 ? results.filter(({ flags, limits }) => [...flags, ...limits].includes(one)) : [];
  const isRenamed = role === "result" && looseKey(compound) !== looseKey(concentrationHeader(name).name);
  const of = one.of ?? (owners[1] ? "all" : owners[0]?.name) ?? (isRenamed ? compound : undefined);
  const steps = unique(study.scenarios.flatMap((scenario) => (scenario.steps ?? []).map((_, i) => `step ${i + 1}`)));
  const beds = role === "bed volumes" && steps[1] ? ["each", ...steps] : [];
  const targets = owners.length ? [...results.map(nameOf), "all"] : beds;
  const isWide = results.some((result) => result.compound) && (role === "result" || isUnused(one));
  const compounds = isWide ? study.compounds.map((own) => `result of ${own.name}`) : [];
  const choice = isUnused(one) ? "unused" : of ? `${role} of ${of}` : role;
  return decision(one, "columns", choice, [...targets.map((target) => `${role} of ${target}`), ...roles, ...compounds]);
}

function rowDecision(one: Field, { fields }: Mapping): Decision[] {
  const { filter, asked, role, chosen } = one;
  const texts = textsOf(one).slice(0, MOST_VALUES);
  // The only column of points is filtered by leaving points out.
  const isOneOfSeveral = role === "sampling point" && having(fields, role).length > 1;
  const mayFilter = isOneOfSeveral || ["open", "sample type", "unit"].includes(role) || (chosen && role === "unused");
  const isChoice = varies(one) && textsOf(one).length <= MOST_VALUES && !holdsNumbers(one);
  if (!filter && asked !== "rows" && !(mayFilter && isChoice)) return [];
  const choice = filter ? (filter.keeps ? "" : "not ") + filter.values.join("|") : ALL_ROWS;
  return [decision(one, "rows", choice, [ALL_ROWS, ...texts, ...texts.map((text) => `not ${text}`)])];
}

function report(mappings: Mapping[], reading: TableReading, roles: string[]): void {
  const { review, flags } = reading;
  const isShown = (one: Field): unknown =>
    !one.owner && (one.chosen || !isUnused(one) || (textsOf(one).length && !one.fromTitle));
  const all = mappings.flatMap((mapping) => mapping.fields.filter(isShown).map((one) => [one, mapping] as const));
  const shown = new Map(groupsOf(all, ([one]) => one.name).map(([first]) => first));
  const unused = quotedList([...shown.keys()].filter((one) => isUnused(one) && !one.filter).map(nameOf));
  const flagged = (meaning: string): string =>
    quotedList([...flags.keys()].filter((text) => flags.get(text) === meaning));
  if (flagged("left out")) reading.note(`Left out the results flagged ${flagged("left out")}.`);
  if (flagged("detected")) reading.note(`Results flagged ${flagged("detected")} count as detections, at their values.`);
  const isGrave = [...flags].some(
    ([text, meaning]) => meaning === "remark" && /reject|do not use|invalid|spike/i.test(text),
  );
  if (flagged("remark")) reading[isGrave ? "pointOut" : "note"](`The remarks ${flagged("remark")} change no result.`);
  if (unused) reading.note(`Left out the columns ${unused}.`);
  if (!review) return;
  review.columns = [...shown].map(([one, mapping]) => columnDecision(one, mapping, reading, roles));
  review.rows = [...shown].flatMap(([one, mapping]) => rowDecision(one, mapping));
  const choices = [...FLAG_CHOICES];
  const codes = [...flags].filter(([, meaning]) => meaning !== "remark");
  review.flags = codes.map(([name, own]) => ({
    name,
    detail: "",
    choice: choices.find((one) => one === own),
    choices,
  }));
  // A column that is unused today may be full of flags next month, and a compound's header says itself what it is.
  const isSettled = (one: Field): boolean =>
    !isUnused(one) && one.doubt !== "role" && !one.compound && one.role !== "remark";
  // Next month's file may be another plant's.
  const sites = having([...shown.keys()], "open").filter(
    (one) => says(one.text, "site") && !says(one.text, "incidental"),
  );
  const isSole = (one: Field): boolean =>
    isFull(one) && !varies(one) && !holdsNumbers(one) && !/=/.test(textsOf(one)[0]);
  review.learnt.rows = pairsText(sites.filter(isSole), (one) => [one.name, textsOf(one)[0]]);
  review.learnt.columns = pairsText([...shown.keys()].filter(isSettled), ({ name, role }) => [name, role]);
}

/** Reads with mappings that have no open question, and shows them however that ends. `roles` are those to offer. */
export function following<Read>(mappings: Mapping[], reading: TableReading, roles: string[], read: () => Read): Read {
  const names = mappings.flatMap(({ fields }) => fields.map(nameOf));
  const keys = names.flatMap((name) => [name, concentrationHeader(name).name]).map(looseKey);
  const lacking = (text?: string): string[][] => pairsOf(text).filter(([name]) => !keys.includes(looseKey(name)));
  const sheet = sheetOf(mappings[0].table.grid);
  try {
    for (const option of ["columns", "rows"] as const)
      for (const [name] of lacking(reading.typed[option]))
        reading.refuse(`The table has no column ${quote(name)}. It has ${quotedList(names)}.`, sheet, option);
    for (const [name, choice] of lacking(reading.options.rows).filter(([, own]) => own !== ALL_ROWS))
      reading.note(`The table has no column ${quote(name)}, so its rows are not kept to ${quote(choice)}. Check them.`);
    reading.stopAtFaults();
    return read();
  } finally {
    report(mappings, reading, roles);
  }
}
