// What a header speaks of. A header is a phrase, so a topic is found anywhere in it: `reporting_detection_limit`,
// `ActivityStartDate` and `SAMPDATE` need no entries of their own. The cells below it then have to agree (rules.ts).
import { nameKey } from "../../properties/names";
import { memoize } from "../../properties/units-parse";

/** Lower-case words with single spaces, however they were joined. */
export const wordsOf = memoize((text) =>
  text
    .normalize("NFKC")
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{L})(?=\d)|(\d)(?=\p{L})/gu, "$1$2$3 ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim(),
);

const anyOf = (...parts: string[]): RegExp => new RegExp(parts.join("|"), "u");
const word = (choices: string): string => `(?:^| )(?:${choices})(?: |$)`;

const TOPICS = {
  date: anyOf(
    "(?<!vali|up|consoli|candi)date|datum|timestamp",
    "^(sampled|collected|probenahme|entnahme)( on| am)?$|^(collection|sampling) (start|end)$",
    " dt$",
  ),
  sampling: anyOf("sam?pl?|coll|prob[en]|entnahme|activity ?start|observ|taken"),
  /** What is done with a sample after it was taken, and other dates that are no sample's. */
  handling: anyOf(
    "analy[sz]|anal |^anl|report|prep|rece?i?v|extr|print|load|enter|modif|chang|updat|issue|approv|creat|submit",
    "releas|publish|export|install|eingang|prüf|bericht|untersuch|^ana ?date|log ?in",
    word("end|due|lab|run|test|result|ana"),
  ),
  compound: anyOf(
    "compound|component|analyte|^analyt$|chemical|substan|contaminant|constituent|param|parlabel|characteristic|stoff|determinand",
  ),
  code: anyOf("abbr|acronym|short|kürzel|kennung", word("code|cd|status|indicator")),
  group: anyOf("group|class|categ|type|method|suite|gruppe"),
  result: anyOf(
    "result|conc|konz|value|wert|ergebnis|finding|amount|gehalt|befund",
    "^(c|ce|ceq|level|res|(par|res)?val|measure(ment)?)$",
  ),
  unit: anyOf("(?<!comm)units?(?: |$|code)|einheit|dimension", word("uom")),
  limit: anyOf(
    "(report|quant|detect|method).*(limit|level)|detection ?quant|^(rpt|rep|det) ?(lev|lim)|^(rep|lab) ?dl$|limit of (quant|det|rep)|(best|nachw)\\p{L}* ?gr(enze|$| )",
    word("[acelmps]?rls?|[aeilmrs]?dls?|l?lo[dqr]s?|[pmes]?qls?|dlr|bg|nwg|ng(?! (m?l|k?g)\\b)|lcmrl"),
  ),
  anyLimit: anyOf("limit|grenze|threshold", word("lim|[lm]?[rd]l|lo[dq]|[pm]ql|bg")),
  reportingLimit: anyOf(
    "^rpt|^rep|report|quant|^best|bestimm",
    word("[acelmps]?rls?|l?lo[qr]|[pmes]?ql|dlr|rdl|bg|lcmrl"),
  ),
  flag: anyOf(
    "qual(?!ity|it[aä]t)|flag|prefix|vorzeichen|modifier|symbol|remark ?c(ode|d)",
    word("[lv]?q|sign|rmk|vz"),
    "^validat(ion|or)( code)?$",
  ),
  remark: anyOf("comment|remark|bemerk|kommentar|hinweis|narrative", word("notes?")),
  undetected: anyOf(
    "less ?than|below|no[nt] ?detect|undetect|censor|kleiner",
    word("lt|nd|b[dqr]l|blo[dq]|cens?|under|unter"),
  ),
  detected: anyOf("detect|nachgewiesen", word("hit|found|present")),
  usable: anyOf("reportable|accepted|usable|include|gültig", word("valid|use|keep")),
  rejected: anyOf("reject|exclu|invalid|outlier|surr|blank|spike|discard|omit|verworfen", word("qc|qa ?qc|void")),
  purpose: anyOf(
    "(qc|qa|sampl?e?|activity|result|analyte) ?(type|purpose|categ|class)|probenart",
    "^(qa ?)?qc ?(code)?$",
  ),
  location: anyOf(
    "locat|point|station|stelle|stream|position|^(type|series)$",
    word("loc|pt|port|site|tap|(?<!data )source|where"),
    "^well ?(name|id|no|number|$)",
  ),
  site: anyOf("facility|plant|works|anlage|werk|brunnen", word("site|well|system|pws ?(id|name)?")),
  /** Values that take turns under the first are of different curves, as a site's are, and under the second all are. */
  bed: anyOf("column|filter(?!ed)|media|resin|carbon|stra(ß|ss)e|säule|kohle|matrix", word("bed|run|line|port")),
  train: anyOf("(train|vessel|contactor|adsorber|skid)( name| id| no| number)?$"),
  name: anyOf(
    "^(client|field|sys|customer)? ?(sampl?e?|proben?) ?(name|id|no|nr|number|code|desc|label|bez|$)",
    "^(client|field|customer) ?id$",
  ),
  /** What tells one bed or run from another. */
  vessel: anyOf(
    "train|vessel|contactor|adsorb|column|filter(?!ed)|media|medium|carbon|resin|sorbent|pilot|skid|cycle|campaign",
    "depth|ebct|well|facility|plant|fraction|matrix|stra(ß|ss)e|säule|kohle|brunnen|anlage",
    word("bed|run|line|gac|ix|port|stage|phase|trial|experiment"),
  ),
  /** Figures about results, and what they are held against. */
  statistic: anyOf(
    "grenzwert|leitwert|guideline|standard|criteri|advisory|permit|regulat|target|goal|upper|control limit",
    "recover|uncertain|unsicher|error|deviation|stdev|dilut|removal|reduction|elimin|efficien|exceed|precision",
    "removed|loading|beladung|modell?ed|predicted|simulated|\\b1 c c ?[0o]",
    word("action|mclg?|[lu]cl|rec|rpd|r?sd|df|max|maximum|cas|casrn|mu|model|fitted|ln|log(?! ?(in|date|time|no))"),
  ),
  /** What varies from sample to sample without changing what a result means. */
  incidental: anyOf(
    "analy[szt]|labor|^lab|method|verfahren|batch|instrument|sampler|collector|operator|technician|nehmer|prep",
    "order|project|compliance|composite|invoice|bottle|container|preserv|equipment|organi[sz]ation|provider|validated|reviewer",
    "weather|temp|flow|pressure|loss|turbid|conduct|volume|throughput|latitude|longitude|hydrolog|zone|holding",
    "week|month|quarter|year|season|event|round|wochentag|monat|jahr|^cas|formula|subsample|aliquot|moisture|weight",
    word(
      "rep|replicate|dup|duplicate|lab|by|jar|flask|initials|sdg|job|coc|lot|ph|day|tag|time|date|page|elap|cert|storet|pcode|norm",
    ),
  ),
};

