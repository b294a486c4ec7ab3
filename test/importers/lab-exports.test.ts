// Made-up tables with the traits of laboratories' and databases' exports. Each series is read off its table by eye.
import { recall } from "../../src/importers/memory";
import { emptyReview } from "../../src/importers/review";
import { openSource, readWater } from "../../src/workbook/files";
import { file, importText, pilot, question, spelled } from "./support";

const read = async (table, options = {}, study = pilot()) =>
  spelled((await importText(table, options, study)).study, study);
const EFFLUENT = { "effluent PFOA": "0:<2 14:3.5" };
/** A non-detect and a detection, each with the rest of its row. */
const long = (heads, first, second, ...more) =>
  [
    `Date,Location,Analyte,${heads}`,
    `2025-01-06,Effluent,PFOA,${first}`,
    `2025-01-20,Effluent,PFOA,${second}`,
    ...more,
  ].join("\n");

async function reviewed(table, options = {}, study = pilot()) {
  const review = emptyReview();
  return { ...(await openSource(file(table))).read(options, study, { review }), review };
}

test.each([
  ["LB as the place of analysis", long("Result,Unit,analysis_location", "<2,ng/L,LB", "3.5,ng/L,LB")],
  ["results under Measure", long("MEASURE,UOM,NON_DETECT", "2,ng/L,Y", "3.5,ng/L,N")],
  ["results under the analyte's value", long("geoid,analyte_value,Unit", "261,<2,ng/L", "261,3.5,ng/L")],
  ["a result beside its numeric form", long("Result,Q,Result_Num,Unit", "2,U,,ng/L", "3.5,,3.5,ng/L")],
  ["a flag in the result's text form", long("Result Value,Result Text,Unit", "2,2.0 U,ng/L", "3.5,3.5,ng/L")],
  ["a non-detect in its limit's unit", long("CONC,UOM,DET_LIMIT,DET_LIM_UOM", "ND,,0.002,ug/L", "3.5,ng/L,,")],
  ["headers as R writes them", long("Result.Measure.Value..ppt.", "<2", "3.5")],
  ["a formatted result", long("Numeric Result,Formatted Result,Unit", "0.731,<2,ng/L", "3.5,3.5,ng/L")],
  [
    "a duplicate's type",
    long("Result,Unit,Type", "<2,ng/L,Grab", "3.5,ng/L,Grab", "2025-01-20,Effluent,PFOA,3.5,ng/L,Field Duplicate"),
  ],
  [
    "a superseded result",
    long("Result,Unit,Status", "<2,ng/L,Final", "3.5,ng/L,Final", "2025-01-20,Effluent,PFOA,35,ng/L,Superseded"),
  ],
  ["a mark after a word", long("Result,Unit,LOQ", "<LOQ*,ng/L,2", "3.5,ng/L,2")],
  ["initials that are no flags", long("Result,Unit,Tech", "<2,ng/L,KM", "3.5,ng/L,BU")],
  ["a zone of whole hours", "Date,Effluent PFOA (ng/L)\n2025/01/06 08:00:00+00,<2\n2025/01/20 08:00:00+00,3.5"],
  ["a title with a bare unit", "All results ppt\nDays,Effluent PFOA\n0,<2\n14,3.5"],
  [
    "a name with its code after a dash",
    "Days,Analyte,Effluent (ng/L)\n0,PERFLUOROOCTANOIC ACID-PFOA,<2\n14,PFOA - 335-67-1,3.5",
  ],
  [
    "limits in a German report",
    "Probe;;;Ablauf;Ablauf\nDatum;;;06.01.2025;20.01.2025\nAnalyt;BG;Einheit;;\nPFOA;2;ng/l;< BG;3,5",
  ],
  [
    "a report's flags under any word",
    "Date,2025-01-06,,2025-01-20,\nAnalyte,Effluent,Code,Effluent,Code\nPFOA (ng/L),2,U,3.5,",
  ],
  ["a report's names over signs", "Sample,Effluent,,Effluent,\nDate,2025-01-06,,2025-01-20,\nPFOA (ng/L),<,2,,3.5"],
  [
    "a report's empty row of flags",
    "Sample,Effluent,Effluent\nDate,2025-01-06,2025-01-20\nPFOA (ng/L),<2,3.5\nLab Qualifier,,\nTCE (ng/L),4,5\nLab Qualifier,,U",
  ],
])("%s", async (_, table) => expect(await read(table)).toEqual(EFFLUENT));

