import { describe, expect, it } from "vitest";
import { evaluate } from "../../../src";
import { simulateArma } from "../../support/random";
import { column, sheet } from "../../support/reference";

const airline = sheet("airline");
const [passengers, dates] = [airline.range("passengers"), airline.range("date")];
const explain = (...args) =>
  evaluate("ARIMA.EXPLAIN", ...args)
    .flat()
    .join("\n");
const noise = simulateArma(60, [], [], 4);

describe("ARIMA.EXPLAIN", () => {
  it("says how the latest year compares with the one before", () => {
    // Box and Jenkins's totals: 5,714 in 1960 and 5,140 in 1959.
    expect(explain(passengers, null, dates)).toContain(
      "The latest year of data was 11% higher than the year before it.",
    );
    expect(explain(passengers.slice(0, 21), null, dates.slice(0, 21))).not.toContain("latest year");
  });

  it("describes the data, and the model in words and as an equation", () => {
    const text = explain(passengers, "(0,1,1)(0,1,1)12 log", dates);
    expect(text).toContain("144 months, January 1949 to December 1960, no gaps");
    expect(text).toContain("repeats the pattern of the last 12 months");
    // The coefficients are those of R's arima on the same model, with the sign reversed.
    expect(text).toMatch(
      /\(1 − B\)\(1 − B\^12\) log passengers\(t\) = \(1 − 0\.4018\d B\)\(1 − 0\.5569\d B\^12\) a\(t\)/,
    );
    expect(text).not.toMatch(/Warning|flat/);
  });

  it("gives the reasons for an automatic choice, and lists a blend's members", () => {
    expect(explain(passengers, "auto", dates)).toMatch(
      /Swings grow with the level[^]*seasonal pattern is strong/,
    );
    const count = evaluate("ARIMA.MODEL", passengers, null, dates)[0][0].split("&").length;
    const details = explain(passengers, null, dates, null, "output=details");
    expect(details.match(/^Model \d+:/gm)).toHaveLength(count);
    expect(details.match(/^Equation \d+:/gm)).toHaveLength(count);
    const brief = explain(passengers, null, dates, null, "header=no");
    expect(brief).toContain(`mean of ${count} models`);
    expect(brief).not.toMatch(/^(Model|Equation)/m);
  });

  it("leads with warnings, then what was set aside, the patterns and the track record", () => {
    const text = explain(
      passengers.with(144, [150]),
      null,
      dates,
      null,
      "ignore=1952-03; header=no",
    );
    expect(text).toMatch(
      /^Warning: The last value[^]*March 1952 was set aside[^]*yearly pattern[^]*naive rule[^]*Data:/,
    );
  });

  it("quotes ARIMA.BACKTEST's misses", () => {
    const [own, naive, seasonal] = evaluate("ARIMA.BACKTEST", passengers, null, "(0,1,1)", dates)
      .slice(1)
      .map(([, miss]) => Number(miss.toPrecision(3)));
    expect(explain(passengers, "(0,1,1)", dates)).toContain(
      `worse than the best naive rule. It missed by ${own} on average, against ${naive} for repeating the last value and ${seasonal} for repeating the last year.`,
    );
  });

  it("speaks of weeks and years where Sundays are closed", () => {
    const days = Array.from({ length: 500 }, (_, t) => 45_000 + t);
    const sales = simulateArma(500, [], [], 2).map((e, t) =>
      days[t] % 7 === 1 ? 0 : 90 + 9 * (t % 7) + e,
    );
    const written = explain(
      column(sales),
      "(0,0,0)(0,1,1)7 fourier(365.25,1) closed(Sunday)",
      column(days),
    );
    expect(written).toMatch(/pattern of the last week.*a week earlier.*fixed yearly pattern/);
    expect(written).toContain("only 1.3 years, so the yearly pattern in the forecast is uncertain");
    const chosen = explain(column(sales), "blend closed(Sunday)", column(days));
    expect(chosen).toContain("has a weekly pattern");
    expect(chosen).not.toMatch(/every [\d.]+ (period|day)s/);
  });

  it("gives one piece of advice on a low last value, and none once it is ignored", () => {
    const values = column(noise.map((value, t) => (t === 59 ? 20 : 100 + value)));
    const text = explain(values);
    expect(text.match(/observation 60/g)).toHaveLength(1);
    expect(text).not.toContain("leave it out");
    expect(explain(values, null, null, null, "ignore=#60")).not.toContain("Warning");
  });

  it("gives one cure for all the faults of a fit", () => {
    const text = explain(
      column(simulateArma(120, [], [], 4).map((value, t) => value + (t % 6 === 0 ? 5 : 0))),
      "(0,2,1)",
    );
    expect(text).toMatch(/boundary of invertibility[^]*errors still hold a pattern/);
    expect(text.match(/\btry\b/gi)).toHaveLength(1);
  });

  it("says why a flat forecast is flat", () => {
    expect(explain(column(noise.map((value) => 50 + value)))).toMatch(
      /flat.*no trend or seasonal pattern/,
    );
  });

  it("passes on what was done to the data, and names an input that goes unused", () => {
    expect(explain(passengers.with(20, [null]), "(0,1,1)", dates)).toMatch(/gap.*August 1950/);
    const text = explain(passengers, "identify var=y(1); estimate q=1;", null, airline.range("ls"));
    expect(text).toContain("does not use ls");
  });

  it.each([
    [
      "intermittent demand",
      [column(noise.map((value) => (value > 1 ? Math.ceil(3 * value) : 0))), "auto"],
    ],
    ["period is incomplete", [passengers.with(144, [150]), null, dates]],
    ["forecast is negative", [column(noise.map((value, t) => 65 - t + value)), "(0,1,0) drift"]],
    ["too few to learn a seasonal pattern", [passengers.slice(0, 14), null, dates.slice(0, 14)]],
    ["errors still hold a pattern", [passengers, "(0,1,0)"]],
    ["boundary of invertibility", [column(noise), "(0,2,1)"]],
    ['"ls" lacks 12', [passengers, "(0,1,1)", dates, airline.range("ls")]],
  ])("warns: %s", (phrase, args) => {
    expect(explain(...args)).toMatch(new RegExp(`^Warning: .*${phrase}`, "m"));
  });

  it("expects nothing of a last value that follows a zero a cycle earlier", () => {
    const values = passengers.with(131, [0]).with(144, [150]);
    expect(explain(values, null, dates)).not.toContain("Infinity");
  });

  it("does not mistake a low season for an incomplete period", () => {
    const lowDecember = passengers.map((row, obs) =>
      obs > 0 && obs % 12 === 0 ? [row[0] / 3] : row,
    );
    expect(explain(lowDecember, null, dates)).not.toContain("incomplete");
  });
});

it("does not ask for more future inputs than a shorter forecast needs", () => {
  const values = [5, 9, 4, 8, 6, 11, 5, 7].map((value) => [value]);
  const explained = (rows) => {
    const inputs = [1, 4, 1, 3, 2, 5, 2, 3, 4, 1].slice(0, rows).map((value) => [value]);
    return evaluate("ARIMA.EXPLAIN", values, "(0,0,0)", null, inputs).join();
  };
  expect(explained(10)).not.toMatch(/lacks/);
  expect(explained(8)).toMatch(/lacks 12 of the future values/);
});
