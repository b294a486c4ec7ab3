import { readFileSync } from "node:fs";
import { emptyStudy } from "../../src/examples";
import { importLabTable } from "../../src/importers/lab";
import { describeProblem } from "../../src/study/problem";
import { importSource } from "../../src/workbook/files";
import { describeWithSharedData, sharedPath } from "../support/shared-data";
import { file, grids, importText, pilot, refusal } from "./support";

const series = (compound, time, concentration, more = {}) => ({
  compound,
  unit: "ng/L",
  timeUnit: "d",
  time,
  concentration,
  ...more,
});

describe("the same samples give the same study", () => {
  const expected = pilot({
    influent: [series("PFOA", [0, 14], [12.5, 1250]), series("PFOS", [0, 14], [30, 31.5])],
    effluent: [series("PFOA", [0, 14], [0, 3.5], { reportingLimit: [2, null] })],
  });
  const long = `type,time [d],compound,concentration [ng/L]
influent,0,PFOA,12.5
influent,14,PFOA,1250
influent,0,PFOS,30
influent,14,PFOS,31.5
effluent,0,PFOA,<2
effluent,14,PFOA,3.5`;

  test.each(
    Object.entries({
      long,
      "in capitals, with stray spaces": long.toUpperCase().replaceAll(",", " , "),
      "with semicolons and decimal commas": long.replaceAll(",", ";").replaceAll(".", ",").replace("1250", "1.250"),
      "with Excel's separator line and quotes": `sep=|\r\n${long.replace(/[^,\n]+/g, '"$&"').replaceAll(",", "|")}`,
      "under titles, with blank rows, a repeated header, a total and a footnote": `Acme Labs, report 7\nDate,2025-05-01\n\n${long.replace("\neffluent", `\n\n,,,\n${long.split("\n")[0]}\neffluent`)}\nTotal,28,,1327\nAnalysed by EPA 533`,
      "in UTF-16 with tabs": Buffer.from(`\ufeff${long.replaceAll(",", "\t")}`, "utf16le"),
      "in UTF-16 without a mark": Buffer.from(long, "utf16le").swap16(),
      wide: "Day,Influent PFOA [ng/L],PFOS in (ppt),PFOA_effluent ng/L,Influent flow [gpm]\n14,1250,31.5,3.5,7\n0,12.5,30,<2,",
      "wide, with a column of locations":
        "Days,Port,PFOA (ng/L),PFOS (ng/L)\n0,Raw water,12.5,30\n0,GAC outlet,<2,NA\n14,Raw water,1250,31.5\n14,GAC outlet,3.5,",
      "under merged points and over a row of units":
        ",Influent,,Effluent\nTime,PFOA,PFOS,PFOA\nd,ng/L,ng/L,ng/L\n0,12.5,30,<2\n14,1250,31.5,3.5",
      "under merged compounds": "Time [d],PFOA [ng/L],,PFOS [ng/L]\n,In,Out,In\n0,12.5,<2,30\n14,1250,3.5,31.5",
      "with a column per point":
        "Time (days),Analyte,Influent [ng/L],Effluent [ng/L]\n0,PFOA,12.5,<2\n14,PFOA,1250,3.5\n0,PFOS,30,\n14,PFOS,31.5,",
      "with a column per sample":
        "Location,,Influent,Influent,Effluent,Effluent\nSample date,,2025-01-06,2025-01-20,2025-01-06,2025-01-20\nPFOA,ng/L,12.5,1250,<2,3.5\nPFOS,ng/L,30,31.5,,",
      "in bed volumes": long.replace("time [d]", "Bed volumes (x1000)").replaceAll(",14,", ",2.016,"),
      "as a laboratory exports it": `Sample ID,Location,Date Sampled,Analyte,Result,Qualifier,RL,Units
1,Influent,1/6/2025,Perfluorooctanoic acid (PFOA),12.5,,2,ng/L
1,Influent,1/6/2025,Perfluorooctanesulfonic acid,30,,2,ng/L
2,Effluent,1/6/2025,Perfluorooctanoic acid (PFOA),ND,U,2,ng/L
3,Influent,1/20/2025,PFOA,1.25,,0.002,µg/L
3,Influent,1/20/2025,PFOS,31.5,J,40,ng/L
4,Effluent,1/20/2025,PFOA,3.5,,2,ng/L
5,Effluent field blank,1/20/2025,PFOA,99,,2,ng/L
3,Influent,1/20/2025,13C4-PFOA,98,,,%`,
      "in German, in Windows-1252": Buffer.from(
        "Datum;Messstelle;Parameter;Messwert;Einheit\n06.01.2025;Zulauf;PFOA;12,5;ng/l\n20.01.2025;Zulauf;PFOA;1,25;µg/l\n06.01.2025;Zulauf;PFOS;30;ng/l\n20.01.2025;Zulauf;PFOS;31,5;ng/l\n06.01.2025;Ablauf;PFOA;< 2,0;ng/l\n20.01.2025;Ablauf;PFOA;3,5;ng/l",
        "latin1",
      ),
    }),
  )("%s", async (_, content) => {
    const { study, problems } = await importText(content);
    expect(problems).toEqual([]);
    const dated = /2025-01-20|1\/20\/2025|20\.01\.2025/.test(String(content));
    expect(study).toEqual(dated ? { ...expected, startDate: "2025-01-06" } : expected);
  });

  test("on two sheets, with Excel's dates", () => {
    const [start, later] = [{ serial: 45663 }, { serial: 45677 }];
    const sheets = grids({
      Notes: [["Sampled by hand"]],
      Influent: [
        ["Date", "PFOA [ng/L]", "PFOS [ng/L]"],
        [start, 12.5, 30],
        [later, "1250", 31.5],
      ],
      Effluent: [
        ["Date", "PFOA [ng/L]"],
        [start, "<2"],
        [later, 3.5],
      ],
    });
    expect(importLabTable(sheets, pilot()).study).toEqual({ ...expected, startDate: "2025-01-06" });
  });
});

