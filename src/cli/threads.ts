// Runs a task on as many cores as it is worth, by the steps in worker/jobs/split-task.ts.
import { availableParallelism } from "node:os";
import { extname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { type ProgressListener, withProgress } from "../analysis/progress";
import { copiesAllowed } from "../worker/argument-size";
import { MAX_WORKERS } from "../worker/pool/pool-size";
import { type Answer, runOrSplit, type Split } from "../worker/jobs/split-task";
import { type Assignment, takeSeries, type Tally } from "./series-thread";
import { type Call, taskOf, type Tasks } from "./tasks";

/** Loading the library in a new thread, and compiling its first fits. */
const THREAD_START_MS = 600;

/**
 * Each thread compiles the code for itself, with no idle core to do it on. A third of V8's usual
 * inlining halves that work, and costs the fits next to nothing, since their loops are in WebAssembly.
 */
const LESS_INLINING = "--max-inlined-bytecode-size-cumulative=300";

/** How often progress is read while this thread waits for the others. */
const WAIT_PROGRESS_MS = 100;

export interface ThreadOptions {
  /** The most to use, this one included. By default one for each core. */
  readonly threads?: number;
  readonly onProgress?: ProgressListener;
}

/** Gives what the task gives on one thread, and throws what it throws. */
export async function runOnThreads<Name extends keyof Tasks>(
  call: Call<Name>,
  { threads = Math.min(availableParallelism(), MAX_WORKERS), onProgress }: ThreadOptions = {},
): Promise<ReturnType<Tasks[Name]>> {
  const task = taskOf(call);
  let progress = 0;
  const report = (fraction: number): void =>
    onProgress?.((progress = Math.max(progress, fraction)));
  if (threads < 2) return withProgress(report, task);
  let end = runOrSplit(task, THREAD_START_MS, [], report);
  while ("batch" in end) {
    const count = Math.min(threads, end.threads, copiesAllowed(call.args));
    const answers = await answerOnThreads(call, { ...end, threads: count }, report);
    end = runOrSplit(task, THREAD_START_MS, [...end.earlier, answers], report);
  }
  return end.value;
}

async function answerOnThreads(
  call: Call,
  { batch, earlier, span: [from, to], answers: first, threads }: Split,
  onProgress: ProgressListener,
): Promise<Answer[]> {
  const { length } = batch.all;
  const tally: Tally = {
    next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(first.length),
    done: new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT * threads)),
  };
  const report = (): void =>
    onProgress(
      from + ((to - from) * tally.done.reduce((sum, done) => sum + done, first.length)) / length,
    );
  const answers = new Map(first.entries());
  const gather = (more: Map<number, Answer>): void =>
    more.forEach((answer, index) => answers.set(index, answer));

  setFlagsFromString(LESS_INLINING);
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: threadModule(),
    name: "helpWith",
    // Only threads that start with the pool get their work while this one is busy with its own.
    minThreads: threads - 1,
    maxThreads: threads - 1,
  });
  // A thread that fails rejects its run, which is dealt with below.
  pool.on("error", () => undefined);
  const waiting = setInterval(report, WAIT_PROGRESS_MS);
  try {
    const runs = Array.from({ length: threads - 1 }, (_, i) =>
      pool
        .run({ call, earlier, tally, thread: i + 1 } satisfies Assignment)
        .then(gather, (error) => {
          if (answers.size < length) console.error(lostThread(error));
        }),
    );
    gather(takeSeries(batch, tally, 0, report));
    // A thread that is still starting when all is answered is not waited for.
    for (const run of runs) if (answers.size < length) await run;
  } finally {
    clearInterval(waiting);
    await pool.destroy().catch(() => undefined);
  }
  return batch.all.map((_, index) => answers.get(index) ?? batch.answer(index));
}

/** Tests run the sources, which a new thread can load only through tsx. */
function threadModule(): string {
  const file = join(__dirname, `series-thread${extname(__filename)}`);
  if (extname(file) !== ".ts") return file;
  const path = JSON.stringify(file);
  const loader = `import { createRequire } from "node:module";
    export default createRequire(${path})("tsx/cjs/api").require(${path}, ${path});`;
  return `data:text/javascript,${encodeURIComponent(loader)}`;
}

function lostThread(error: unknown): string {
  return `A thread stopped, so its series are forecast again. (${String(error)})`;
}
