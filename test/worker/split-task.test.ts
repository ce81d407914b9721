import { describe, expect, it, onTestFinished, vi } from "vitest";
import { afresh } from "../../src/analysis/planning/recent-calls";
import { mapWithProgress } from "../../src/analysis/progress";
import { evaluate, FORMULAS } from "../../src/evaluate";
import { JobQueue } from "../../src/worker/pool/job-queue";
import { StepRunner } from "../../src/worker/jobs/run-step";
import { answerForATurn, reachBatch, runOrSplit } from "../../src/worker/jobs/split-task";
import { forecastBy, longRows, month, sales } from "../support/long-tables";
import { products } from "../support/products";

/** Makes any batch worth sharing. */
function withStillClock(task) {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  try {
    return task();
  } finally {
    clock.mockRestore();
  }
}

describe("a task that is split", () => {
  const values = products(4, 40);
  values[5][2] = "oops";

  it.each(["ARIMA.FORECAST", "ARIMA.EXPLAIN", "ARIMA.TOTAL"])(
    "gives the same %s from copied answers, whatever their order",
    (name) => {
      const given = { values, horizon: 3, options: "period=12" };
      const args = FORMULAS.get(name).parameters.map((parameter) => given[parameter]);
      const task = () => evaluate(name, ...args);
      const { batch } = withStillClock(() => runOrSplit(task, 0));
      const answers = [];
      for (const index of [3, 0, 2, 1]) {
        const turn = answerForATurn(index % 2 ? batch : reachBatch(task), [index]);
        answers[index] = structuredClone(turn).get(index);
      }
      expect(runOrSplit(task, 0, [answers])).toEqual({ value: task() });
    },
  );

  it.each(["totals=all", "totals=yes; output=wide"])(
    "gives the same ARIMA.BY with %s",
    (options) => {
      const [names, ...months] = products(4, 40);
      const rows = months.flatMap((sales, t) =>
        sales.map((value, i) => ({ group: [i < 2 ? "North" : "South", names[i]], value, t })),
      );
      const dates = rows.map(({ t }) => [new Date(Date.UTC(2020, t)).toISOString().slice(0, 10)]);
      const args = [rows.map(({ group }) => group), rows.map(({ value }) => [value]), dates];
      const task = () => evaluate("ARIMA.BY", ...args, 3, "(0,1,1)", null, options);
      const batch = reachBatch(task);
      const answers = batch.all.map((_, index) => structuredClone(batch.answer(index)));
      expect(answers.length).toBeGreaterThanOrEqual(7);
      expect(runOrSplit(task, 0, [answers])).toEqual({ value: task() });
    },
  );

  it("is refused before it is split", () => {
    const task = () => evaluate("ARIMA.FORECAST", products(300, 10), 10_000);
    expect(() => withStillClock(() => runOrSplit(task, 0))).toThrow(
      expect.objectContaining({ code: "LIMIT_EXCEEDED" }),
    );
  });

  it("runs to its end where threads would not earn their start", () => {
    const task = () => evaluate("ARIMA.FORECAST", values, 3, "(0,1,1)");
    expect(runOrSplit(task, 60_000)).toEqual({ value: task() });
  });
});

const AIRLINE = "(0,1,1)(0,1,1)12";
const dates = Array.from({ length: 44 }, (_, t) => [month(t)]);
const backtestOf = (values, model = AIRLINE) =>
  evaluate("ARIMA.BACKTEST", values, 3, model, null, null, "origins=6");
const sinceArgs = (count) => {
  const given = { values: products(count, 44), dates: [["Month"], ...dates] };
  const named = { ...given, model: AIRLINE, options: "since=2023-03; totals=yes" };
  return FORMULAS.get("ARIMA.OUTLOOK").parameters.map((parameter) => named[parameter]);
};

