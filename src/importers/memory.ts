// The mapping of each kind of table that was imported, so that the next of its kind needs no question.
import { looseKey } from "./cells";
import { pointKind } from "./lab/point-names";
import { type ImportOption, type ImportOptions, pairsOf, withPairs } from "./options";
import type { Review } from "./review";

export interface ImportMemory {
  /** The latest first. */
  layouts: { headers: string[]; options: ImportOptions }[];
  /** Marks of the series that imports wrote. */
  series: string[];
}

/** What a file shows of itself before it is read. */
interface Outline {
  name: string;
  headers: string[];
  sheets: string[];
}

export const NO_MEMORY: ImportMemory = { layouts: [], series: [] };
export const LIST_OPTIONS = ["columns", "rows", "points", "flags"] as const;
/** These are about one file or are kept in the study, and would mislead with the next file. */
const NOT_REMEMBERED: ImportOption[] = ["startDate", "nonDetects", "existing", "compound", "adsorbent", "encoding"];
/** Two tables are of one kind if they share this much of their headers: a report may gain or lose an analyte. */
const ALIKE = 0.7;

/** The remembered layout that is most like one with these headers, if any is alike. */
export function findLayout({ layouts }: ImportMemory, headers: string[]): ImportMemory["layouts"][number] | undefined {
  const own = new Set(headers.map(looseKey));
  const likeness = layouts.map((layout) => {
    const other = new Set(layout.headers.map(looseKey));
    return (2 * [...own].filter((key) => other.has(key)).length) / (own.size + other.size);
  });
  const best = Math.max(0, ...likeness);
  return best >= ALIKE ? layouts[likeness.indexOf(best)] : undefined;
}

/** `later` wins, entry by entry in the lists. A blank in it clears a choice. */
function overlaid(earlier: ImportOptions, later: ImportOptions): ImportOptions {
  const lists = LIST_OPTIONS.map((key) => [key, withPairs(earlier[key], pairsOf(later[key]))]);
  const given = Object.entries(later).filter(([, value]) => value !== undefined);
  const all = Object.entries(Object.fromEntries([...Object.entries(earlier), ...given, ...lists]));
  return Object.fromEntries(all.filter(([, value]) => value));
}

/** The chosen options over those of the last import of such a table, but for what this file says otherwise. */
export function recall(memory: ImportMemory, { name, headers, sheets }: Outline, chosen: ImportOptions): ImportOptions {
  const { sheet, series, points, columns, ...rest } = findLayout(memory, headers)?.options ?? {};
  const labels = [
    [chosen.influentLabel, "influent"],
    [chosen.effluentLabel, "effluent"],
  ].filter(([label]) => label);
  const places = new Map(pairsOf(points).map(([point, place]) => [looseKey(point), place]));
  const isOtherPoint = labels.some(([label, kind]) => (places.get(looseKey(label)) ?? kind) !== kind);
  const kept = pairsOf(points).filter(
    ([point, place]) => !labels.some(([label, kind]) => place === kind || looseKey(label) === looseKey(point)),
  );
  // One column holds each role but these, so that a new choice takes it from the old one.
  const taken = pairsOf(chosen.columns).map(([, role]) =>
    /^(sampling point|flag|compound|result of)/.test(role) ? "" : role,
  );
  const earlier = {
    ...rest,
    // The rows of one site are not those of another scenario's.
    rows: (chosen.scenario ?? rest.scenario) === rest.scenario ? rest.rows : undefined,
    sheet: sheets.find((one) => one === sheet),
    series: (pointKind(name) ?? series) === series ? series : undefined,
    points: chosen.series ? undefined : withPairs("", kept),
    columns: withPairs(
      "",
      pairsOf(columns).filter(([, role]) => !taken.includes(role)),
    ),
    existing: isOtherPoint ? ("replace" as const) : undefined,
  };
  return overlaid(earlier, chosen);
}

/** The memory after a table was read with these options. */
export function remember(
  memory: ImportMemory,
  headers: string[],
  options: ImportOptions,
  review: Review,
): ImportMemory {
  // Where points have names, their places are remembered: next month's sole point may be another.
  const dropped = [...NOT_REMEMBERED, ...(review.points.length ? ["series", "influentLabel", "effluentLabel"] : [])];
  const given = Object.fromEntries(Object.entries(options).filter(([key]) => !dropped.includes(key)));
  const others = memory.layouts.filter((one) => one !== findLayout(memory, headers));
  return { layouts: [{ headers, options: overlaid(review.learnt, given) }, ...others], series: review.imported };
}
