// Made-up tables that leave something open. Each expected series is read off its table by eye.
import { emptyReview } from "../../src/importers/review";
import { openSource, readWater } from "../../src/workbook/files";
import { file, importText, pilot, refusal, spelled } from "./support";

const read = async (table, options = {}, study = pilot()) =>
  spelled((await importText(table, options, study)).study, study);

describe("what could change a value's meaning is asked about", () => {
  test.each([
    [
      "headings over two trains",
      `Days,PFOA [ng/L]
Train A,
1,1
5,4
Train B,
2,3
6,12`,
      { series: "effluent" },
      /"Train A" and "Train B"/,
      { effluentLabel: "Train B" },
      { "effluent PFOA": "2:3 6:12" },
    ],
    [
      "tables side by side",
      `Train A,,,Train B,
BV,PFOA [ng/L],,BV,PFOA [ng/L]
1000,1,,1100,3
5000,4,,5500,12`,
      { series: "effluent" },
      /"Train A" and "Train B"/,
      { effluentLabel: "Train A" },
      { "effluent PFOA": "7:1 35:4" },
    ],
    [
      "times that start again",
      `BV,PFOA (ng/L)
1000,1
5000,4
9000,9
1100,3
5500,12
9900,18`,
      { series: "effluent" },
      /"Part 1" and "Part 2"/,
      { points: "Part 2=effluent" },
      { "effluent PFOA": "8:3 38:12 69:18" },
    ],
    [
      "merged cells of two columns",
      `Column,Days,PFOA (ng/L)
GAC 1,14,0
,28,2
GAC 2,15,1
,29,3`,
      { series: "effluent" },
      /"GAC 1" and "GAC 2"/,
      { effluentLabel: "GAC 2" },
      { "effluent PFOA": "15:1 29:3" },
    ],
    [
      "numbered vessels behind one influent",
      `Date,Location,Vessel,Analyte,Result,Unit
2025-01-06,Influent,,PFOA,10,ng/L
2025-01-06,Effluent,1,PFOA,1,ng/L
2025-01-07,Effluent,2,PFOA,2,ng/L`,
      {},
      /Vessel 1.*Vessel 2/,
      { effluentLabel: "Vessel 2" },
      { "influent PFOA": "0:10", "effluent PFOA": "1:2" },
    ],
    [
      "an unknown column that tells apart the samples of a day",
      `Date,Location,Foo,Analyte,Result,Unit
2025-01-06,Effluent,B,PFOA,1,ng/L
2025-01-06,Effluent,D,PFOA,2,ng/L
2025-01-08,Effluent,B,PFOA,3,ng/L
2025-01-08,Effluent,D,PFOA,4,ng/L`,
      {},
      /"Foo" splits/,
      { rows: "Foo=D" },
      { "effluent PFOA": "0:2 2:4" },
    ],
    [
      "a table that is sorted by a project",
      `Project,Days,PFOA (ng/L)
North,1,1
North,5,4
South,2,3
South,6,12`,
      { series: "effluent" },
      /"North" and "South"/,
      { effluentLabel: "North" },
      { "effluent PFOA": "1:1 5:4" },
    ],
    [
      "one header over two sets of samples",
      `Days,PFOA (ng/L),PFOA (ng/L)
14,1,
15,,2
28,3,
29,,6`,
      { series: "effluent" },
      /#2/,
      { points: "PFOA (ng/L) #2=effluent" },
      { "effluent PFOA": "15:2 29:6" },
    ],
    [
      "yes and no under an unknown header",
      `Date,Location,Analyte,Result,Unit,Xyz
2025-01-06,Effluent,PFOA,2,ng/L,Y
2025-01-13,Effluent,PFOA,5,ng/L,N`,
      {},
      /Xyz/,
      { columns: "Xyz=not detected" },
      { "effluent PFOA": "0:<2 7:5" },
    ],
    [
      "an unknown flag",
      `Date,Location,Analyte,Result,Unit,Flag
2025-01-13,Effluent,PFOA,50,ng/L,K`,
      {},
      /^line 2, column F: .*"K"/,
      { flags: "K=non-detect" },
      { "effluent PFOA": "0:<50" },
    ],
    [
      "one flag for two results",
      `Date,Location,PFOA (ng/L),PFOS (ng/L),Status
2025-01-06,Effluent,1,2,OK
2025-01-13,Effluent,10,20,Rejected`,
      {},
      /which of the row/,
      { columns: "Status=flag of PFOS" },
      { "effluent PFOA": "0:1 7:10", "effluent PFOS": "0:2" },
    ],
    [
      "a limit that may be a legal one",
      `Date,Location,Analyte,Result,Unit,Limit
2025-01-06,Effluent,PFOA,ND,ng/L,2`,
      {},
      /"Limit"/,
      { columns: "Limit=reporting limit" },
      { "effluent PFOA": "0:<2" },
    ],
    [
      "no date but that of the report",
      `Report Date,Location,Analyte,Result,Unit
2025-01-06,Effluent,PFOA,2,ng/L`,
      {},
      /no date of sampling/,
      { columns: "Report Date=date" },
      { "effluent PFOA": "0:2" },
    ],
    [
      "a date that is later than another",
      `Date,Drawn,Location,Analyte,Result,Unit
2025-01-18,2025-01-06,Effluent,PFOA,2,ng/L
2025-01-28,2025-01-20,Effluent,PFOA,3,ng/L`,
      {},
      /"Date" or "Drawn"/,
      { columns: "Drawn=date" },
      { "effluent PFOA": "0:2 14:3" },
    ],
  ])("%s", async (_, table, options, question, answer, series) => {
    const [problem] = await refusal(() => importText(table, options));
    expect(problem).toMatch(question);
    expect(problem).toMatch(/The option ".*" settles this/);
    expect(await read(table, { ...options, ...answer })).toEqual(series);
  });

  test.each([[{ effluentLabel: "North" }], [{ points: "North=effluent" }], [{ columns: "North=unused" }]])(
    "%j names nothing, and is refused",
    async (options) => {
      expect(await refusal(() => importText("Day,Port,PFOA [ng/L]\n1,Effluent,1", options))).toEqual([
        expect.stringMatching(/has no .* "North"/),
      ]);
    },
  );
});

