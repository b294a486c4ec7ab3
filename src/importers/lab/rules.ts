// Proposes a column's role: that of the first rule which both its header and its cells meet.
import { isConcentrationUnit } from "../../properties/units";
import { isNoSample } from "../concentrations";
import { answerOf, flagMeaning, isFreeText, isSign, namesLimit } from "./flags";
import { relativeHeader } from "./headers";
import type { Field, Role } from "./mapping";
import { isControl, isPointName, isRoutine } from "./point-names";
import { holdsNumbers, isAmount, isFull, isResult, most, shareOf, some, textsOf } from "./table";
import { says, type Topic, withoutResultWords } from "./vocabulary";

type Test = (field: Field) => unknown;

export interface Rule {
  role: Role;
  /** The header speaks of all of these, and of none of `unless`. */
  header?: (Topic | RegExp)[];
  unless?: Topic[];
  when?: Test;
  doubt?: "role";
}

const isUnit = (text: string): boolean => isConcentrationUnit(text) || relativeHeader(text)?.name === "";
const isFlag = (text: string): boolean => flagMeaning(text) !== "unknown";

const answers: Test = (field) => most(field, (text) => answerOf(text) !== undefined);
const codes: Test = (field) => shareOf(field, isFreeText) < 1;
const words: Test = (field) => !holdsNumbers(field) && codes(field);
const initials: Test = (field) =>
  isFull(field) &&
  (says(field.text, "incidental") || textsOf(field).includes("R")) &&
  !some(field, (text) => /\P{L}/u.test(text));
const sampleTypes: Test = (field) => isFull(field) && some(field, isControl) && some(field, isRoutine);
/** ND or a dash could as well be a result. */
const onlyFlags: Test = (field) =>
  !some(field, isAmount) && shareOf(field, isFlag) === 1 && some(field, (text) => !isResult(text) && !isNoSample(text));
const kinds: Test = (field) => most(field, namesLimit);

/** A lone U or R may also name a well or a side. It is a flag among blanks or beside a J, where nothing says otherwise. */
const signs: Test = (field) => {
  if (!words(field) || field.unit !== undefined || isPointName(field.text)) return false;
  if (some(field, (text) => isSign(text) && !/^(?!nd)\p{L}{1,2}$/iu.test(text))) return true;
  const isUsual = !isFull(field) || some(field, (text) => /^\p{Lu}?[UJ]\p{Lu}?$/u.test(text));
  const isOther = says(field.text, "location", "vessel", "name", "purpose");
  return isUsual && !isOther && some(field, isSign) && most(field, isFlag);
};

const namesResult: Test = (field) => {
  const rest = withoutResultWords(field.text);
  return !rest || (!says(rest, "incidental", "purpose", "name") && (holdsNumbers(field) || isPointName(rest)));
};

export const RULES: Rule[] = [
  { role: "unused", header: ["date"], unless: ["flag"] },
  { role: "step", header: [/^step$/] },
  { role: "scenario", header: [/^scenario$/] },
  { role: "time unit", header: [/^time ?units?$/] },
  // Yes and no, under "Less than RL" or "Above MDL".
  { role: "not detected", header: ["undetected"], unless: ["statistic"], when: answers },
  { role: "detected", header: [/^(above|over|exceed|greater|über|größer)/, "limit"], when: answers },
  { role: "limit kind", header: [/type|kind|name|code|vq$|\b(cd|art)\b/], unless: ["flag", "undetected"], when: kinds },
  { role: "unused", header: ["statistic"], unless: ["flag"], when: (field) => !signs(field) },
  { role: "limit unit", header: ["anyLimit", "unit"] },
  { role: "reporting limit", header: ["limit"], when: (field) => some(field, isAmount) },
  { role: "detected", header: ["detected"], when: answers },
  { role: "rejected", header: ["rejected"], when: answers },
  { role: "usable", header: ["usable"], when: answers },
  // The method's, or the law's.
  { role: "reporting limit", header: ["anyLimit"], when: holdsNumbers, doubt: "role" },
  { role: "unit", when: (field) => most(field, isUnit) },
  { role: "unit", header: ["unit"], when: (field) => some(field, (text) => isUnit(text) || /[/%]/.test(text)) },
  { role: "basis", header: [/speciation|reported as|expressed as/] },
  { role: "remark", header: ["remark"], when: (field) => !says(field.text, "flag") || !codes(field) },
  // Q is also a flow.
  { role: "flag", header: ["flag"], when: (field) => (/^q\b/i.test(field.text) ? words : codes)(field) },
  { role: "flag", unless: ["limit"], when: (field) => says(field.text, "detected", "undetected") && words(field) },
  { role: "flag", when: (field) => field.compound && onlyFlags(field) },
  { role: "result", unless: ["limit", "unit", "flag"], when: (field) => field.compound },
  { role: "result", header: ["result"], when: namesResult },
  { role: "remark", when: (field) => signs(field) && some(field, isFreeText) },
  // ND or R under "Sampled by".
  { role: "flag", when: (field) => signs(field) && initials(field), doubt: "role" },
  { role: "flag", when: signs },
  { role: "sample type", header: ["purpose"] },
  { role: "sample type", unless: ["location", "name"], when: sampleTypes },
  { role: "unused", when: (field) => says(field.text, "compound", "limit", /test ?type|column ?number|^cas/) },
  { role: "open", when: (field) => field.fromTitle || says(field.text, "location", "vessel", "name") },
  { role: "remark", when: (field) => most(field, (text) => text.split(" ").length > 4) },
];

export function ruleFor(field: Field, rules: Rule[]): Pick<Field, "role" | "doubt"> | undefined {
  const meets = ({ header = [], unless = [], when }: Rule): unknown =>
    header.every((topic) => says(field.text, topic)) && !says(field.text, ...unless) && (!when || when(field));
  const rule = rules.find(meets);
  return rule && { role: rule.role, doubt: rule.doubt };
}
