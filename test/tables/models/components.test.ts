// The right parts are those that the series were made of.
import { describe, expect, it } from "vitest";
import { easterSunday } from "../../../src/calendar/recurring/days";
import { evaluate } from "../../../src/evaluate";
import { runCommand } from "../../cli/run-command";
import { casePath, caseSheet } from "../../support/cases";
import { asRange, days, listOf, months, SEASON } from "../../support/made-series";
import { normalDraws } from "../../support/random";

const PARTS = ["Trend", "Season", "Calendar", "Inputs", "Events", "Remainder"];
const AIRLINE = "(0,1,1)(0,1,1)12 log";

/** The columns by name, after checking what holds for every table. */
function components(values, horizon, model, dates, inputs = null) {
  const args = [asRange(values), horizon, model, dates, inputs];
  const [header, ...rows] = evaluate("ARIMA.COMPONENTS", ...args);
  const columns = Object.fromEntries(header.map((name, i) => [name, rows.map((row) => row[i])]));
  columns.Value.forEach((value, t) => {
    if (value === "") return;
    expect(PARTS.reduce((sum, name) => sum + columns[name][t], 0)).toBeCloseTo(value, 7);
    expect(columns.Adjusted[t]).toBeCloseTo(value - columns.Season[t] - columns.Calendar[t], 7);
  });
  const forecasts = horizon ? evaluate("ARIMA.FORECAST", ...args).slice(1) : [];
  expect(columns.Value.slice(values.length)).toEqual(forecasts.map((row) => row[1]));
  return columns;
}

const line = (t) => 1000 + 5 * t;
function seasonal(length, seed = 1) {
  const draw = normalDraws(seed);
  return listOf(length, (t) => line(t) * (1 + SEASON[t % 12]) * (1 + 0.01 * draw()));
}
const worstMiss = (found, right, scale = line) =>
  Math.max(...found.map((value, t) => Math.abs((value - right(t)) / scale(t))));

