import { describe, expect, it, onTestFinished, vi } from "vitest";
import { evaluate, FORMULAS } from "../../src/evaluate";
import { JobQueue } from "../../src/worker/pool/job-queue";
import { StepRunner } from "../../src/worker/jobs/run-step";
import {
  answerForATurn,
  finishTask,
  reachBatch,
  runOrSplit,
} from "../../src/worker/jobs/split-task";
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
      expect(finishTask(task, answers)).toEqual(task());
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
      expect(finishTask(task, answers)).toEqual(task());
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

it("a pool of workers gives the library's table", async () => {
  const steps = [];
  const startWorker = () => {
    const runner = new StepRunner();
    const say = (data) => setTimeout(() => worker.onmessage({ data: structuredClone(data) }));
    const worker = {
      async postMessage(message) {
        if (message.type === "forget") return runner.forget(message.id);
        steps.push({ runner, type: message.type });
        say(await runner.run(structuredClone(message)));
      },
    };
    say({ type: "ready" });
    return worker;
  };
  // Every look at the clock takes 20 ms, so that quick fits seem worth sharing.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 20));
  onTestFinished(() => clock.mockRestore());
  const args = [products(100), 2, "(0,1,1)(0,1,1)12"];
  const queue = new JobQueue({ size: 2, startWorker });
  const table = await queue.run({ kind: "formula", name: "ARIMA.FORECAST", args });
  expect(table).toEqual(evaluate("ARIMA.FORECAST", ...args));
  const sharers = steps.filter(({ type }) => type === "answer").map(({ runner }) => runner);
  expect(new Set(sharers).size).toBe(2);
});
