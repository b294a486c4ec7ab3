// Made-up tables in which a word or a number could be taken for something else. Each series is read off its table by eye.
import { CAS_NUMBERS } from "../../src/properties/cas-numbers";
import { emptyReview } from "../../src/importers/review";
import { findCompound } from "../../src/properties/compounds";
import { openSource } from "../../src/workbook/files";
import { file, importText, pilot, question, spelled } from "./support";

const read = async (table, options = {}, study = pilot()) =>
  spelled((await importText(table, options, study)).study, study);
const EFFLUENT = { "effluent PFOA": "0:<2 14:3.5" };
const long = (heads, first, second, ...more) =>
  [`Date,Location,Analyte,Unit,${heads}`, `2025-01-06,Effluent,PFOA,ng/L,${first}`]
    .concat(`2025-01-20,Effluent,PFOA,ng/L,${second}`)
    .concat(more.map((rest, i) => `2025-02-0${i + 1},Effluent,PFOA,ng/L,${rest}`))
    .join("\n");

describe("a type of sample that is not known", () => {
  test.each([
    ["Sample Purpose", "REG", "PE"],
    ["Probenart", "Stichprobe", "Aufstockung"],
    ["QC Type", "", "SPK"],
  ])("is asked about under %s, and the answer brings no spike back", async (header, usual, other) => {
    const table = long(`Result,${header}`, `<2,${usual}`, `3.5,${usual}`, `40,${other}`, "50,MS");
    expect(await question(() => importText(table))).toBe("rows");
    expect(await read(table, { rows: `${header}=not ${other}` })).toEqual(EFFLUENT);
  });

  test("is asked about beside those that last month's answer leaves out", async () => {
    const table = long("Result,QC", "<2,N", "3.5,N", "40,PE", "50,KD");
    expect(await question(() => importText(table, { rows: "QC=not PE" }))).toBe("rows");
  });

  test("is not asked about where it is that of other compounds", async () => {
    const table = `${long("Result,Analyte Type", "<2,Target", "3.5,Target")}\n2025-01-06,Effluent,13C4 PFOA,%,88,Isotope`;
    expect(await read(table)).toEqual(EFFLUENT);
  });
});

test("a remembered choice of rows whose column is gone is named", async () => {
  const source = await openSource(file(long("Result,Works", "<2,South", "3.5,South")));
  const { notes } = source.read({ rows: "Plant=North" }, pilot(), { review: emptyReview() });
  expect(notes).toContainEqual(expect.stringMatching(/"Plant".*"North"/));
});

describe("a remark", () => {
  test("R drops no result unasked, and none once the user calls it a remark", async () => {
    const table = long("Result,Comments", "<2,", "3.5,R");
    expect(await question(() => importText(table))).toBe("flags");
    expect(await read(table, { columns: "Comments=remark" })).toEqual(EFFLUENT);
    expect(await read(table, { flags: "R=left out" })).toEqual({ "effluent PFOA": "0:<2" });
  });

  test.each(["Konzentration kleiner Bestimmungsgrenze", "Messwert < BG", "Concentration below reporting limit"])(
    "%s is a non-detect",
    async (text) => expect(await read(long("Result,Hinweis", `2,${text}`, "3.5,"))).toEqual(EFFLUENT),
  );
});

test("initials that spell ND are asked about", async () => {
  const table = long("Result,Sampled by", "<2,JD", "3.5,ND");
  expect(await question(() => importText(table))).toBe("columns");
  expect(await read(table, { columns: "Sampled by=unused" })).toEqual(EFFLUENT);
});

test("the determinand's unit is a unit", async () => {
  const table = "Day,determinand.label,result,determinand.unit.label\n0,PFOA,<0.002,ug/l\n14,PFOA,0.0035,ug/l";
  expect(await read(table, { series: "effluent" })).toEqual(EFFLUENT);
});

describe("CAS numbers", () => {
  test("each have a right check digit, and name a built-in compound", () => {
    expect(CAS_NUMBERS.size).toBeGreaterThan(80);
    for (const [number, name] of CAS_NUMBERS) {
      const [check, ...digits] = [...number.replaceAll("-", "")].reverse().map(Number);
      expect([number, digits.reduce((sum, digit, i) => sum + digit * (i + 1), 0) % 10]).toEqual([number, check]);
      expect(findCompound(name)?.name).toBe(name);
    }
  });

  test.each([
    "Day,CAS No.,Result,Unit\n0,335-67-1,<2,ng/L\n14,335-67-1,3.5,ng/L",
    "Day,335-67-1 (ng/L)\n0,<2\n14,3.5",
    "Day,Analyte,cas_rn,Result,Unit\n0,C8 acid,335-67-1,<2,ng/L\n14,C8 acid,0000335-67-1,3.5,ng/L",
  ])("name a compound: %j", async (table) => expect(await read(table, { series: "effluent" })).toEqual(EFFLUENT));

  test("are no dates", async () => {
    const study = pilot({ compounds: [{ name: "TCE" }], influent: [], adsorption: [] });
    const table = "Date,CAS,Result,Unit\n2025-01-06,79-01-6,5,ng/L\n2025-01-20,79-01-6,6,ng/L";
    expect(await read(table, { series: "influent" }, study)).toEqual({ "influent TCE": "0:5 14:6" });
  });

  test.each(["L-PFOS", "br-PFOS", "M8PFOS"])("do not make %s the compound", async (name) => {
    const table = `Day,Analyte,CAS,Result,Unit\n0,${name},1763-23-1,9,ng/L`;
    expect(await question(() => importText(table, { series: "influent" }))).toBe("newCompounds");
  });
});

describe("a pilot's effluent", () => {
  const [{ steps }] = pilot().scenarios;
  const scenarios = ["Plant", "Trial"].map((name) => ({ name, steps }));
  const design = pilot({ scenarios, sweep: [{ scenario: "Plant", scheme: "single", chosen: "yes" }] });

  test.each([
    "Day,Location,PFOA (ng/L)\n0,Pilot column effluent,<2\n14,Pilot column effluent,3.5",
    "Day,RSSCT effluent PFOA (ng/L)\n0,<2\n14,3.5",
  ])("is not taken for a chosen plant's: %j", async (table) => {
    expect(await question(() => importText(table, {}, design))).toBe("scenario");
    expect(await read(table, { scenario: "Trial" }, design)).toEqual({ "effluent PFOA Trial": "0:<2 14:3.5" });
    expect(await read(table)).toEqual(EFFLUENT);
  });

  test.each(["2020-01-01", undefined])(
    "counts from the pilot's own start, where the study's is %s",
    async (startDate) => {
      const given = { ...design, startDate, scenarios: [scenarios[0], { ...scenarios[1], startDate: "2025-01-01" }] };
      const { study } = await importText(long("Result", "<2", "3.5"), { scenario: "Trial" }, given);
      expect(spelled(study)).toEqual({ "effluent PFOA Trial": "5:<2 19:3.5" });
      expect([study.startDate, study.scenarios]).toEqual([startDate, given.scenarios]);
    },
  );
});
