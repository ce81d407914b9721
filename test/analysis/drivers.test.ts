// The right figures are those that the series were made with.
import { describe, expect, it } from "vitest";
import { driversOf } from "../../src/analysis/components/drivers";
import { patternsOf } from "../../src/analysis/findings/patterns";
import { gistOf } from "../../src/analysis/sentences/sentence";
import { onDate } from "../../src/calendar/recurring/days";
import { analysisOf, days, listOf, months, SEASON } from "../support/made-series";
import { normalDraws } from "../support/random";

const factsOf = (findings, kind) =>
  findings.filter((finding) => finding.kind === kind).map(({ facts }) => facts);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("the drivers", () => {
  const draw = normalDraws(1);
  const price = listOf(108, (t) => (t < 96 ? 2 + 0.1 * draw() : 2.2));
  const spend = listOf(108, (t) => (t % 5 === 0 ? 500 : 0));
  const values = listOf(96, (t) => {
    const level = (1000 + 3 * t) * (1 + SEASON[t % 12]) * (1 + 0.005 * draw());
    return level * (price[t] / 2) ** -1.8 * (1 + spend[t] / 5000);
  });
  const inputs = [["Price", "Spend", "Noise"], ...price.map((p, t) => [p, spend[t], draw()])];
  const analysis = analysisOf(
    ["Units", ...values],
    [["Month"], ...months(96)],
    inputs,
    "blend log",
  );

  it("split next year's change, largest first, and leave out what may be chance", () => {
    const [split] = factsOf(driversOf(analysis), "change-split");
    expect(split).toMatchObject({ count: 12, isYear: true });
    expect(split.before).toBeCloseTo(sum(values.slice(-12)), 6);
    expect(split.after).toBeCloseTo(sum(analysis.forecast(12).values), 6);
    const names = split.parts.map(({ name }) => name);
    expect(names.slice(0, 2)).toEqual(["Price", "trend"]);
    expect(names).not.toContain("Noise");
    expect(split.parts[1].amount / (3 * 12 * 12)).toBeCloseTo(1, 0.5);
    expect(sum(split.parts.map(({ amount }) => amount)) + split.rest).toBeCloseTo(
      split.after - split.before,
    );
  });

  it("tell an input per 1% or per usual move, and name the high and low season", () => {
    const drivers = driversOf(analysis);
    expect(factsOf(drivers, "input-effect")).toMatchObject([
      { name: "Price", per: "percent", fraction: expect.closeTo(-0.018, 2.7) },
      { name: "Spend", per: "move", step: 500, fraction: expect.closeTo(0.1, 2) },
    ]);
    expect(factsOf(drivers, "season-peaks")).toMatchObject([
      {
        high: { label: "July", fraction: expect.closeTo(0.3, 1.5) },
        low: { label: "November", fraction: expect.closeTo(-0.25, 1.5) },
      },
    ]);
    expect(drivers.map(gistOf)).toContain("1% on Price loses 1.8% of Units.");
  });

  it("say that an effect builds up, even in brief, and go only as far as the inputs", () => {
    const ads = listOf(63, () => draw());
    const sales = listOf(60, (t) => 100 + 5 * ads[t] + 3 * (ads[t - 1] ?? 0) + 0.3 * draw());
    const range = ads.map((each) => [each]);
    const drivers = driversOf(analysisOf(sales, months(60), range, "(0,0,0) lag(x1,0 to 1)"));
    expect(factsOf(drivers, "change-split")).toMatchObject([{ count: 3, distance: 12 }]);
    expect(gistOf(drivers[1])).toMatch(/builds up/);
  });

  it("have a bound only where the forecast reaches it", () => {
    const rising = listOf(30, (t) => 100 + 5 * t + draw());
    const kinds = (ceiling) =>
      patternsOf(analysisOf(rising, months(30), null, "blend", { ceiling })).map(
        ({ kind }) => kind,
      );
    expect(kinds(260)).toContain("ceiling");
    expect(kinds(900)).not.toContain("ceiling");
  });

  it("have one line for the days before Christmas", () => {
    const dates = days(1100);
    const sales = dates.map(([serial]) => {
      const date = new Date((serial - 25_569) * 86_400_000);
      const day = date.getUTCMonth() === 11 ? date.getUTCDate() : 0;
      return (100 + 2 * draw()) * (day >= 15 && day <= 24 ? 1.3 + 0.1 * (day - 15) : 1);
    });
    const [{ effects }] = factsOf(patternsOf(analysisOf(sales, dates)), "recurring-days");
    expect(effects).toEqual([
      { days: [onDate(12, 15, { month: 12, day: 24 })], change: expect.closeTo(0.75, 0.7) },
    ]);
  });
});
