import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { FORMULAS } from "../../src/evaluate";
import { keysOf } from "../../src/worker/pool/job-keys";
import { LONG_JOB_MS } from "../../src/worker/pool/job-queue";
import { CANCEL_GRACE_MS } from "../../src/worker/pool/lane";
import { poolSize } from "../../src/worker/pool/pool-size";
import { settle, setUp, startAtOnce } from "./scripted-pool";

const [SALES, COSTS] = [
  [[5], [7], [4]],
  [[1], [2], [9]],
];
const on = (...args) => ({ args });
const queryOn = (values) => ({ kind: "query", args: [{ data: { values } }] });
const receivedBy = (workers) => workers.map((worker) => worker.received);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it.each([
  [{}, 2],
  [{ hardwareConcurrency: 1 }, 1],
  [{ hardwareConcurrency: 2 }, 2],
  [{ hardwareConcurrency: 8 }, 7],
  [{ hardwareConcurrency: 64 }, 8],
  [{ hardwareConcurrency: 8, deviceMemory: 4 }, 4],
  [{ hardwareConcurrency: 8, deviceMemory: 0.5 }, 1],
])("a machine of %o gets %i workers", (machine, size) => {
  expect(poolSize(machine)).toBe(size);
});

it.each([...FORMULAS].filter(([, { parameters }]) => parameters.includes("values")))(
  "%s is known by its values, with their header or without",
  (name, { parameters }) => {
    const args = parameters.map((each) => (each === "values" ? [["Sales"], ...SALES] : COSTS));
    expect(keysOf({ kind: "formula", name, args }).data).toBe(keysOf(queryOn(SALES)).data);
    expect(keysOf(queryOn(SALES)).data).not.toBe(keysOf(queryOn(COSTS)).data);
  },
);

describe("the formulas of a sheet", () => {
  it("start only the workers that they need, and no more than the pool's size", async () => {
    const { workers, run } = setUp({ size: 3 });
    for (const name of ["a", "b"]) {
      run(name);
      await settle();
      await workers[0].answer(1);
    }
    expect(workers).toHaveLength(1);
    for (const name of ["c", "d", "e", "f"]) run(name);
    await settle();
    await workers[1].answer(1);
    expect(receivedBy(workers)).toEqual([["a", "b", "c"], ["d", "f"], ["e"]]);
  });

  it("go to the worker that has had their data, and so do the pane's queries", async () => {
    const { workers, run } = setUp({ size: 2 });
    run("sales", {}, on(SALES));
    run("costs", {}, on(COSTS));
    run("costs again", {}, on(COSTS, 12));
    run("query", {}, queryOn(COSTS));
    await settle();
    for (const worker of [0, 1, 1]) await workers[worker].answer(1);
    expect(receivedBy(workers)).toEqual([["sales"], ["costs", "query", "costs again"]]);
  });

  it("wait for one fit, however long, if they differ only in their target", async () => {
    const { workers, run } = setUp({ size: 4 });
    const targets = Array.from({ length: 500 }, (_, i) => (i % 2 ? `day ${i}` : [[i]]));
    const results = targets.map((target) => run("ARIMA.AT", {}, on(target, SALES, COSTS)));
    run("other");
    await vi.advanceTimersByTimeAsync(5 * LONG_JOB_MS);
    await workers[1].answer(0);
    for (const target of targets) await workers[0].answer(target);
    expect(await Promise.all(results)).toEqual(targets);
    expect(workers.map(({ received }) => received.length)).toEqual([500, 1]);
  });

  it("get past a long job on the same data, and past a pool full of long jobs", async () => {
    const { workers, run } = setUp({ size: 2 });
    run("long", {}, on(SALES));
    run("long too", {}, on(SALES));
    run("short", {}, on(SALES));
    await settle();
    expect(receivedBy(workers)).toEqual([["long"]]);
    await vi.advanceTimersByTimeAsync(2 * LONG_JOB_MS);
    expect(receivedBy(workers)).toEqual([["long"], ["long too"], ["short"]]);
  });

  it("spread out when many models of one series keep its worker busy", async () => {
    const { workers, run } = setUp({ size: 2 });
    for (const model of ["a", "b", "c", "d"]) run("fit", {}, on(SALES, model));
    for (let turn = 0; turn < 2; turn++) {
      expect(workers).toHaveLength(1);
      await vi.advanceTimersByTimeAsync(0.6 * LONG_JOB_MS);
      await workers[0].answer(1);
    }
    expect(workers.map(({ step }) => step.job.args[1])).toEqual(["c", "d"]);
  });

  it("stay out of the page while one worker runs, though no other can start", async () => {
    const start = vi.fn((worker) => queueMicrotask(() => worker.onerror()));
    const { workers, run } = setUp({ size: 2, start: start.mockImplementationOnce(startAtOnce) });
    const results = [run("a"), run("b"), run("c")];
    await settle();
    for (const value of [1, 2, 3]) await workers[0].answer(value);
    expect(await Promise.all(results)).toEqual([1, 2, 3]);
    expect(start).toHaveBeenCalledTimes(2);
  });
});