describe("every batch of a task", () => {
  /** Shares each batch, with a fresh reading for its answers, and gives the batches' sizes. */
  function shareAll(task) {
    const [sizes, spans] = [[], []];
    let end = withStillClock(() => runOrSplit(task, 0));
    while (end.batch) {
      const batch = reachBatch(task, structuredClone(end.earlier));
      const answers = structuredClone(batch.all.map((_, index) => batch.answer(index)));
      sizes.push(answers.length);
      spans.push(end.span.slice(0, 2));
      end = withStillClock(() => runOrSplit(task, 0, [...end.earlier, answers]));
    }
    return { sizes, spans, value: end.value };
  }

  const groups = (lengths) =>
    longRows(
      Object.fromEntries(
        lengths.map((length, i) => [
          `${i < 3 ? "North" : "South"}/P${i}`,
          sales(44, 100, i + 1).map((value, t) => (t < 44 - length ? undefined : value)),
        ]),
      ),
    );

  it.each([
    ["a backtest", () => backtestOf(sales(60, 100, 1)), [6]],
    ["a backtest whose first origins fail", () => backtestOf(sales(27, 100, 1)), [6]],
    ["since=", () => evaluate("ARIMA.OUTLOOK", ...sinceArgs(3)), [4, 4]],
    // Five groups and three totals, and then the two totals that lose the group of 3 months.
    [
      "totals that lose a group",
      () => forecastBy(groups([44, 44, 3, 44, 44]), 3, AIRLINE, "totals=yes"),
      [8, 2],
    ],
    [
      "a summary, but not the backtests within it",
      () => forecastBy(groups([44, 44, 44]), 3, AIRLINE, "output=summary"),
      [3],
    ],
    [
      "the summary of one group, which catches the break",
      () => forecastBy(groups([44]), 3, AIRLINE, "output=summary"),
      [5],
    ],
  ])("is shared for %s", (_, task, sizes) => {
    const shared = shareAll(task);
    expect(shared.sizes).toEqual(sizes);
    expect(shared.value).toEqual(afresh(task));
  });

  it("knows its part in the task's progress", () => {
    const task = () => mapWithProgress([1, 2], (seed) => backtestOf(sales(60, 100, seed)));
    expect(shareAll(task).spans).toEqual([
      [0, 0.5],
      [0.5, 1],
    ]);
  });

  it("is remembered once shared, and none is shared after one that was remembered", () => {
    const outlook = () => evaluate("ARIMA.OUTLOOK", ...sinceArgs(2));
    expect(shareAll(outlook).sizes).toEqual([3, 3]);
    const both = () => [outlook(), backtestOf(sales(60, 100, 1))];
    expect(shareAll(both)).toMatchObject({ sizes: [], value: both() });
  });
});

describe("a pool of workers", () => {
  /** @param sent What becomes of a step on its way. */
  async function runOnPool(name, args, sent = (step) => step) {
    const [steps, fractions] = [[], []];
    const startWorker = () => {
      const runner = new StepRunner();
      const say = (data) => setTimeout(() => worker.onmessage({ data: structuredClone(data) }));
      const worker = {
        async postMessage(message) {
          if (message.type === "forget") return runner.forget(message.id);
          steps.push({ runner, type: message.type });
          const report = (fraction) => say({ type: "progress", fraction });
          say(await runner.run(sent(structuredClone(message)), report));
        },
      };
      say({ type: "ready" });
      return worker;
    };
    // Every look at the clock takes this long, so that quick fits seem worth sharing.
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 40));
    onTestFinished(() => clock.mockRestore());
    const table = await new JobQueue({ size: 2, startWorker }).run(
      { kind: "formula", name, args },
      { onProgress: (fraction) => fractions.push(fraction) },
    );
    expect(table).toEqual(afresh(() => evaluate(name, ...args)));
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    // How many workers answered series before each finish.
    const rounds = [new Set()];
    for (const { runner, type } of steps) {
      if (type === "answer") rounds.at(-1).add(runner);
      if (type === "finish") rounds.push(new Set());
    }
    return rounds.slice(0, -1).map(({ size }) => size);
  }

  it.each([
    ["ARIMA.FORECAST", [products(50), 2, AIRLINE], [2]],
    ["ARIMA.BACKTEST", [products(1), 2, AIRLINE, null, null, "origins=24"], [2]],
    ["ARIMA.OUTLOOK", sinceArgs(30), [2, 2]],
  ])("gives the library's %s, and shares each batch", async (name, args, sharers) => {
    expect(await runOnPool(name, args)).toEqual(sharers);
  });

  it("shares only the first batch for the page of an earlier release", async () => {
    const asReleased = (step) => ({ ...step, earlier: undefined });
    expect(await runOnPool("ARIMA.OUTLOOK", sinceArgs(31), asReleased)).toEqual([2]);
  });
});
