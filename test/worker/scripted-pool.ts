import { vi } from "vitest";
import { JobQueue } from "../../src/worker/pool/job-queue";

/** A worker that does only what a test tells it to. */
class ScriptedWorker {
  /** The names of the jobs that were copied to it. */
  received = [];
  steps = [];
  forgotten = 0;
  terminated = false;
  postMessage(message) {
    const copy = structuredClone(message);
    if (copy.type === "forget") return void this.forgotten++;
    if (copy.job) this.received.push(copy.job.name);
    this.steps.push(copy);
  }
  terminate() {
    this.terminated = true;
  }
  async say(data) {
    this.onmessage({ data });
    await settle();
  }
  answer(value) {
    return this.say({ type: "result", value });
  }
  /** Breaks its job off, as one of that many series. */
  split(count, threads = count, { earlier = [], span = [0, 1] } = {}) {
    const keys = [...Array(count).keys()];
    return this.say({ type: "split", keys, earlier, span, answers: [], threads });
  }
  /** Answers the first of the series that it was last handed, each with its own number. */
  answerSeries(count = Infinity) {
    const answers = this.step.indices.slice(0, count).map((index) => [index, index]);
    return this.say({ type: "answers", answers: new Map(answers) });
  }
  get step() {
    return this.steps.at(-1);
  }
}

export const settle = () => vi.advanceTimersByTimeAsync(0);

export const startAtOnce = (worker) => queueMicrotask(() => worker.say({ type: "ready" }));

/** A queue on scripted workers. It needs fake timers. */
export function setUp({ size = 1, start = startAtOnce } = {}) {
  const workers = [];
  const queue = new JobQueue({
    size,
    startWorker() {
      const worker = new ScriptedWorker();
      start(worker);
      workers.push(worker);
      return worker;
    },
    runInPlace: async (job) => ({ type: "result", value: `${job.name} in place` }),
  });
  /** Resolves to the job's value or its error. */
  const run = (name, controls = {}, job = {}) =>
    queue.run({ kind: "formula", name, args: [], ...job }, controls).catch((error) => error);
  return { workers, queue, run };
}