describe("time", () => {
  const times = async (...args: [any, any?, any?]) => (await importText(...args)).study.effluent[0].time;

  test("dates on two sheets share one day 0", () => {
    const sheets = grids({
      Effluent: [
        ["Date", "PFOA [ng/L]"],
        ["2025-01-20", 1],
      ],
      Influent: [
        ["Date", "PFOA [ng/L]"],
        ["2025-01-06", 9],
      ],
    });
    expect(importLabTable(sheets, pilot()).study.effluent[0].time).toEqual([14]);
  });

  test("a time of day adds to its date, and earlier samples than the start are left out", async () => {
    const table = "Date,Time,Effluent PFOA [ng/L]\n2024-12-01,8:00,1\n2025-01-06,12:00,1\n2025-01-07,6:00 PM,2";
    expect(await times(table, { startDate: "1 Jan 2025" })).toEqual([5.5, 6.75]);
  });

  test("dated tables that are imported one after another count from the same day", async () => {
    const { study } = await importText("Date,Influent PFOA [ng/L]\n2025-01-06,9\n2025-02-03,11");
    expect(study.startDate).toBe("2025-01-06");
    const table = "Date,Effluent PFOA [ng/L]\n2025-01-20,1\n2025-02-03,2";
    expect(await times(table, {}, study)).toEqual([14, 28]);

    const moved = await importText(table, { startDate: "1 Jan 2025" }, study);
    expect(moved.study).toMatchObject({ startDate: "2025-01-01", effluent: [{ time: [19, 33] }] });
    expect(moved.notes).toContainEqual(expect.stringContaining("moves from 2025-01-06 to 2025-01-01"));
  });

  test("bed volumes count the beds up to the sampled step, of the chosen scenario", async () => {
    const [step] = pilot().scenarios[0].steps;
    const study = pilot({ scenarios: [...pilot().scenarios, { name: "two", steps: [step, step] }] });
    const table = "BV,Effluent PFOA [ng/L]\n1440,1";
    expect(await times(table, { scenario: "TWO" }, study)).toEqual([20]);
    expect(await times(table, { scenario: "two", step: "1" }, study)).toEqual([10]);
    expect(await refusal(() => importText(table, {}, study))).toEqual([
      expect.stringMatching(/differ in EBCT.*"Scenario"/),
    ]);
    const byStep = "BV,Step,Scenario,Effluent PFOA [ng/L]\n1440,1,two,1\n1440,2,two,1";
    expect((await importText(byStep, {}, study)).study.effluent.map(({ time }) => time)).toEqual([[10], [20]]);
  });

  test("elapsed times that are formatted as dates are refused by cell", async () => {
    for (const serial of [0, 14]) {
      const rows = [
        ["Time [d]", "Effluent PFOA [ng/L]"],
        [{ serial }, 1],
      ];
      const problems = await refusal(() => importSource({ name: "Lab", rows }, {}, pilot()));
      expect(problems).toEqual([expect.stringMatching(/^Lab!A2: .*Format it as a number/)]);
    }
  });

  test("a cell or a column may give its unit", async () => {
    expect(await times("Fraction,Time,Time unit,Effluent PFOA [ng/L]\nTotal,5,min,1\nTotal,9,min,1")).toEqual([5, 9]);
    expect(await times("Time [d],Effluent PFOA [ng/L]\n12 h,1\n2,1")).toEqual([0.5, 2]);
    expect(await times("Time,Time unit,Effluent PFOA [ng/L]\n1,d,1\n48,h,1")).toEqual([1, 2]);
  });
});

