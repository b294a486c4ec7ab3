// Made-up records of a plant. Each expected day is counted on the calendar of 2025, from 1 January.
import { importText, pilot, question, refusal } from "./support";

const plant = (changes = {}) => pilot({ startDate: "2025-01-01", ...changes });
const flows = async (table, options = {}, study = plant()) => (await importText(table, options, study)).study.flows;
const monthly = (header, ...months) => [header, ...months.map((month, i) => `${month},${[8, 0, 10, 9][i]}`)].join("\n");
const QUARTER = { time: [0, 31, 59, 90], timeUnit: "d", volume: [8, 0, 10, null], volumeUnit: "Mgal" };

describe("monthly volumes hold from the first of their month to that of the next", () => {
  test.each([
    ["Month,Volume treated (MG)", "2025-01-01", "2025-02-01", "2025-03-01"],
    ["Month,Production [Mgal]", "2025-01", "2025-02", "2025-03"],
    ["Month,Flow (MG/month)", "Jan 2025", "Feb-25", "March 2025"],
    ["Date,Million gallons", "1/31/2025", "2/28/2025", "3/31/2025"],
    ["Month,Volume (MG)", "1/1/2025", "2/1/2025", "3/1/2025"],
    ["Month,Volume （MG）", "01/01/25", "01/02/25", "01/03/25"],
    ["Billing month,Treated MG", "1/2025", "2/2025", "3/2025"],
    ["Year,Month,Volume (MG)", "2025,January", ",February", ",March"],
  ])("%s", async (header, ...months) => expect(await flows(monthly(header, ...months))).toEqual([QUARTER]));

  test("in German, with a total and months still to come", async () => {
    const table = "Monat;Fördermenge [m³]\nJan 2025;12.345,5\nFeb 2025;9.000\nMrz 2025;\nSumme;21.345,5";
    expect(await flows(table)).toEqual([
      { time: [0, 31, 59], timeUnit: "d", volume: [12345.5, 9000, null], volumeUnit: "m³" },
    ]);
  });

  test.each([
    ["ML", 8000, "m³"],
    ["1000 gal", 8000, "gal"],
  ])("in %s", async (unit, volume, volumeUnit) =>
    expect(await flows(`Month,Volume (${unit})\n2025-01,8`)).toMatchObject([{ volume: [volume, null], volumeUnit }]),
  );

  test("or from the start, in the month of the start", async () => {
    const table = monthly("Month,Volume (MG)", "2024-12", "2025-01", "2025-02");
    expect(await flows(table, { startDate: "2025-01-10" })).toMatchObject([
      { time: [0, 22, 50], volume: [0, 10, null] },
    ]);
  });
});

test("meter readings and flows keep their dates", async () => {
  expect(await flows("Date,Meter reading (m3),Note\n2025-01-03,1000,\n2025-02-05,1900,by hand")).toEqual([
    { time: [2, 35], timeUnit: "d", meter: [1000, 1900], volumeUnit: "m³" },
  ]);
  expect(await flows("Date,Flow (gpm),Pressure (psi)\n2024-06-01,500,40\n2025-01-11,0,0")).toEqual([
    { time: [0, 10], timeUnit: "d", flow: [500, 0], unit: "gpm" },
  ]);
});

test("a study without a start date begins with the first row", async () => {
  const { study } = await importText("Date,Flow (m3/h)\n2025-03-01,90", {}, pilot());
  expect(study).toMatchObject({ startDate: "2025-03-01", flows: [{ time: [0] }] });
});

test("a pilot's flows count from its own start", async () => {
  const given = plant({ scenarios: [{ ...pilot().scenarios[0], startDate: "2025-03-01" }] });
  const { study } = await importText("Date,Flow (L/h)\n2025-03-01,9\n2025-03-11,8", { scenario: "base" }, given);
  expect(study).toMatchObject({ startDate: "2025-01-01", scenarios: given.scenarios, flows: [{ time: [0, 10] }] });
});

test("parallel filters each get their own column", async () => {
  const [step] = pilot().scenarios[0].steps;
  const study = plant({ scenarios: [{ name: "base", layout: "parallel", steps: [step, step] }] });
  expect(await flows("Date,Filter A (gpm),Filter B (gpm)\n2025-01-01,200,300", {}, study)).toMatchObject([
    { vessel: "A", flow: [200] },
    { vessel: "B", flow: [300] },
  ]);
});

describe("next month's rows", () => {
  const study = plant({ flows: [QUARTER] });

  test("are added, and a corrected month takes the place of the old one", async () => {
    expect(await flows("Month,Volume (MG)\n2025-04,9", {}, study)).toEqual([
      { ...QUARTER, time: [0, 31, 59, 90, 120], volume: [8, 0, 10, 9, null] },
    ]);
    expect(await flows("Month,Volume (MG)\n2025-02,3", {}, study)).toEqual([{ ...QUARTER, volume: [8, 3, 10, null] }]);
  });

  test("go on from the only series, whichever scenario it is of", async () => {
    const own = plant({ flows: [{ ...QUARTER, scenario: "base" }] });
    expect(await flows("Month,Volume (MG)\n2025-04,9", {}, own)).toMatchObject([
      { scenario: "base", volume: [8, 0, 10, 9, null] },
    ]);
  });

  test("must not skip a month", async () => {
    expect(await refusal(() => flows("Month,Volume (MG)\n2025-05,9", {}, study))).toEqual([
      expect.stringMatching(/^line 2, column A: .*gap.*2025-04-01 to 2025-05-01/),
    ]);
  });
});

test.each([
  ["Date,Meter (m3)\n2025-01-01,1000\n2025-02-01,1900\n2025-03-01,1800", /^line 4, column B: .*backwards/],
  [monthly("Month,Volume (MG)", "2025-01", "2025-02", "2025-04"), /^line 4, column A: .*gap/],
  ["Month,Volume (MG)\n2025-01,8\n2025-02,\n2025-03,9", /^line 3, column B/],
  ["Month,Volume (MG)\n2025-01,8\n2025-02,-1", /^line 3, column B/],
  ["Date,Flow (gpm)\n2025-01-01,8\n2025-01-01,9", /^line 3, column A/],
])("%j is refused with its cell", async (table, message) =>
  expect(await refusal(() => flows(table))).toEqual([expect.stringMatching(message)]),
);

test.each([
  ["Month,Volume\n2025-01,8", { unit: "m3" }, { volume: [8, null] }],
  ["Month,Well 1 (MG),Well 2 (MG)\n2025-01,8,3", { columns: "Well 2 (MG)=volume" }, { volume: [3, null] }],
  [
    "Date,Total (m3)\n2025-01-01,1\n2025-02-01,5\n2025-03-01,9\n2025-04-01,12",
    { columns: "Total (m3)=meter" },
    { meter: [1, 5, 9, 12] },
  ],
])("%j is asked about", async (table, answer, expected) => {
  expect(await question(() => flows(table))).toBe(Object.keys(answer)[0]);
  expect(await flows(table, answer)).toMatchObject([expected]);
});