describe("ARIMA.COMPONENTS", () => {
  it("seldom finds a calendar where there is none", () => {
    const found = listOf(20, (seed) => components(seasonal(48, seed + 1), 0, AIRLINE, months(48)));
    expect(found.filter(({ Calendar }) => Calendar.some(Boolean)).length).toBeLessThanOrEqual(1);
  });

  it("leaves no season in a product that has stopped", () => {
    const values = seasonal(60).map((value, t) => (t < 48 ? value : 0));
    const { Adjusted } = components(values, 3, null, months(60));
    expect(Math.max(...Adjusted.slice(48).map(Math.abs))).toBeLessThan(1e-9);
  });

  it.each([1, -1])("finds trend and season of sign %i, and runs on into the forecast", (sign) => {
    const values = seasonal(96).map((value) => sign * value);
    const found = components(values, 30, null, months(96));
    expect(Object.keys(found)).toEqual(["Date", "Value", ...PARTS, "Adjusted"]);
    expect(worstMiss(found.Trend, (t) => sign * line(t))).toBeLessThan(0.02);
    expect(worstMiss(found.Season, (t) => sign * line(t) * SEASON[t % 12])).toBeLessThan(0.03);
    expect(Math.abs(found.Trend[96] - found.Trend[95] - 5 * sign)).toBeLessThan(3);
    expect(found.Trend.slice(0, 96)).toEqual(components(values, 0, null, months(96)).Trend);
  });

  it("follows a season that changes, and one in fixed amounts that crosses zero", () => {
    const draw = normalDraws(2);
    const season = (t) => (400 + 2 * t) * SEASON[t % 12];
    const values = listOf(180, (t) => t - 90 + season(t) + 2 * draw());
    expect(worstMiss(components(values, 0, null, null).Season, season, () => 1)).toBeLessThan(15);
  });

  const events = {
    "one-off": (t) => (t === 62 ? 1.6 : 1),
    collapse: (t) => [0.3, 0.2, 0.4, 0.6, 0.8][t - 62] ?? 1,
    "level shift": (t) => (t >= 62 ? 0.7 : 1),
  };
  describe.each([null, AIRLINE])("with the model %s", (model) => {
    it.each(Object.entries(events))("puts a %s in Events, not in the season", (_, factor) => {
      const values = seasonal(96).map((value, t) => value * factor(t));
      const found = components(values, 0, model, months(96));
      expect(found.Events[62] / (line(62) * (factor(62) - 1))).toBeCloseTo(1, 0.7);
      expect(found.Events.slice(0, 62).filter(Boolean)).toEqual([]);
      const right = (t) => line(t) * factor(t);
      expect(worstMiss(found.Adjusted, right, right)).toBeLessThan(0.04);
    });
  });

  it("weighs weekdays, leap days and Easter", () => {
    const draw = normalDraws(3);
    const worth = [0.8, 0.8, 0.9, 1, 1.2, 1.6, 0.7];
    const starts = months(145).flat();
    const values = listOf(144, (t) => {
      const easter = easterSunday(2012 + Math.floor(t / 12));
      const each = listOf(starts[t + 1] - starts[t], (i) => starts[t] + i).map(
        (day) => worth[(day + 5) % 7] + (day >= easter - 8 && day < easter ? 0.25 : 0),
      );
      return each.reduce((a, b) => a + b) * line(t) * (1 + SEASON[t % 12]) * (1 + 0.002 * draw());
    });
    const { Adjusted } = components(values, 0, null, months(144));
    // Unadjusted for the calendar, a month is up to 7% out.
    expect(
      worstMiss(
        Adjusted,
        (t) => 30.6 * line(t),
        (t) => 30.6 * line(t),
      ),
    ).toBeLessThan(0.01);
  });

  it("has no season where there is none, and leads the trend to the forecast", () => {
    const draw = normalDraws(4);
    let level = 100;
    const found = components(
      listOf(60, () => (level += 3 * draw())),
      6,
      null,
      months(60),
    );
    expect([...found.Season, ...found.Calendar].filter(Boolean)).toEqual([]);
    expect(Math.abs(found.Trend[60] - found.Trend[59])).toBeLessThan(3);
    expect(found.Note).toBeUndefined();
  });

  it("gives a short history a trend and a note", () => {
    const found = components(seasonal(9), 3, null, months(9));
    expect(found.Season.filter(Boolean)).toEqual([]);
    expect(found.Note.filter(Boolean)).toHaveLength(1);
  });

  it("leaves blank only what a gap lacks", () => {
    const values = seasonal(72).map((value, t) => (t >= 30 && t < 36 ? null : value));
    const found = components(values, 0, null, months(72));
    expect([found.Value[31], found.Remainder[31], found.Adjusted[31]]).toEqual(["", "", ""]);
    expect(worstMiss(found.Season, (t) => line(t) * SEASON[t % 12])).toBeLessThan(0.03);
  });

  it("splits what came before a launch or a new scale too", () => {
    for (const scale of [0, 0.001]) {
      const right = (t) => line(t) * (t < 36 ? scale : 1);
      const values = seasonal(84).map((value, t) => (value * right(t)) / line(t));
      const { Trend } = components(values, 0, null, months(84));
      expect(worstMiss(Trend, right, (t) => right(t) || 1)).toBeLessThan(0.03);
    }
  });

  it("takes closed Sundays for the season, and a closed holiday for the calendar", () => {
    const draw = normalDraws(5);
    const values = listOf(420, (t) => (t % 7 === 6 || t === 354 ? 0 : 70 + draw()));
    const found = components(values, 14, "blend closed(Sunday, 24 December)", days(420));
    expect(
      worstMiss(
        found.Adjusted,
        () => 60,
        () => 1,
      ),
    ).toBeLessThan(4);
    expect([found.Season[6], found.Season[7], found.Calendar[354]]).toEqual(
      [-60, 10, -70].map((size) => expect.closeTo(size, -0.3)),
    );
  });

  it.each([
    ["weeks", 156, 7, (t) => 20 * Math.sin((2 * Math.PI * t) / 52.18)],
    ["days", 900, 1, (t) => 20 * Math.sin((2 * Math.PI * t) / 365.25) + (t % 7 === 5 ? 30 : -5)],
    ["hours", 840, 1 / 24, (t) => 20 * Math.sin((Math.PI * t) / 12) + (t % 168 < 120 ? 4 : -10)],
  ])("finds the cycles of %s", (_, length, step, season) => {
    const draw = normalDraws(6);
    const values = listOf(length, (t) => 100 + season(t) + draw());
    const found = components(values, 10, null, days(length, step));
    expect(worstMiss(found.Season, season, () => 1)).toBeLessThan(3);
  });

  it("measures a promotion from 0, and needs no plan for the history's rows", () => {
    const promo = listOf(78, (t) => Number(t % 7 === 3));
    const values = seasonal(72).map((value, t) => value * (1 + 0.3 * promo[t]));
    const found = components(values, 6, null, months(72), asRange(promo));
    expect(worstMiss(found.Inputs, (t) => 0.3 * line(t) * promo[t])).toBeLessThan(0.05);
    const alone = components(values, 0, null, months(72), asRange(promo.slice(0, 72)));
    expect(alone.Adjusted).toEqual(found.Adjusted.slice(0, 72));
  });

  it("gives the same for the pinned model, and stacks several columns", () => {
    const [values, dates] = [asRange(seasonal(48)), months(48)];
    const [[pinned]] = evaluate("ARIMA.MODEL", values, null, dates);
    const both = values.map(([value]) => [value, value]);
    const [header, ...rows] = evaluate("ARIMA.COMPONENTS", both, 2, pinned, dates);
    expect(header.slice(0, 2)).toEqual(["Series", "Date"]);
    const [, ...alone] = evaluate("ARIMA.COMPONENTS", values, 2, null, dates);
    expect(rows.slice(50).map((row) => row.slice(1))).toEqual(
      alone.map((row) => row.map((cell) => expect.closeTo(cell, 1))),
    );
  });

  it("is a table of the command", async () => {
    const name = "leads-and-sales";
    const flags = ["--table", "components", "--horizon", "2", "--model", "auto lag(Leads,3)"];
    const { stdout } = await runCommand("forecast", casePath(name), ...flags);
    const lines = stdout.trim().split("\n");
    expect(lines[0]).toBe(["Date", "Value", ...PARTS, "Adjusted"].join());
    expect(lines).toHaveLength(caseSheet(name).rows.length + 2);
    expect(lines.at(-1)).toMatch(/^2025-02-01,144\d/);
  });
});
