import { describe, expect, it } from "vitest";
import { evaluate } from "../../../src/evaluate";
import { planHistory } from "../../../src/forecasting/history/plan";
import { profileOf } from "../../../src/forecasting/profile/profile";
import { formatModel } from "../../../src/syntax/format-model";
import { parseModel } from "../../../src/syntax/model-text";
import { runCommand } from "../../cli/run-command";
import { casePath, caseSheet } from "../../support/cases";
import { analysisOf, asRange, days, listOf, months, SEASON } from "../../support/made-series";
import { simulateArma } from "../../support/random";

const { columns } = caseSheet("leads-and-sales");
const [dates, sales, leads] = [columns(0), columns(1), columns(2)];
const forecast = (horizon, model, inputs = leads) =>
  evaluate("ARIMA.FORECAST", sales, horizon, model, dates, inputs)
    .slice(1)
    .map((row) => row[1]);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

function lagsFound(values, input) {
  const { data } = analysisOf(values, months(values.length), asRange(input));
  const { findings } = planHistory(data, [parseModel("blend")], {}, profileOf(data, {}));
  return findings.find(({ kind }) => kind === "input-lag")?.facts.lags;
}

describe("sales that are 200 + 2 × the leads of three months earlier", () => {
  it.each([null, "auto", "(0,0,0) lag(leads,3)", "identify var=Sales; estimate; lag(Leads,3)"])(
    "are forecast that far by %s, without future leads",
    (model) => {
      const misses = forecast(null, model).map((value, h) => value - [1284, 1442, 1124][h]);
      expect(misses.map((miss) => Math.abs(miss) < 25)).toEqual([true, true, true]);
      expect(() => forecast(4, model)).toThrow(/Leads.*set horizon to 3/);
    },
  );

  it("are pinned by their model, and have one effect", () => {
    const [[pinned]] = evaluate("ARIMA.MODEL", sales, null, dates, leads);
    expect(pinned).toMatch(/ lag\(Leads,3\)$/);
    expect(forecast(3, pinned)).toEqual(near(forecast(3, null), 2));
    const [, ...rows] = evaluate("ARIMA.EFFECTS", sales, "auto lag(Leads,2 to 4)", dates, leads);
    expect(rows.map((row) => row.slice(0, 3))).toEqual([["Leads", "Input", expect.closeTo(2, 1)]]);
  });

  it("get a hint from the command", async () => {
    const { stderr } = await runCommand("forecast", casePath("leads-and-sales"));
    expect(stderr.match(/--value \S+ --input "\w+"/g)).toEqual(['--value "Sales" --input "Leads"']);
  });
});

describe("lag()", () => {
  it("is a transfer function's delay and numerator", () => {
    const stated = "identify var=Sales crosscorr=Leads; estimate p=1 input=(2 $ (1) Leads) ml";
    expect(forecast(2, "(1,0,0) lag(Leads,2 to 3)")).toEqual(near(forecast(2, stated), 2));
  });

  it("counts the user's periods where closed days have no row", () => {
    const ads = simulateArma(140, [], [], 1);
    const values = listOf(140, (t) => (t % 7 === 6 ? 0 : 100 + 10 * (ads[t - 2] ?? 0)));
    const analysis = analysisOf(
      values,
      days(140),
      asRange(ads),
      "(0,0,0) closed(Sunday) lag(x1,2)",
    );
    expect([...analysis.forecast(2).values]).toEqual(
      near(
        ads.slice(-2).map((x) => 100 + 10 * x),
        6,
      ),
    );
  });

  it("says how far the shortest of several inputs goes", () => {
    const both = leads.map(([cell], t) => [cell, t > 0 ? Math.sin(t) : "Calls"]);
    expect(() => forecast(6, "(0,0,0) lag(Leads,3) lag(Calls,1)", both)).toThrow(/Calls.* to 1\./);
  });

  it.each([
    ["auto LAG( Ad spend ; 2-0 )", "auto lag(Ad spend,0 to 2)"],
    ["auto lag(Spend (k€, net),1) lag(x,2)", "auto lag('Spend (k€, net)',1) lag(x,2)"],
    [`auto lag("Bob's & Co",1) & blend`, "auto lag('Bob''s & Co',1) & blend"],
  ])("reads %s", (typed, written) => {
    expect(formatModel(parseModel(typed))).toBe(written);
    expect(parseModel(written)).toEqual(parseModel(typed));
  });

  it.each([
    ["lag(Leads)", /number of periods/],
    ["lag(Leads,-1)", /number of periods/],
    ["lag(Lead,3)", /Did you mean Leads/],
    ["lag(Leads,90)", /shorter lag/],
    ["lag(Leads,0 to 500)", /limit/],
  ])("refuses %s", (word, message) => {
    expect(() => forecast(1, `blend ${word}`)).toThrow(message);
  });
});

describe("finding a lag", () => {
  const seasonal = (seed, ar, shift) =>
    simulateArma(90, [ar], [], seed).map((x, t) => 100 + t + x + 40 * SEASON[(t + shift) % 12]);

  it("finds an effect that is spread, and leaves one that comes at once", () => {
    const [input, noise] = [seasonal(1, 0.6, 0), seasonal(2, 0.3, 5)];
    const acting = (weights) =>
      listOf(84, (t) => weights.reduce((sum, w, k) => sum + w * input[t + 6 - k], noise[t]));
    expect(lagsFound(acting([3, 2, 2]), input.slice(6))).toEqual([0, 1, 2]);
    expect(lagsFound(acting([3]), input.slice(6))).toBeUndefined();
  });

  it("finds one in under 5% of unrelated pairs, though both have a trend and a season", () => {
    const found = listOf(120, (i) =>
      lagsFound(seasonal(2 * i, i % 2, i % 5), seasonal(2 * i + 1, [0, 0.7, 1][i % 3], 7)),
    );
    expect(found.filter(Boolean).length).toBeLessThan(6);
  });
});
