import fc from "fast-check";
import { expect, test } from "vitest";
import {
  nameByPlace,
  parseSaved,
  removeState,
  saveState,
} from "../../../src/taskpane/state/saved-states";
import { newState } from "../../../src/taskpane/state/wizard-state";
import version1 from "../../fixtures/saved-analysis/version-1.json";
import version2 from "../../fixtures/saved-analysis/version-2.json";
import version3 from "../../fixtures/saved-analysis/version-3.json";
import version4 from "../../fixtures/saved-analysis/version-4.json";

/** Earlier versions knew data by its place, and took in no new columns. */
const named = (analysis) => ({
  ...analysis,
  location: {
    ...analysis.location,
    ...(analysis.roles.inRows && { isOpenEnded: true }),
    ...{ name: nameByPlace(analysis.location), isOpenRight: true },
  },
});

const [nile, sales] = version1.analyses.map((analysis) => ({
  ...named(analysis),
  usesSteps: true,
  plans: [],
}));

/** Like the workbook's settings, it keeps only what JSON can hold. */
function storeHolding(value) {
  const store = {
    value,
    load: async () => store.value,
    store: async (next) => void (store.value = JSON.parse(JSON.stringify(next))),
  };
  return store;
}

const analysisOf = (sheetName: string, rowCount = 10, name = sheetName) =>
  newState(
    { area: { sheetName, row: 0, column: 0, rowCount, columnCount: 2 }, name },
    { inRows: false, values: [1], inputs: [] },
  );

test("a workbook saved in version 1 reopens whole", () => {
  expect(parseSaved(version1)).toEqual({ states: [nile, sales] });
});

test("one that never left the first page in version 1 stays automatic", () => {
  const analyses = [{ ...version1.analyses[0], step: "data", studies: [] }];
  expect(parseSaved({ version: 1, analyses }).states[0].usesSteps).toBe(false);
});

test.each([version2, version3])("a workbook saved in version $version reopens whole", (stored) => {
  expect(parseSaved(stored)).toEqual({ states: stored.analyses.map(named) });
});

test("a workbook saved in version 4 reopens whole", () => {
  expect(parseSaved(version4)).toEqual({ states: version4.analyses });
});

test("the names that earlier analyses get differ, and never change", () => {
  expect([nile, sales].map(({ location }) => location.name)).toEqual([
    "data_1pdcakl",
    "data_1d9zont",
  ]);
});

test("removing an analysis leaves the others", async () => {
  const store = storeHolding(version1);
  await removeState(store, nile.location);
  expect(store.value).toEqual({ version: 4, analyses: [sales] });
});

test("a workbook without a saved analysis has nothing to report", () => {
  expect(parseSaved(undefined)).toEqual({ states: [] });
});

test("what is saved can be read back, and the other analyses stay", async () => {
  const store = storeHolding(version1);
  await saveState(store, analysisOf("New"));
  expect(parseSaved(store.value).states).toEqual([analysisOf("New"), nile, sales]);
});

test("saving data that has grown replaces its earlier analysis", async () => {
  const store = storeHolding(version1);
  await saveState(store, analysisOf("Nile", 120, nile.location.name));
  expect(parseSaved(store.value).states).toEqual([
    analysisOf("Nile", 120, nile.location.name),
    sales,
  ]);
});

test.each([
  ["a newer version", { version: 5, analyses: [] }, "newer version"],
  ["text", "{oops", "damaged"],
  ["no version", { analyses: [] }, "damaged"],
  ["an unknown step", { version: 1, analyses: [{ ...nile, step: "plot" }] }, "damaged"],
  ["a negative horizon", { version: 1, analyses: [{ ...nile, horizon: -1 }] }, "damaged"],
  ["a field that saving would drop", { version: 1, analyses: [{ ...nile, extra: 1 }] }, "damaged"],
  [
    "a column outside the data",
    { version: 1, analyses: [{ ...nile, roles: { ...nile.roles, values: [7] } }] },
    "damaged",
  ],
])("%s is reported and survives later saves", async (_, stored, words) => {
  const store = storeHolding(stored);
  expect(parseSaved(stored).problem).toContain(words);
  expect((await saveState(store, analysisOf("New"))).problem).toContain(words);
  expect(store.value).toBe(stored);
});

test("any JSON value is read or reported, never thrown at", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (junk) => {
      const { states, problem } = parseSaved({ version: 1, analyses: [junk] });
      return states.length === 0 && problem !== undefined;
    }),
    { seed: 1 },
  );
});