describe("non-detects", () => {
  const table = "Time [d],Influent PFOA [ng/L],Effluent PFOA [ng/L]\n0,<4,ND\n7,6,0\n14,6,3";

  test("keep their limit, and the rule is stated", async () => {
    const { study, notes } = await importText(table);
    expect(study.influent[0]).toEqual(series("PFOA", [0, 7, 14], [0, 6, 6], { reportingLimit: [4, null, null] }));
    expect(notes).toContainEqual(expect.stringContaining("non-detects (1) count as half their limit"));
    expect(notes).toContainEqual(expect.stringContaining("no reporting limit (1) count as 0"));
  });

  test("the rule and a missing limit can be set", async () => {
    const { study } = await importText(table, { nonDetects: "limit", reportingLimit: "0.002 µg/L" });
    expect(study.nonDetects).toBe("limit");
    expect(study.influent[0].reportingLimit).toEqual([4, null, null]);
    expect(study.effluent[0].reportingLimit).toEqual([2, 2, null]);
  });

  test("a flag stands in for a blank result, and R rejects one", async () => {
    const { study } = await importText(
      "Day,Where,Analyte,Result,Flag,RL [ppt],Unit\n0,Out,PFOA,,U,2,ng/L\n7,Out,PFOA,9,R,2,ng/L",
    );
    expect(study.effluent).toEqual([series("PFOA", [0], [0], { reportingLimit: 2 })]);
  });

  test("a flag beside a compound turns its number into a limit", async () => {
    const { study } = await importText("Time [d],PFOA [ng/L],PFOA flag\n0,2,U\n7,3,", { series: "effluent" });
    expect(study.effluent).toEqual([series("PFOA", [0, 7], [0, 3], { reportingLimit: [2, null] })]);
  });
});

