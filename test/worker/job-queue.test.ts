import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { LONG_JOB_MS, RETRY_WORKER_AFTER_MS } from "../../src/worker/pool/job-queue";
import { CANCEL_GRACE_MS } from "../../src/worker/pool/lane";
import { SILENCE_TIMEOUT_MS, START_TIMEOUT_MS } from "../../src/worker/pool/thread";
import { settle, setUp } from "./scripted-pool";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe("the queue", () => {
  it("runs jobs one at a time in one worker, the pane's queries before waiting formulas", async () => {
    const { workers, run } = setUp();
    const results = [run("a"), run("b"), run("q", {}, { kind: "query" })];
    await settle();
    expect(workers[0].received).toEqual(["a"]);
    for (const value of [1, 2, 3]) await workers[0].answer(value);
    expect(workers.map((worker) => worker.received)).toEqual([["a", "q", "b"]]);
    expect(await Promise.all(results)).toEqual([1, 3, 2]);
  });

  it("gives progress to the running job alone", async () => {
    const { workers, run } = setUp();
    const [first, second] = [vi.fn(), vi.fn()];
    run("a", { onProgress: first });
    run("b", { onProgress: second });
    await settle();
    await workers[0].say({ type: "progress", fraction: 0.5 });
    expect([first.mock.calls, second.mock.calls]).toEqual([[[0.5]], []]);
  });

  it("takes jobs past a long one in a second worker, and returns to the first afterwards", async () => {
    const { workers, run } = setUp();
    const results = [run("long"), run("a"), run("b")];
    await vi.advanceTimersByTimeAsync(LONG_JOB_MS);
    for (const value of [1, 2]) await workers[1].answer(value);
    await workers[0].answer(3);
    run("c");
    await settle();
    expect(await Promise.all(results)).toEqual([3, 1, 2]);
    expect(workers.map((worker) => worker.received)).toEqual([
      ["long", "c"],
      ["a", "b"],
    ]);
  });

  it("lets one bad job harm no other", async () => {
    const { workers, run } = setUp();
    const results = [run("bad"), run("uncopyable", {}, { args: [() => 0] }), run("good")];
    await settle();
    await workers[0].say({ type: "failure", code: "BAD_DATA", message: "Row 3." });
    await workers[0].answer(7);
    expect(await Promise.all(results)).toMatchObject([
      { code: "BAD_DATA", message: "Row 3." },
      { code: "INTERNAL" },
      7,
    ]);
  });
});

describe("canceling", () => {
  it("never sends a job that was canceled before its turn", async () => {
    const { workers, run } = setUp();
    const controller = new AbortController();
    run("a");
    const late = run("b", { signal: controller.signal });
    const early = run("c", { signal: AbortSignal.abort() });
    controller.abort();
    expect([(await late).name, (await early).name]).toEqual(["AbortError", "AbortError"]);
    await settle();
    await workers[0].answer(1);
    expect(workers[0].received).toEqual(["a"]);
  });

  it("ends the worker of a long job, and runs the next job in a new one", async () => {
    const { workers, run } = setUp();
    const controller = new AbortController();
    const [long, next] = [run("long", { signal: controller.signal }), run("next")];
    await settle();
    controller.abort();
    expect((await long).name).toBe("AbortError");
    await vi.advanceTimersByTimeAsync(CANCEL_GRACE_MS);
    expect(workers[0].terminated).toBe(true);
    await workers[0].answer("stale");
    await workers[1].answer("fresh");
    expect(await next).toBe("fresh");
  });

  it("keeps the worker when the canceled job was about to finish", async () => {
    const { workers, run } = setUp();
    const controller = new AbortController();
    run("short", { signal: controller.signal });
    const next = run("next");
    await settle();
    controller.abort();
    await workers[0].answer("stale");
    await vi.advanceTimersByTimeAsync(2 * CANCEL_GRACE_MS);
    await workers[0].answer("fresh");
    expect([await next, workers.length]).toEqual(["fresh", 1]);
  });
});

describe("a worker that fails", () => {
  it.each([
    ["crashes", (worker) => worker.onerror(), "INTERNAL"],
    ["sends a broken message", (worker) => worker.onmessageerror(), "INTERNAL"],
    ["hangs", () => vi.advanceTimersByTimeAsync(SILENCE_TIMEOUT_MS), "LIMIT_EXCEEDED"],
  ])("is replaced when it %s, and only its own job fails", async (_, fault, code) => {
    const { workers, run } = setUp();
    const results = [run("doomed"), run("waiting")];
    await settle();
    await fault(workers[0]);
    await settle();
    await workers[1].answer(2);
    expect(await Promise.all(results)).toMatchObject([{ code }, 2]);
    expect(workers[0].terminated).toBe(true);
  });

  it("is not taken to hang while it reports progress", async () => {
    const { workers, run } = setUp();
    const result = run("slow");
    for (const fraction of [0.3, 0.6, 0.9]) {
      await vi.advanceTimersByTimeAsync(SILENCE_TIMEOUT_MS - 1);
      await workers[0].say({ type: "progress", fraction });
    }
    await workers[0].answer(1);
    expect(await result).toBe(1);
  });

  it.each([
    [
      "cannot be created",
      () => {
        throw new DOMException("Forbidden", "SecurityError");
      },
    ],
    ["fails to load", (worker) => queueMicrotask(() => worker.onerror())],
    ["never starts", () => undefined],
  ])("leaves the work to the page when it %s, and is tried again later", async (_, fault) => {
    const start = vi.fn(fault);
    const { run } = setUp({ start });
    const first = run("a");
    await vi.advanceTimersByTimeAsync(START_TIMEOUT_MS);
    expect([await first, await run("b")]).toEqual(["a in place", "b in place"]);
    expect(start).toHaveBeenCalledTimes(1);
    await vi.advanceTimersByTimeAsync(RETRY_WORKER_AFTER_MS);
    run("c");
    expect(start).toHaveBeenCalledTimes(2);
  });
});
