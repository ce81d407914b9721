import { describe, expect, it } from "vitest";
import { Analysis } from "../../../src/analysis/analysis";
import { readSeries } from "../../../src/series/read-series";
import { parseModel } from "../../../src/syntax/model-text";
import { forecastBy, longRows, month, rowsOf } from "../../support/long-tables";
import { sheet } from "../../support/reference";
import { outlook } from "../outlook/support";

const passengers = [...sheet("airline").numbers("passengers")];
// From January 2020, so that the airline's July 1960 is July 2031.
const dates = passengers.map((_, t) => month(t));
const typo = passengers.with(138, 6220);
const MODEL = "(0,1,1)(0,1,1)12 log";
const analysisOf = (values, model, options = {}) =>
  new Analysis(readSeries({ values, dates }, {}), parseModel(model), options);

describe("a value that was set aside", () => {
  it.each(["blend", `${MODEL} ao(#139)`, `${MODEL} ignore(#139)`])(
    "stays in the year before under %s, with a warning",
    (model) => {
      const [{ total, yearBefore, findings }] = analysisOf(typo, model).totals(12).rows;
      // The airline's 1960 totals 5,714.
      expect(yearBefore).toBe(5714 + 6220 - 622);
      expect(findings).toMatchObject([{ kind: "odd-year-before", severity: "warning" }]);
      expect(Math.abs(findings[0].facts.change - (total / 5714 - 1))).toBeLessThan(0.01);
    },
  );

  it("is told only where it counts", () => {
    const kindsIn = (values, options) =>
      analysisOf(values, `${MODEL} ao(#139)`, options)
        .totals(options.per === "year" ? 1 : 12)
        .rows.map(({ findings }) => findings.map(({ kind }) => kind).join());
    expect(kindsIn(typo, { per: "quarter" })).toEqual(["", "", "odd-year-before", ""]);
    expect(kindsIn(passengers, {})).toEqual([""]);
    expect(kindsIn(typo.slice(0, 141), { per: "year" })).toEqual(["odd-actual"]);
  });

  it("is told in a total of groups, and in a row that is worked out", () => {
    const other = passengers.map((value, t) => 300 + (t % 5) + value / 4);
    const table = forecastBy(
      longRows({ A: typo, B: other }),
      12,
      MODEL,
      "totals=yes; output=summary; origins=1; ignore=2031-07",
    );
    expect(rowsOf(table, "Total")[0].Note).toContain("July 2031");
    const values = [
      ["A", "B", "Total"],
      ...typo.map((value, t) => [value, other[t], value + other[t]]),
    ];
    const rows = outlook({ values, dates: ["Month", ...dates], model: `${MODEL} ao(#139)` });
    expect(rows.map(({ Note }) => Note.includes("July 2031"))).toEqual([true, false, true]);
  });
});

it("a horizon that reads like a year gets a warning", () => {
  const isWarned = (horizon) =>
    analysisOf(passengers, "(0,1,1)")
      .findings(horizon)
      .some(({ kind }) => kind === "horizon-like-year");
  expect([2031, 2032, 2082, 2083].map(isWarned)).toEqual([false, true, true, false]);
});
