// The columns that only a table of jars has.
import { isConcentrationUnit } from "../../properties/units";
import { cellText, splitHeader } from "../cells";
import type { Cell, Grid } from "../grid";
import { concentrationHeader } from "../lab/headers";
import type { Field, Role } from "../lab/mapping";
import type { Rule } from "../lab/rules";
import { isAmount, some, type Table } from "../lab/table";
import { shapeWith, uprightTables } from "../lab/upright";
import { says } from "../lab/vocabulary";

export const CARBON = /carbon|kohle|sorbent|media|medium|product|produkt|\b[pg]a[ck]\b/;
const DOSE = /^m( ?a?( ?v ?l?)?)?$|dos(e|age|is|ierung)/;
const MASS = /mass|weight|einwaage/;
/** `PAC (mg)` or `Carbon [g/L]`. */
const CARBON_AMOUNT =
  /^(?:pac|gac|carbon|adsorbent|(?:aktiv)?kohle)(?: added| conc[a-z]*\.?)? ?[[(]?m?g(?:\/l)?[\])]?$/i;

const rule = (role: Role, header: RegExp, ofCompound = false): Rule => ({
  role,
  when: (field: Field) =>
    says(field.text.replace(/ ?[[(].*/, ""), header) && (ofCompound || !field.compound) && some(field, isAmount),
});

export function jarRules({ columns }: Table): Rule[] {
  const hasC0 = columns.some(({ heads }) => says(heads.join(" "), /\bc ?[0o]\b/));
  return [
    // Beside c0, ci is the water of jar i.
    rule(hasC0 ? "result" : "untreated", /^c ?i$/, true),
    rule("untreated", /^c ?[0o]$|initial|ausgangs/, true),
    rule("contact time", /contact|kontakt|^(reaction |mixing )?time|^zeit/, true),
    rule("dose", DOSE),
    { role: "dose", when: (field) => CARBON_AMOUNT.test(field.heads.join(" ")) && some(field, isAmount) },
    rule("mass", MASS),
    rule("volume", /^(v|vol)$|^((sample|water|jar|bottle|solution) ?)?volumen?$/),
  ];
}

function isDoseHeader(cell: Cell): boolean {
  const text = typeof cell === "string" ? cellText(cell) : "";
  const { name } = splitHeader(concentrationHeader(text).name);
  const isOther = /mol|coag|alum|chlor|ferric/i.test(text) || name.split(" ").length > 4;
  return CARBON_AMOUNT.test(text) || (says(name, DOSE, MASS) && !isOther);
}

const BY_DOSE = shapeWith(isDoseHeader);
/** On a row of units, m is metres. */
const isUnitRow = (cells: Cell[]): boolean => cells.some((cell) => isConcentrationUnit(cellText(cell)));

export const findJarTables = (grid: Grid): Table[] =>
  uprightTables(grid, { ...BY_DOSE, keys: (cells) => (isUnitRow(cells) ? [] : BY_DOSE.keys(cells)) });