export type Topic = keyof typeof TOPICS;

/** Longer text is a remark, and is not searched for names and units. */
export const LONGEST_HEADER = 120;

const formsOf = memoize((text) => {
  const words = wordsOf(text.replace(/^[<≤]/, "below ").replace(/^>/, "above "));
  return text.length > LONGEST_HEADER ? [] : [words, nameKey(words)];
});

/** Whether the text speaks of any of these. */
export const says = (text: string, ...topics: (Topic | RegExp)[]): boolean =>
  topics.some((topic) => formsOf(text).some((form) => (typeof topic === "string" ? TOPICS[topic] : topic).test(form)));

export const RESULT_NOUN =
  "results?|conc|concentrations?|konzentration|values?|(?:mess)?wert|ergebnis|finding|amount|gehalt|befund|level";
const FILLER = `${RESULT_NOUN}|c|ce|ceq|final|formatted|report(ed)?|measured?|analyte|analytical|num(eric)?|text|of|sample|lab`;
const FILLERS = new RegExp(`^((${FILLER})( |$))+$`);

/** The text without the words that only say that it is a result: `Influent` of `Influent conc.`. */
export function withoutResultWords(text: string): string {
  const pieces = text.split(/[ _/]+/).filter((piece) => nameKey(piece));
  // A lone C after a word names a port or a train.
  return pieces.filter((piece, i) => !FILLERS.test(wordsOf(piece)) || (i > 0 && piece === "C")).join(" ");
}