describe("a laboratory's own columns", () => {
  const influent = async (table, options = {}) => (await importText(table, options)).study.influent[0];

  test("blanks and spikes are no samples of the point that they are named after", async () => {
    const { study, notes } = await importText(
      "Day,Location,Sample type,Analyte,Result,Unit\n0,Influent,N,PFOA,9,ng/L\n5,Influent,MS,PFOA,59,ng/L\n7,Influent,Field blank,PFOA,0,ng/L\n9,Influent,Grab,PFOA,8,ng/L",
    );
    expect(study.influent[0]).toEqual(series("PFOA", [0, 9], [9, 8]));
    expect(notes).toContainEqual(expect.stringContaining('"MS" or "Field blank"'));
  });

  test("a result that is marked as not detected is its reporting limit", async () => {
    const table = "Day,Location,Analyte,Result,Unit,detect_flag\n0,Influent,PFOA,2,ng/L,N\n5,Influent,PFOA,5,ng/L,Y";
    expect(await influent(table)).toEqual(series("PFOA", [0, 5], [0, 5], { reportingLimit: [2, null] }));
  });

  test("may be named as in the US EPA's monitoring data", async () => {
    const table =
      "CollectionDate,Contaminant,MRL,Units,AnalyticalResultsSign,AnalyticalResultValue\n1/16/2025,PFOA,4,ng/L,<,\n1/26/2025,PFOA,4,ng/L,=,9";
    expect(await influent(table, { series: "influent" })).toEqual(
      series("PFOA", [0, 10], [0, 9], { reportingLimit: [4, null] }),
    );
  });

  test("a unit in the header and another in the row are refused", async () => {
    const table = "Day,Analyte,Influent [ng/L],Unit\n0,PFOA,1,ppt\n5,PFOA,2,ug/L";
    expect(await refusal(() => importText(table))).toEqual([
      expect.stringMatching(/^line 3, column D: The header says ng\/L, but this row's unit is ug\/L/),
    ]);
  });
});

describe("compounds", () => {
  const table =
    "Time [d],PFOA [ng/L],HFPO-DA (GenX) [ng/L],Nitrate as N [mg/L],PFOS (branched) [ng/L],Turbidity\n0,1,2,3,4,5";
  const options = { series: "influent" };

  test("that the study lacks are left out by name", async () => {
    const { study, notes } = await importText(table, options);
    expect(study.compounds).toEqual(pilot().compounds);
    expect(study.influent[1]).toEqual(pilot().influent[1]);
    expect(notes.join()).toMatch(/Turbidity.*branched.*"GenX" and "nitrate", which the study lacks/);
  });

  test("are added to an empty study, with the basis of their names", async () => {
    const { study } = await importText(table, options, emptyStudy());
    expect(study.influent.map(({ compound, unit }) => `${compound} ${unit}`)).toEqual([
      "PFOA ng/L",
      "GenX ng/L",
      "nitrate mg/L as N",
    ]);
  });

  test("that no table knows are added when asked for", async () => {
    const { study } = await importText("Time [d],Dye 7 [µg/L],Turbidity [NTU]\n0,1,2", {
      ...options,
      newCompounds: "add",
    });
    expect(study.compounds.map(({ name }) => name)).toEqual(["PFOA", "PFOS", "Dye 7"]);
  });

  test.each(["__proto__", "constructor", "=1+1", "1-2", "6:2 FTS", "<b>"])("may be called %s", async (name) => {
    const { study } = await importText(
      `Time [d],${name} [ng/L]\n0,7`,
      options,
      pilot({ compounds: [{ name }], influent: [] }),
    );
    expect(study.influent).toEqual([series(name, [0], [7])]);
  });

  test("whose names differ only in punctuation stay apart", async () => {
    const study = pilot({ compounds: [{ name: "DOM 1.1" }, { name: "DOM 11" }], influent: [] });
    const { influent } = (await importText("Time [d],DOM 1.1 [ng/L],DOM 11 [ng/L]\n0,7,8", options, study)).study;
    expect(influent).toEqual([series("DOM 1.1", [0], [7]), series("DOM 11", [0], [8])]);
  });

  test("alkalinity and pH become the influent of bicarbonate", async () => {
    const study = pilot({ compounds: [{ name: "HCO3" }], influent: [] });
    const { influent } = (await importText("Day,Total alkalinity [mg/L],pH\n0,100,7.5\n9,110,8", options, study)).study;
    expect(influent).toEqual([series("HCO3", [0, 9], [100, 110], { unit: "mg/L as CaCO3", pH: [7.5, 8] })]);
  });
});

describe("what is unclear is refused with its cell, and an option settles it", () => {
  test.each([
    ['Time [d],Influent PFOA [ng/L]\n0,"1,234"', /^line 2, column B: "1,234" is ambiguous/, { decimalMark: "point" }],
    [
      "Time [d]\tInfluent PFOA [ng/L]\n0\t955\n1\t1.117",
      /^line 3, column B: "1.117" is ambiguous/,
      { decimalMark: "comma" },
    ],
    [
      "Date,Influent PFOA [ng/L]\n03/04/2025,1",
      /^line 2, column A: "03\/04\/2025" is ambiguous/,
      { dateOrder: "day-first" },
    ],
    ["Time [d],Influent PFOA\n0,1\n1,1", /^line 1, column B: These concentrations have no unit/, { unit: "ppt" }],
    ["Time,Influent PFOA [ng/L]\n0,1", /^line 1, column A: "Time" has no unit/, { timeUnit: "h" }],
    ["Time [d],PFOA [ng/L]\n0,1", /influent or effluent/, { series: "effluent" }],
    ["Time [d],Influent [ng/L]\n0,1", /^line 1, column B: .*which compound/, { compound: "pfoa" }],
    ["Time [d],Port,PFOA [ng/L]\n0,A,1\n0,B,2", /which of "A" and "B"/, { influentLabel: "a" }],
    [
      "Day,Port,PFOA [ng/L]\n0,Lead effluent,1\n7,Lag effluent,2",
      /^line 3, column C: Both/,
      { effluentLabel: "Lag effluent" },
    ],
    [
      "Time [d],Influent PFOA [ng/L]\n0,1\n0,2",
      /^line 3, column B: PFOA has another result .* line 2/,
      { duplicates: "mean" },
    ],
    ["type,time,concentration,compound,step\neffluent,1 d,1 ng/L,PFOA,1", /count from 0/, { firstStep: "1" }],
  ])("%j", async (table, message, options) => {
    const problems = await refusal(() => importText(table));
    expect(problems).toEqual([expect.stringMatching(message)]);
    expect(problems[0]).toMatch(/The option ".*" settles this/);
    expect((await importText(table, options)).problems).toEqual([]);
  });
});

describe("faults", () => {
  test("are listed all at once, by cell of the selected range", async () => {
    const rows = [
      ["Time [d]", "Influent PFOA [ng/L]", "Influent PFOS [kg]", "Effluent PFOS [ng/m]"],
      [0, -1, 1, 1],
      ["soon", 1],
      [null, 2],
      [3, { error: "#REF!" }],
    ];
    const problems = await refusal(() => importSource({ name: "Lab", rows, top: 9, left: 2 }, {}, pilot()));
    expect(problems.map((line) => line.split(":")[0]).sort()).toEqual([
      "Lab!C12",
      "Lab!C13",
      "Lab!D11",
      "Lab!D14",
      "Lab!E10",
      "Lab!F10",
    ]);
  });

  test("a decimal comma in a file separated by commas is not taken for two cells", async () => {
    const problems = await refusal(() => importText("Time [d],Influent PFOA [ng/L]\n0,12,5"));
    expect(problems).toEqual([expect.stringMatching(/^line 2, column C: The line has more fields/)]);
  });

  test("lines count the breaks inside quotes", async () => {
    const problems = await refusal(() => importText('Time [d],Influent PFOA [ng/L],Note\n0,1,"a\nb"\n1,x,'));
    expect(problems).toEqual(['line 4, column B: "x" is not a number.']);
  });

  test("that the study's own checks find are traced to the table", async () => {
    const { problems } = await importText("Time [d],Scenario,Effluent PFOA [ng/L]\n0,base,1\n0,bsae,1");
    expect(problems.map(describeProblem)).toEqual([expect.stringMatching(/^line 3, column B: .*bsae/)]);
  });

  test("leave the study as it was", async () => {
    const study = pilot();
    await importText("Time [d],Influent PFOA [ng/L],Effluent PFOA [ng/L]\n0,1,1", { newCompounds: "add" }, study);
    expect(study).toEqual(pilot());
  });
});

describeWithSharedData("the pilot of Haupert et al. (2023)", () => {
  const read = (name) => file(readFileSync(sharedPath("data/haupert-2023", name)), name);
  const published = () => JSON.parse(new TextDecoder().decode(read("gac-study.json").bytes));

  test("its CSV gives the series of its study", async () => {
    const { study } = await importSource(read("gac-pilot.csv"), {}, { ...published(), influent: [], effluent: [] });
    for (const kind of ["influent", "effluent"]) {
      expect(study[kind]).toHaveLength(10);
      expect(study[kind]).toEqual(expect.arrayContaining(published()[kind]));
    }
  });

  test("its resin's thousands of bed volumes are its sampling days", async () => {
    const adsorbers = [{ name: "pilot", length: "82.5 cm", ebct: "2.34 min", temperature: "14.4 °C" }];
    const { study } = await importSource(
      read("ix-pilot-effluent.csv"),
      {},
      { ...published(), adsorbers, effluent: [] },
    );
    // Samples were taken every 14 days.
    expect(study.effluent[0].time.slice(0, 3).map((days) => Number(days.toFixed(2)))).toEqual([13, 27, 41]);
  });
});
