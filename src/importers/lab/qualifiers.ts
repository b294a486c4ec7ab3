// What a result's flags say of it: that in its own cell, and those in the columns beside it.
import { quote } from "../cells";
import { answerOf, flagMeaning, GRAVEST_FIRST, isAmbiguousWord, isFreeText, isSign } from "./flags";
import { type Meaning, namesLimit, remarkMeaning } from "./flags";
import type { Field, Result, Role } from "./mapping";
import { isResult, shareOf, textAt } from "./table";
import type { TableReading } from "./table-reading";
import { says } from "./vocabulary";

export interface Qualifier {
  /** As the user sees it, and may give it a meaning. */
  text: string;
  meaning: Meaning;
  /** Absent for a flag in the result's own cell. */
  field?: Field;
}

/** What yes and no mean. */
const ANSWERS: Partial<Record<Role, [yes: Meaning, no: Meaning]>> = {
  detected: ["detected", "non-detect"],
  "not detected": ["non-detect", "detected"],
  usable: ["detected", "left out"],
  rejected: ["left out", "detected"],
};

export function qualifiersOf(result: Result, row: number): Qualifier[] {
  const found = result.flags.flatMap((field): Qualifier[] => {
    const [{ role, name, chosen }, text] = [field, textAt(field, row)];
    const answer = (meaning: Meaning): Qualifier[] => [{ text: `${name}: ${text || "blank"}`, meaning, field }];
    // Where only detections are ticked, a blank may mean either.
    const isOpen = !text && ANSWERS[role]?.[0] === "detected" && textAt(result, row);
    if (!text) return isOpen && shareOf(field, answerOf) === 1 ? answer("unknown") : [];
    if (ANSWERS[role] && answerOf(text) !== undefined) return answer(ANSWERS[role][answerOf(text) ? 0 : 1]);
    // "MRL" under "Less than" finishes the header's sentence.
    if (says(name, "undetected") && namesLimit(text)) return answer("non-detect");
    if (role !== "remark") return [{ text, field, meaning: flagMeaning(text) }];
    return [{ text, field, meaning: chosen ? "detected" : remarkMeaning(text) }];
  });
  // A row that exists only for this result and gives its limit is, in some databases, a non-detect.
  const isOwnRow = !found.length && !result.compound && !result.label.length && !textAt(result, row);
  const hasLimit = isOwnRow && result.limits.some(({ cells }) => isResult(cells[row]));
  return hasLimit ? [{ text: "blank result", meaning: "unknown" }] : found;
}

/** Asks about a flag or a limit that is in doubt. */
export function askWhose(field: Field, row: number, what: "flag" | "limit", reading: TableReading): void {
  const question =
    field.doubt === "role"
      ? `whether ${quote(field.name)} holds the ${what}s of the laboratory, or something else.`
      : `which of the row's results the ${what} ${quote(textAt(field, row))} under ${quote(field.name)} belongs to. Name the result in its header, as in "PFOA ${what}".`;
  reading.askAbout(field, `It is not clear ${question}`, "columns", row);
}

function questionOn({ text, meaning }: Qualifier): string {
  if (meaning === "above")
    return `A result marked ${quote(text)} is above its number, which is only a lower bound. Enter a value or clear it.`;
  if (isAmbiguousWord(text)) return `${quote(text)} could mean not determined, or below the limit of quantification.`;
  return `It is not known whether the flag ${quote(text)} marks a detection, a non-detect or a result to leave out.`;
}

/** The flag that decides, if any changes the result. One that cannot be followed is asked about, once. */
export function gravest(flags: Qualifier[], result: Result, row: number, reading: TableReading): Qualifier | undefined {
  const all = flags.map((one) => ({ ...one, meaning: reading.meaningOf(one.text) ?? one.meaning }));
  const [first] = all.sort((a, b) => GRAVEST_FIRST.indexOf(a.meaning) - GRAVEST_FIRST.indexOf(b.meaning));
  if (!first || first.meaning === "detected") {
    for (const { text, field: { role } = { role: "flag" } } of all)
      if (reading.meaningOf(text) || (role === "flag" && !/\p{Ll}{2}|=/u.test(text)))
        reading.flags.set(text, "detected");
      else if (role === "remark" && (isSign(text) || isFreeText(text))) reading.flags.set(text, "remark");
    return undefined;
  }
  const { text, meaning, field = result } = first;
  if (field.doubt) askWhose(field, row, "flag", reading);
  else if (reading.flags.get(text) !== meaning && (meaning === "above" || meaning === "unknown"))
    reading.fault(questionOn(first), field.place(row), "flags");
  reading.flags.set(text, meaning);
  return field.doubt ? { text, meaning: "unknown" } : first;
}
