// Whether ARIMA.OUTLOOK's Chance comes true, and what an outlook costs. See docs/benchmarks.md.
// Usage: outlook.ts [chance|speed]
import { clearFitCache } from "../src/engine/cache/fit-cache";
import { evaluate } from "../src/evaluate";
import { type Line, readDataSet, sampleOf, serialAt } from "./data-sets";

/** Budgets, as multiples of the year before. */
const BUDGETS = Array.from({ length: 16 }, (_, i) => 0.95 + i / 100);
const SETS = ["m3-monthly", "us-retail", "car-parts"] as const;
const MONTHS_KNOWN = 6;
const FIFTHS = [0, 1, 2, 3, 4];
const ACCOUNTS = { count: 200, months: 56, inSection: 20 };
const RUNS = 3;

const sum = (values: readonly (number | null)[]): number =>
  values.reduce((total: number, value) => total + (value ?? NaN), 0);
const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The year ends with the twelfth test value, or the last. A series whose dates deny that loses them. */
function trialsOf({ train, test, start: given }: Line): { chance: number; isMade: boolean }[] {
  const all = [...train, ...test.slice(0, 12)];
  const values = all.slice(0, MONTHS_KNOWN - 12);
  const start = all.length % 12 === 0 ? given : undefined;
  const dates = values.map((_, t) =>
    start ? serialAt(start, "month", t) : serialAt("2000-01-01", "month", t + 12 - all.length),
  );
  const [before, year] = [sum(all.slice(-24, -12)), sum(all.slice(-12))];
  if (Number.isNaN(before + year)) return [];
  const options = `columns=Chance; header=no${start ? "" : "; holidays=none"}`;
  return BUDGETS.map((times) => {
    const args = [values, dates, times * before, null, null, null, null, options];
    const [[chance]] = evaluate("ARIMA.OUTLOOK", ...args);
    return { chance: Number(chance), isMade: year >= times * before };
  });
}

function reportChance(set: (typeof SETS)[number]): void {
  const trials = readDataSet(set).flatMap(trialsOf);
  for (const fifth of FIFTHS) {
    const own = trials.filter(({ chance }) => Math.min(4, Math.floor(5 * chance)) === fifth);
    const [said, made] = [own.map(({ chance }) => chance), own.map(({ isMade }) => Number(isMade))];
    const figures = `Chance ${(100 * mean(said)).toFixed(1)}  made ${(100 * mean(made)).toFixed(1)}`;
    console.log(
      `${set} ${20 * fifth} to ${20 * fifth + 20}%`.padEnd(28),
      figures,
      ` of ${own.length}`,
    );
  }
}

/** M3's series as accounts to August, with months across. Each section ends with its subtotal. */
function statement(hasSubtotals: boolean): unknown[][] {
  const { count, months, inSection } = ACCOUNTS;
  const lines = sampleOf("m3-monthly", 4 * count)
    .filter(({ train }) => train.length >= months)
    .slice(0, count)
    .map(({ id, train }) => ({ id, values: train.slice(-months) }));
  const dates = lines[0].values.map((_, t) => serialAt("2021-01-01", "month", t));
  const rows = lines.flatMap(({ id, values }, i) => {
    const section = lines.slice(i + 1 - inSection, i + 1);
    const subtotal = dates.map((_, t) => sum(section.map((line) => line.values[t])));
    const endsSection = hasSubtotals && (i + 1) % inSection === 0;
    return [[id, ...values], ...(endsSection ? [[`Total ${i + 1}`, ...subtotal]] : [])];
  });
  return [["Account", ...dates], ...rows];
}

function cpuSeconds(task: () => unknown): number {
  const before = process.cpuUsage();
  task();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function reportSpeed(): void {
  const [lines, values] = [statement(false), statement(true)];
  const budgetOf = (amount: number): unknown[][] => [
    ["Account", ...Array.from({ length: 12 }, (_, t) => serialAt("2025-01-01", "month", t))],
    ...lines.slice(1).map(([name]) => [name, ...Array<number>(12).fill(amount)]),
  ];
  const seconds: Record<string, number[]> = {};
  const time = (name: string, isCold: boolean, task: () => unknown): void => {
    if (isCold) clearFitCache();
    (seconds[name] ??= []).push(cpuSeconds(task));
  };
  for (let run = 0; run < RUNS; run++) {
    // Another level in each run keeps an earlier outlook from being recalled.
    const level = `level=${90 + run}`;
    const outlook = (amount: number, options = level): unknown => {
      const adjustments = [
        ["From", "Add"],
        ["2025-10", amount],
      ];
      return evaluate(
        "ARIMA.OUTLOOK",
        values,
        null,
        budgetOf(amount),
        adjustments,
        null,
        null,
        null,
        options,
      );
    };
    time("ARIMA.TOTAL", true, () =>
      evaluate("ARIMA.TOTAL", lines, 1, null, null, null, `per=year; ${level}`),
    );
    time("ARIMA.OUTLOOK", true, () => outlook(5000));
    time("a new budget and adjustment", false, () => outlook(5100));
    time("with since", true, () => outlook(5000, `${level}; since=2025-07`));
  }
  const base = Math.min(...seconds["ARIMA.TOTAL"]);
  for (const [name, all] of Object.entries(seconds)) {
    const least = Math.min(...all);
    console.log(name.padEnd(28), `${least.toFixed(2)} s  ${(least / base).toFixed(3)} times`);
  }
}

const [, , only] = process.argv;
if (only !== "speed") SETS.forEach(reportChance);
if (only !== "chance") reportSpeed();