describe("ports", () => {
  const [step] = pilot().scenarios[0].steps;
  const train = (name) => ({ name, steps: [step, step] });
  const study = pilot({ scenarios: [train("base")] });

  test("lead and lag are the two steps of a train, and the lag's influent is not the plant's", async () => {
    const table = "Day,Location,PFOA [ng/L]\n7,Raw,12\n7,Lag influent,3\n7,Lag effluent,<2";
    expect(await read(table, {}, study)).toEqual({
      "influent PFOA": "7:12",
      "effluent PFOA 1": "7:3",
      "effluent PFOA": "7:<2",
    });
  });

  test("of several trains are taken in one import", async () => {
    const table = "Day,Tap,PFOA [ng/L]\n7,W3,12\n7,A1,5\n7,A2,3\n7,B2,4\n7,Sink,9";
    const points = "W3=influent; A1=step 1 in A; A2=effluent in A; B2=effluent in B; Sink=left out";
    expect(await read(table, { points }, pilot({ scenarios: [train("A"), train("B")] }))).toEqual({
      "influent PFOA": "7:12",
      "effluent PFOA 1 A": "7:5",
      "effluent PFOA A": "7:3",
      "effluent PFOA B": "7:4",
    });
  });

  test("beside one count of bed volumes need the bed that it counts", async () => {
    const table = "BV,Lead PFOA [ng/L],Lag PFOA [ng/L]\n1440,5,1";
    expect(await refusal(() => importText(table, {}, study))).toEqual([expect.stringMatching(/whose bed volumes/)]);
    // 1440 times the 10 minutes of one bed.
    expect(await read(table, { columns: "BV=bed volumes of step 1" }, study)).toEqual({
      "effluent PFOA 1": "10:5",
      "effluent PFOA": "10:1",
    });
  });
});

