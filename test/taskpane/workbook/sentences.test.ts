import { expect, test } from "vitest";
import { notationOf, valueFormat } from "../../../src/taskpane/workbook/number-formats";
import { constant } from "../../../src/taskpane/workbook/report/words/live";
import { amount } from "../../../src/taskpane/workbook/report/words/live-text";
import { headline, verdict, voiceOf } from "../../../src/taskpane/workbook/report/words/sentences";
import { serial } from "../../support/reference";
import { sourceOf } from "../support";

const roles = { inRows: false, values: [0], inputs: [] };
const constants = (numbers) =>
  Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, constant(value)]));

function voice(span, { format = "General", ...request } = {}) {
  return voiceOf(
    {
      source: sourceOf([[1]], [format]),
      roles,
      unit: "month",
      season: 12,
      periods: 12,
      isAveraged: false,
      ...request,
    },
    span,
  );
}
const YEAR = [serial("2026-01-01"), serial("2026-12-31")];

test.each([
  ["General", 450.44, "450.4"],
  ["General", 0, "0"],
  ["$#,##0.00", 1234567.89, "$1,234,568"],
  ["$#,##0.00", -4.567, "-$4.57"],
  ['_("$"* #,##0_);_("$"* \\(#,##0\\)', 12.3, "$12"],
  ["#,##0.00 [$€-407]", 12.3, "12.30 €"],
  ["[$CHF] #,##0", 1200, "CHF 1,200"],
  ["[$-409]0.0", 12.3, "12.30"],
  ["0%", 0.9834, "98.3%"],
])("in the format %s, %d reads %s", (format, value, words) => {
  const notation = notationOf(valueFormat(sourceOf([[1]], [format]), roles));
  expect(amount(constant(value), notation).value).toBe(words);
});

test("numbers kept as text imply their format", () => {
  const formats = ["85.6%", "$1,200", "1.200 €", "7"].map((cell) =>
    valueFormat(sourceOf([["y"], [cell]]), roles),
  );
  expect(formats).toEqual(["0.0%", '"$"#,##0.00', '#,##0.00" €"', "General"]);
});

test.each([
  [
    YEAR,
    {},
    "January 2026 to December 2026: a total of about 120.0, 20% higher than a year before.",
  ],
  [
    YEAR,
    { isAveraged: true },
    "January 2026 to December 2026: an average of about 10.00, 20% higher than a year before.",
  ],
  [[1971, 1982], { unit: "year" }, "1971 to 1982: a total"],
  [[202601, 202612], {}, "202601 to 202612: a total"],
  [
    [serial("2026-01-05"), serial("2026-03-29")],
    { unit: "week" },
    "5 January 2026 to 29 March 2026: a total",
  ],
  [[31, 42], { unit: undefined }, "Next 12 periods: a total"],
])("the headline names the periods %j", ([from, to], request, words) => {
  const figures = constants({
    periods: 12,
    from,
    to,
    total: 120,
    yearBefore: 100,
    level: "95%",
    lower: 90,
    upper: 150,
  });
  expect(headline(figures, voice([from, to], request)).value).toContain(words);
});

test.each([
  [{ naive: 30, seasonal: 15 }, "typically 4.0% off, 33% better than repeating last year."],
  [{ naive: 8, seasonal: 15 }, "That is worse than simply repeating the last value"],
  [{ naive: 30, seasonal: 10.1 }, "no better than repeating last year."],
  [{ naive: NaN, seasonal: 20, ownPercent: NaN }, "typically 10 off, 50% better"],
  [{ own: NaN, naive: NaN, seasonal: NaN }, "too little history"],
])("the verdict on %j", (misses, words) => {
  expect(verdict(constants({ own: 10, ownPercent: 4, ...misses }), voice(YEAR)).value).toContain(
    words,
  );
});
