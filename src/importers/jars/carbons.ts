// Which carbon each jar was dosed with.
import { adsorbentRow, findMedium } from "../../library/media";
import type { Adsorbent } from "../../study/rows/beds";
import type { Study } from "../../study/study";
import { looseKey, quotedList } from "../cells";
import { type Entry, placeOfEntry } from "../lab/entries";
import { LEFT_OUT } from "../lab/targets";
import { pairsOf } from "../options";
import { type Reading, refuse } from "../reading";

const UNNAMED = "Carbon";

const carbonsOf = (study: Study): string[] =>
  study.adsorbents.filter(({ kind }) => kind === "gac").map(({ name }) => String(name));

/** The study's carbon of this name, or of the same product. */
function carbonNamed(carbons: string[], text = ""): string | undefined {
  const product = findMedium(text);
  return (
    carbons.find((name) => looseKey(name) === looseKey(text)) ??
    carbons.find((name) => product && findMedium(name) === product)
  );
}

function soleCarbon(carbons: string[], label: string, { options }: Reading, areNames: boolean): string {
  if (!carbons.length) return options.adsorbent ?? ((areNames && label) || UNNAMED);
  const named = carbonNamed(carbons, options.adsorbent ?? label);
  if (named) return named;
  if (!options.adsorbent && findMedium(label) && carbons.every(findMedium)) return label;
  if (!options.adsorbent && carbons.length === 1) return carbons[0];
  refuse(`It is not clear which carbon the isotherm is for: ${quotedList(carbons, "or")}.`, undefined, "adsorbent");
}

/**
 * By the label of each group of jars. Groups that no carbon is named for are never pooled without the user's word.
 * With `areNames`, the labels come from a column of carbons, and may name one that the study lacks.
 */
export function carbonsByLabel(
  entries: Entry[],
  study: Study,
  reading: Reading,
  areNames: boolean,
): Map<string, string | undefined> {
  const { options, review } = reading;
  const [carbons, labels] = [carbonsOf(study), [...new Set(entries.map(({ label }) => label))]];
  if (labels.length === 1) return new Map([[labels[0], soleCarbon(carbons, labels[0], reading, areNames)]]);
  const chosen = new Map(pairsOf(options.points).map(([label, choice]) => [looseKey(label), choice]));
  const takesAny = areNames && (!carbons.length || (options.newCompounds ?? "skip") !== "skip");
  function carbonOf(label: string): string | undefined {
    const name = chosen.get(looseKey(label)) ?? label;
    const isNew = name !== LEFT_OUT && (takesAny || findMedium(name)?.kind === "gac");
    return carbonNamed(carbons, name) ?? ((isNew && name) || undefined);
  }
  const found = new Map(labels.map((label) => [label, carbonOf(label)]));
  const any = [...found.values()].some(Boolean);
  if (review)
    review.points = labels.map((name) => ({
      name,
      detail: "",
      choice: found.get(name) ?? (any ? LEFT_OUT : undefined),
      choices: [...new Set([...carbons, found.get(name) ?? LEFT_OUT, LEFT_OUT])],
    }));
  const skipped = quotedList(labels.filter((label) => !found.get(label)));
  const example = `${labels[0]}=${carbons[0] ?? "Filtrasorb 400"}`;
  const question = `The jars fall into the groups ${skipped}. Say which carbon each is of, as in "${example}".`;
  if (!any) reading.refuse(question, placeOfEntry(entries[0]), "points");
  if (skipped) reading.pointOut(`Left out the jars of ${skipped}, which name no carbon of the study.`);
  return found;
}

/** Adds a carbon that the study lacks, with the library's values where it has them. */
export function withCarbon(study: Study, name: string, reading: Reading): Study {
  if (study.adsorbents.some((own) => own.name === name)) return study;
  const product = findMedium(name);
  const isKnown = product?.kind === "gac";
  reading.note(`Added ${name} to the adsorbents${isKnown ? ", with the library's values" : ""}.`);
  const row = (isKnown ? { ...adsorbentRow(product), name } : { name, kind: "gac" }) as Adsorbent;
  return { ...study, adsorbents: [...study.adsorbents, row] };
}