describe("a later report", () => {
  const header = "Date,Analyte,Influent,Unit\n";
  const [first, second] = [
    `${header}2025-01-06,PFOA,<2,ng/L\n2025-01-20,PFOA,13,ng/L`,
    `${header}2025-01-20,PFOA,0.013,µg/L\n2025-02-03,PFOA,0.014,µg/L\n2025-02-03,PFOS,7,ng/L`,
  ];

  test("adds to the series that an import wrote, and replaces others", async () => {
    const review = emptyReview();
    const { study } = (await openSource(file(first))).read({}, pilot(), { review });
    const later = (await openSource(file(second))).read({}, study, { review: emptyReview(review.imported) });
    expect(spelled(later.study)).toEqual({ "influent PFOA": "0:<2 14:13 28:14", "influent PFOS": "28:7" });
    expect(later.notes).toContainEqual(expect.stringContaining("Added the new results (1)"));
  });

  test("corrects a result, and says so", async () => {
    const { study } = await importText(first);
    const later = await importText(`${header}2025-01-20,PFOA,11,ng/L`, { existing: "add" }, study);
    expect(spelled(later.study)).toEqual({ "influent PFOA": "0:<2 14:11" });
    expect(later.notes).toContainEqual(expect.stringMatching(/differ.*\(1\) replace/));
  });
});

describe("jars", () => {
  const isotherms = async (table, options = {}) => (await importText(table, options)).study.isotherms;

  test("a mass in a volume is a dose, and C0 the untreated water", async () => {
    expect(
      await isotherms(`Carbon mass (mg),Volume (mL),C0 (mg/L),DOC (mg/L)
2.5,250,5.5,4.6
7.5,250,5.5,3.4`),
    ).toMatchObject([{ compound: "DOC", dose: [0, 10, 30], doseUnit: "mg/L", concentration: [5.5, 4.6, 3.4] }]);
  });

  test("of two compounds keep their own units and flags", async () => {
    expect(await isotherms("Dose [mg/L],DOC [mg/L],PFOA [ng/L],PFOA flag\n0,5,100,\n10,4,50,\n50,3,2,U")).toMatchObject(
      [
        { compound: "DOC", unit: "mg/L", concentration: [5, 4, 3] },
        { compound: "PFOA", unit: "ng/L", concentration: [100, 50] },
      ],
    );
  });

  test.each([
    ["m,V (L),DOC (mg/L)\n0,0.25,5\n0.01,0.25,4", /a mass of carbon or a dose/],
    ["m (mg),DOC (mg/L)\n0,5\n10,4", /needs the jar's volume/],
    [
      `Carbon,Dose (mg/L),PFOA (ng/L)
X,0,100
X,10,50
Y,0,100
Y,20,10`,
      /groups "Carbon X" and "Carbon Y"/,
    ],
  ])("%j is refused", async (table, message) =>
    expect(await refusal(() => importText(table))).toEqual([expect.stringMatching(message)]),
  );
});

test("a water is the mean of a table's influent, with non-detects at half their limit", async () => {
  const table =
    "Sample,Analyte,Result,Unit\nWell 3,Perfluorooctanoate,12,ng/L\nWell 3,PFOS,<2,ng/L\nWell 4,PFOA,30,ng/L";
  await expect(readWater(file(table))).rejects.toMatchObject({
    problems: [{ option: "influentLabel", choices: ["Well 3", "Well 4"] }],
  });
  expect((await readWater(file(table), { influentLabel: "Well 3" })).water).toEqual([
    { compound: "PFOA", value: 12, unit: "ng/L", detected: true },
    { compound: "PFOS", value: 1, unit: "ng/L", detected: false },
  ]);
});