describe("the series of one formula", () => {
  /** Starts a job of that many series. */
  async function split(count, { size = 2, threads = count, controls = {} } = {}) {
    const pool = setUp({ size });
    const result = pool.run("many", controls);
    await settle();
    await pool.workers[0].split(count, threads);
    return { ...pool, result };
  }

  /** Has the workers take turns, each at its own pace, and gives the series that each answered. */
  async function answerAll(workers, paces) {
    const answered = workers.map(() => []);
    const done = new Set();
    const isDue = ({ step }) => step.type === "answer" && !done.has(step);
    while (workers.some(isDue)) {
      for (const [i, worker] of workers.entries()) {
        if (!isDue(worker)) continue;
        done.add(worker.step);
        answered[i].push(...worker.step.indices.slice(0, paces[i]));
        await worker.answerSeries(paces[i]);
      }
    }
    return answered;
  }

  it("are shared by each worker's pace, and come together in order", async () => {
    const onProgress = vi.fn();
    const { workers, result } = await split(100, { controls: { onProgress } });
    await workers[1].say({ type: "progress", fraction: 0.005 });
    const [quick, slow] = await answerAll(workers, [4, 1]);
    expect(quick.length + slow.length).toBe(100);
    expect(quick.length).toBeGreaterThan(3 * slow.length);

    const last = workers.find(({ step }) => step.type === "finish");
    expect(last.step.answers).toEqual([...Array(100).keys()]);
    await last.answer("table");
    expect(await result).toBe("table");
    expect(receivedBy(workers)).toEqual([["many"], ["many"]]);
    expect(workers.map(({ forgotten }) => forgotten)).toEqual([1, 1]);
    const fractions = onProgress.mock.calls.flat();
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0.005, 1]);
  });

  it("go again to the workers that fitted them", async () => {
    const { workers, run } = await split(60);
    const before = await answerAll(workers, [5, 2]);
    await workers.find(({ step }) => step.type === "finish").answer("table");
    run("again");
    await settle();
    await workers[0].split(60);
    const after = await answerAll(workers, [1, 9]);
    expect(after.map((indices) => new Set(indices))).toEqual(before.map((each) => new Set(each)));
  });

  it("may be followed by a second batch, which has its own progress and can be canceled", async () => {
    const [controller, onProgress] = [new AbortController(), vi.fn()];
    const { workers, run } = setUp({ size: 2 });
    const result = run("twice", { signal: controller.signal, onProgress });
    await settle();
    await workers[0].split(4, 2, { span: [0, 0.5] });
    await answerAll(workers, [1, 1]);
    const last = workers.find(({ step }) => step.type === "finish");
    const other = workers.find((worker) => worker !== last);
    await last.say({ type: "progress", fraction: 0.1 });
    const earlier = [last.step.answers];
    await last.split(4, 2, { earlier, span: [0.5, 1] });
    expect([other.forgotten, other.step.job.name, other.step.earlier]).toEqual([
      1,
      "twice",
      earlier,
    ]);
    await other.answerSeries(1);
    controller.abort();
    expect((await result).name).toBe("AbortError");
    await vi.advanceTimersByTimeAsync(CANCEL_GRACE_MS);
    expect(workers.map(({ terminated }) => terminated)).toEqual([true, true]);
    expect(onProgress.mock.calls.flat()).toEqual([0.125, 0.25, 0.375, 0.5, 0.625]);
  });

  it("take only the workers that they are worth", async () => {
    expect((await split(100, { size: 8, threads: 3 })).workers).toHaveLength(3);
  });

  it("let a short job by", async () => {
    const { workers, run } = await split(100);
    const short = run("short");
    await workers[1].answerSeries(1);
    await workers[1].answer(7);
    expect([await short, workers.length, workers[1].step.type]).toEqual([7, 2, "answer"]);
  });

  it("stop on every worker when canceled, and spare those that end their turn in time", async () => {
    const controller = new AbortController();
    const { workers, result } = await split(100, { controls: { signal: controller.signal } });
    controller.abort();
    expect((await result).name).toBe("AbortError");
    await workers[0].answerSeries(1);
    await vi.advanceTimersByTimeAsync(CANCEL_GRACE_MS);
    expect(workers.map(({ terminated }) => terminated)).toEqual([false, true]);
    expect(workers[0].steps).toHaveLength(2);
    expect(workers[0].forgotten).toBeGreaterThan(0);
  });

  it("fail as one when a worker dies on them, and other jobs go on", async () => {
    const { workers, run, result } = await split(100);
    const waiting = run("waiting");
    workers[1].onerror();
    expect(await result).toMatchObject({ code: "INTERNAL" });
    await settle();
    await workers[2].answer(2);
    expect(await waiting).toBe(2);
  });

  it("outlive a worker that dies on another job", async () => {
    const { workers, run } = await split(20);
    run("doomed");
    await workers[0].answerSeries(1);
    workers[0].onerror();
    await settle();
    await answerAll(workers.slice(1), [2, 2]);
    expect(workers[2].received).toEqual(["many"]);
    expect(workers.find(({ step }) => step.type === "finish").step.answers).toEqual([
      ...Array(20).keys(),
    ]);
  });
});