test.each([
  [
    "U for unfiltered",
    long("Filtunfilt,Result,Unit,Qual", "U,2,ng/L,U", "U,3.5,ng/L,"),
    { columns: "Filtunfilt=unused" },
  ],
  ["R among initials", long("Result,Unit,Purpose", "<2,ng/L,ND", "3.5,ng/L,R"), { columns: "Purpose=unused" }],
  [
    "a remark that is the name of a blank",
    long("Result,Unit,Comment", "<2,ng/L,", "3.5,ng/L,", "2025-01-27,Effluent,PFOA,<2,ng/L,Field blank"),
    { flags: "Field blank=left out" },
  ],
  ["M after a number", long("Result,Unit", "<2,ng/L", "3.5 M,ng/L"), { flags: "M=detected" }],
  [
    "words in place of a result",
    long("Result,Unit", "<2,ng/L", "3.5,ng/L", "2025-01-27,Effluent,PFOA,keine Analyse,ng/L"),
    { flags: "keine Analyse=left out" },
  ],
  ...["Facility", "PWS Name", "Anlage", "Matrix"].map((header): [string, string, object] => [
    `another ${header} between the samples`,
    long(`Result,Unit,${header}`, "<2,ng/L,North", "3.5,ng/L,North", "2025-01-13,Effluent,PFOA,90,ng/L,South"),
    { rows: `${header}=North` },
  ]),
  [
    "a name that nothing knows",
    "Days,Location,Analyte,Result,Unit\n0,Effluent,X_8,<2,ng/L\n14,Effluent,X_8,3.5,ng/L\n14,Effluent,X_6,9,ng/L",
    { compound: "PFOA", rows: "Analyte=X_8", columns: "Analyte=unused" },
  ],
])("%s: asked about, and then read", async (_, table, answer) => {
  expect(await question(() => importText(table))).toBeDefined();
  expect(await read(table, answer)).toEqual(EFFLUENT);
});

test.each(["no3_n (mg/L)", "NO3-N_mg/l N", "NO3_mg N/l"])("%s is nitrate as nitrogen", async (header) => {
  const { study } = await importText(`Days,${header}\n0,2.7`, { series: "influent", newCompounds: "add" });
  expect(study.influent.at(-1)).toMatchObject({ compound: "nitrate", concentration: [2.7] });
  expect(study.influent.at(-1).unit).toBe("mg/L as N");
});

describe("a sample's description", () => {
  const table = (text) =>
    long("Result,Unit,Sample description", "<2,ng/L,", "3.5,ng/L,", `2025-01-27,Effluent,PFOA,5,ng/L,${text}`);

  test.each(["Taken with field blank", "after spike in turbidity", "field blank also taken"])(
    "%s drops no row",
    async (text) => expect(await read(table(text))).toEqual({ "effluent PFOA": "0:<2 14:3.5 21:5" }),
  );

  test.each(["Field blank", "cooler blank", "Elm St effluent matrix spike", "FB", "Rinsate 2"])(
    "%s is a control",
    async (text) => expect(await read(table(text))).toEqual(EFFLUENT),
  );
});

test.each([{ rows: "Site=Well 11", series: "influent" }, { points: "Well 11=influent" }])(
  "%j is not Well 1-1",
  async (options) => {
    const table = "Days,Site,PFOA (ng/L)\n0,Well 1-1,12\n7,Well 11,90";
    expect(await read(table, options)).toEqual({ "influent PFOA": "7:90" });
  },
);

