import { listOf } from "../../engine/wording";
import type { DriverFacts, SeasonPeak } from "../components/driver-facts";
import { formatNumber, patternOf, percent, type Sentences, unitsOf } from "./phrases";
import { PLANNING_SENTENCES } from "./planning";

const DIGITS = 3;
/** A rest below this share of the total is rounding. */
const NO_REST = 1e-4;
const PREPOSITIONS: Readonly<Record<string, string>> = { day: "at", week: "on", month: "on" };

export const DRIVER_SENTENCES: Sentences<DriverFacts> = {
  "change-split": ({
    count,
    distance,
    unit,
    isYear,
    isMean,
    before,
    after,
    parts,
    rest,
    points,
  }) => {
    const earlier =
      count === distance
        ? `the last${count > 1 ? ` ${count}` : ""}`
        : `${isYear ? "a year" : unitsOf(unit, distance, true)} earlier`;
    const start = `The forecast for the next ${unitsOf(unit, count)} is${isMean ? " on average" : ""}`;
    const named = parts.map(({ name, amount }) => `${name} ${signed(amount, points)}`);
    if (Math.abs(rest) > NO_REST * Math.abs(before)) named.push(`the rest ${signed(rest, points)}`);
    if (named.length === 0) return `${start} the same as ${earlier}.`;
    const share = before * after > 0 && !isMean ? ` (${percent(after / before - 1)})` : "";
    return `${start} ${amountOf(after - before, points)}${share} ${after < before ? "less" : "more"} than ${earlier}: ${listOf(named)}.`;
  },
  "season-peaks": ({ cycle, high, low, points }) => {
    const peak = ({ label, size, fraction }: SeasonPeak): string =>
      `${PREPOSITIONS[cycle.span ?? ""] ?? "in"} ${label} (${signed(size, points, fraction)})`;
    return `The ${patternOf(cycle)} is highest ${peak(high)} and lowest ${peak(low)}.`;
  },
  "input-effect": ({ name, per, step, size, fraction, of, timing, points }) => {
    const cause = {
      switch: name,
      percent: `1% on ${name}`,
      move: `A rise of ${formatNumber(step)} in ${name}`,
    }[per];
    const amount = amountOf(size, points, fraction);
    const when = timing.map(({ kind, facts }) =>
      (PLANNING_SENTENCES[kind] as (own: typeof facts) => string)(facts),
    );
    // One sentence, so that a line which gives only the gist keeps the timing too.
    const clauses = when
      .join(" ")
      .replace(/(?:^|\. )([A-Z])/g, (_, first: string) => `; ${first.toLowerCase()}`);
    return `${cause} ${size < 0 ? `loses ${amount} of` : `adds ${amount} to`} ${of}${clauses || "."}`;
  },
};

function amountOf(value: number, points?: number, fraction?: number): string {
  if (fraction !== undefined) return percent(fraction);
  return formatNumber(Math.abs(value) * (points ?? 1), DIGITS) + (points ? " points" : "");
}

function signed(value: number, points?: number, fraction?: number): string {
  return (value < 0 ? "−" : "+") + amountOf(value, points, fraction);
}
