// Scores ARIMA.BY's totals against forecasts that do not add up. See docs/groups.md.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { evaluate } from "../src/evaluate";
import { asColumn } from "./data-sets";
import { hierarchies, type Hierarchy } from "./hierarchy-sets";

const LARGE_TABLE_GROUPS = 5_000;

interface Scores {
  readonly mase: number;
  readonly coverage: number;
}

/** A group or a total, with the scores of its forecast made alone, by adding up, and reconciled. */
interface Scored extends Record<"alone" | "added" | "reconciled", Scores> {
  readonly level: string;
  readonly isGroup: boolean;
  readonly size: number;
}

function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

function sumOf(series: readonly (readonly number[])[]): number[] {
  return series[0].map((_, t) => series.reduce((sum, values) => sum + values[t], 0));
}

/** Forecasts and their two limits, by the keys of a group or total. */
function forecastsByKeys(
  { groups, length, horizon, period }: Hierarchy,
  totals: string,
): Map<string, number[][]> {
  const rows = groups.flatMap(({ keys, values }) =>
    values.slice(0, length).map((value, t) => ({ keys, value: [value], time: [t + 1] })),
  );
  const columns = (["keys", "value", "time"] as const).map((name) => rows.map((row) => row[name]));
  const options = `period=${period}; totals=${totals}; header=no`;
  const width = groups[0].keys.length;
  const forecasts = new Map<string, number[][]>();
  for (const row of evaluate("ARIMA.BY", ...columns, horizon, null, null, options)) {
    const [, forecast, , lower, upper] = row.slice(width) as number[];
    const keys = row.slice(0, width).join();
    forecasts.set(keys, [...(forecasts.get(keys) ?? []), [forecast, lower, upper]]);
  }
  return forecasts;
}

function scoreAll(hierarchy: Hierarchy): Scored[] {
  const { groups, levels, length, horizon, period } = hierarchy;
  const apart = forecastsByKeys(hierarchy, "no");
  const together = forecastsByKeys(hierarchy, "all");
  return Object.entries(levels).flatMap(([level, kept]) => {
    const isGroup = kept.length === groups[0].keys.length;
    const keysOf = ({ keys }: Hierarchy["groups"][number]): string =>
      keys.map((key, column) => (kept.includes(column) ? key : "Total")).join();
    return [...new Set(groups.map(keysOf))].map((keys) => {
      const members = groups.filter((group) => keysOf(group) === keys);
      const values = sumOf(members.map((member) => member.values));
      const [train, test] = [values.slice(0, length), values.slice(length, length + horizon)];
      const scale = average(train.slice(period).map((value, t) => Math.abs(value - train[t])));
      const score = (rows: readonly number[][] = []): Scores => ({
        mase: average(test.map((actual, h) => Math.abs(actual - rows[h][0]))) / scale,
        coverage: average(test.map((y, h) => (rows[h][1] <= y && y <= rows[h][2] ? 100 : 0))),
      });
      const own = members.map((member) => apart.get(member.keys.join()) ?? []);
      const options = `period=${period}; header=no; columns=Forecast, Lower 95%, Upper 95%`;
      const history = asColumn(train);
      const alone = isGroup
        ? own[0]
        : (evaluate("ARIMA.FORECAST", history, horizon, null, null, null, options) as number[][]);
      return {
        level,
        isGroup,
        size: average(train),
        alone: score(alone),
        added: score(test.map((_, h) => sumOf(own.map((rows) => rows[h])))),
        reconciled: score(together.get(keys)),
      };
    });
  });
}

function report(label: string, scored: readonly Scored[]): void {
  const mase = (["alone", "added", "reconciled"] as const).map(
    (way) => `${way} ${average(scored.map((each) => each[way].mase)).toFixed(3)}`,
  );
  const coverage = (["alone", "reconciled"] as const).map(
    (way) => `${way} ${average(scored.map((each) => each[way].coverage)).toFixed(1)}`,
  );
  console.log(`${label} (${scored.length})`.padEnd(32), "MASE", ...mase, " coverage", ...coverage);
}

export function reportHierarchies(): void {
  for (const hierarchy of hierarchies()) {
    const scored = scoreAll(hierarchy);
    report(hierarchy.name, scored);
    for (const level of Object.keys(hierarchy.levels)) {
      report(
        `  ${level}`,
        scored.filter((each) => each.level === level),
      );
    }
    const bySize = scored.filter(({ isGroup }) => isGroup).sort((a, b) => a.size - b.size);
    report("  smallest third", bySize.slice(0, bySize.length / 3));
  }
}

/** Each call has a process of its own, so that its peak memory belongs to it alone. */
export function reportLargeTable(): void {
  const script = join(__dirname, "large-table.ts");
  for (const totals of ["no", "all"]) {
    const args = [...process.execArgv, script, String(LARGE_TABLE_GROUPS), totals];
    execFileSync(process.execPath, args, { stdio: "inherit" });
  }
}