test("a remembered column of sample types does not become that of points", async () => {
  const table = "Days,QC type,Drawn from,PFOA (ng/L)\n0,N,P1,<2\n14,N,P1,3.5\n14,N,P2,9";
  const options = { columns: "QC type=sample type; Drawn from=sampling point", points: "P1=effluent" };
  const { review, study } = await reviewed(table, options);
  expect([review.points.map(({ name }) => name), spelled(study)]).toEqual([["P1", "P2"], EFFLUENT]);
});

describe("the user is stopped to look at", () => {
  const rest = ["<2,ng/L,335-67-1", "3.5,ng/L,335-67-1"];

  test.each([
    ["a name beside another compound's number", "2025-01-27,Effluent,PFOA,5,ng/L,1763-23-1", /"PFOA".*number of PFOS/],
    ["a point that has no place", "2025-01-27,Tap,PFOA,5,ng/L,335-67-1", /Left out the results of "Tap"/],
  ])("%s", async (_, row, note) => {
    expect((await reviewed(long("Result,Unit,CAS", rest[0], rest[1]))).review.needsLook).toBeUndefined();
    const { review, notes } = await reviewed(long("Result,Unit,CAS", rest[0], rest[1], row));
    expect([review.needsLook, notes.join()]).toEqual([true, expect.stringMatching(note)]);
  });

  test.each([
    ["Facility", "Oak", "Pine", /differ under "Facility"/],
    ["Comment", "", "Rejected as the bottles were swapped", /change no result/],
  ])("what %s says of a later sample", async (header, first, second, note) => {
    const { review, notes } = await reviewed(long(`Result,Unit,${header}`, `<2,ng/L,${first}`, `3.5,ng/L,${second}`));
    expect([review.needsLook, notes[0]]).toEqual([true, expect.stringMatching(note)]);
  });

  test("a result of the study that a later report rejects", async () => {
    const { study } = await importText(long("Result,Unit", "<2,ng/L", "3.5,ng/L"));
    const later = long("Result,Unit,Q", "<2,ng/L,", "3.5,ng/L,R");
    const { review, notes } = await reviewed(later, { existing: "add" }, study);
    expect([review.needsLook, notes.join()]).toEqual([
      true,
      expect.stringMatching(/rejects PFOA in the effluent at "2025-01-20"/),
    ]);
  });
});

test("next month's file of another plant is asked about", async () => {
  const table = (plant) => long("Result,Unit,Facility", `<2,ng/L,${plant}`, `3.5,ng/L,${plant}`);
  const { learnt } = (await reviewed(table("Oak St"))).review;
  expect(spelled((await reviewed(table("Oak St"), learnt)).study)).toEqual(EFFLUENT);
  expect(await question(() => reviewed(table("Pine Ave"), learnt))).toBe("rows");
  const outline = { name: "lab", headers: ["Facility"], sheets: [] };
  const memory = { layouts: [{ headers: outline.headers, options: { ...learnt, scenario: "Oak" } }], series: [] };
  expect(["Oak", "Pine"].map((scenario) => recall(memory, outline, { scenario }).rows)).toEqual([
    learnt.rows,
    undefined,
  ]);
});

describe("an influent non-detect", () => {
  const influent = (...results) => ["Day,Influent PFOA (ng/L)", ...results.map((one, i) => `${i},${one}`)].join("\n");

  test.each([
    [[41, 42, 43, "<200"], 42],
    // Half the limit, beside two estimates below it.
    [["0.7 J", "<2", "0.7 J"], 0.8],
  ])("in %j makes a water of %d ng/L", async (results, value) =>
    expect((await readWater(file(influent(...results)))).water[0].value).toBeCloseTo(value, 9),
  );

  test("is judged again when detections come", async () => {
    const { study } = await importText(influent("<200"));
    const later = await importText("Day,Influent PFOA (ng/L)\n30,12", { existing: "add" }, study);
    expect(spelled(later.study)).toEqual({ "influent PFOA": "30:12" });
  });
});

test("a date with no time of day is not before a start on that day", async () => {
  const table = "Date,Effluent PFOA (ng/L)\n2025-01-06,<2\n2025-01-20,3.5";
  expect(await read(table, {}, pilot({ startDate: "2025-01-06 08:00" }))).toEqual(EFFLUENT);
});
