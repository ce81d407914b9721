import { Tinypool } from "tinypool";
import { afterEach, describe, expect, it, vi } from "vitest";
import { afresh } from "../../src/analysis/planning/recent-calls";
import { withProgressLine } from "../../src/cli/progress-line";
import { taskOf } from "../../src/cli/tasks";
import { runOnThreads } from "../../src/cli/threads";
import { month } from "../support/long-tables";
import { products } from "../support/products";

const MODEL = "(0,1,1)(0,1,1)12";
const values = products(80, 48);
values[9][70] = "oops";

afterEach(() => vi.restoreAllMocks());

/** Makes every look at the clock take this long, so that quick fits seem slow. */
function slowClock(step) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += step));
}

describe("a task on several threads", () => {
  it.each([
    { name: "reportForecast", args: [{ values, horizon: 2, model: MODEL }] },
    { name: "evaluate", args: ["ARIMA.EXPLAIN", values, MODEL] },
  ])("gives what $name gives on one", async (call) => {
    const expected = taskOf(call)();
    slowClock(100);
    const run = vi.spyOn(Tinypool.prototype, "run");
    // This thread stands back until the other has answered something.
    const deadline = Date.now() + 50_000;
    const onProgress = () => {
      const [{ tally } = {}] = run.mock.lastCall ?? [];
      while (tally && tally.done[1] < 1 && Date.now() < deadline)
        Atomics.wait(tally.next, 0, tally.next[0], 20);
    };
    expect(await runOnThreads(call, { threads: 2, onProgress })).toEqual(expected);
    expect((await run.mock.results[0].value).size).toBeGreaterThan(0);
  });

  it("shares a second batch, on threads that are given the answers of the first", async () => {
    const dates = [["Month"], ...Array.from({ length: 48 }, (_, t) => [month(t)])];
    const given = { values: products(40, 48), dates, model: MODEL, options: "since=2023-03" };
    const call = { name: "reportForecast", args: [given, "outlook"] };
    slowClock(100);
    const run = vi.spyOn(Tinypool.prototype, "run");
    const fractions = [];
    // In the second batch, this thread stands back until the other has answered something.
    const deadline = Date.now() + 50_000;
    const onProgress = (fraction) => {
      fractions.push(fraction);
      const [{ tally } = {}] = run.mock.calls[1] ?? [];
      while (tally && tally.done[1] < 1 && Date.now() < deadline)
        Atomics.wait(tally.next, 0, tally.next[0], 20);
    };
    expect(await runOnThreads(call, { threads: 2, onProgress })).toEqual(afresh(taskOf(call)));
    expect((await run.mock.results[1].value).size).toBeGreaterThan(0);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  it("does again the series of a thread that dies, and says so", async () => {
    const call = { name: "evaluate", args: ["ARIMA.FORECAST", values, 2, MODEL] };
    slowClock(100);
    const said = vi.spyOn(console, "error").mockReturnValue();
    vi.spyOn(Tinypool.prototype, "run").mockImplementation(async ({ tally }) => {
      Atomics.add(tally.next, 0, 5);
      throw new Error("Out of memory");
    });
    expect(await runOnThreads(call, { threads: 2 })).toEqual(taskOf(call)());
    expect(said.mock.calls).toEqual([[expect.stringContaining("Out of memory")]]);
  });

  it("starts none for quick work or for a refusal", async () => {
    slowClock(0);
    const run = vi.spyOn(Tinypool.prototype, "run");
    const forecast = (...args) =>
      runOnThreads({ name: "evaluate", args: ["ARIMA.FORECAST", ...args] }, { threads: 4 });
    expect(await forecast(products(3, 48), 2, MODEL)).toHaveLength(7);
    await expect(forecast(products(500), 10_000)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
    expect(run).not.toHaveBeenCalled();
  });
});

describe("progress", () => {
  async function written(isTTY, step, ending = () => undefined) {
    vi.stubEnv("TERM", "xterm");
    slowClock(step);
    const write = vi.fn();
    const work = async (onProgress) => {
      for (const fraction of [0.25, 0.2, 1]) onProgress?.(fraction);
      ending();
    };
    await withProgressLine(work, { isTTY, write }).catch(() => undefined);
    return write.mock.calls.join("").split("\r\x1b[K");
  }

  it("rises on one line of a terminal, which is erased even after an error", async () => {
    const fail = () => {
      throw new Error("Failed");
    };
    const quarter = "Working [#####---------------] 25%";
    const full = "Working [####################] 100%";
    expect(await written(true, 1000, fail)).toEqual(["", quarter, quarter, full, ""]);
  });

  it("is not shown in a file or a pipe, or for quick work", async () => {
    expect(await written(undefined, 1000)).toEqual([""]);
    expect(await written(true, 1)).toEqual([""]);
  });
});
