// How threads share the series of one task, which is synchronous and knows nothing of them. Series
// and the question put to them cannot be copied between threads, but arguments and answers can:
//   1. One thread runs the task, and breaks it off at a batch of series that is worth sharing.
//      Whatever is refused has been refused by then.
//   2. Other threads run it as far as the same batch. Each answers the series that it is handed.
//   3. One thread runs it again, and the batch gives the answers that were gathered. This is step 1
//      for any later batch. Batches are known by their order, and no thread answers one twice.
import {
  type BatchAnswerer,
  isReadable,
  type SeriesAnswer,
  type SeriesBatch,
  withBatchAnswerer,
} from "../../analysis/each-series";
import { modelWork } from "../../analysis/models/model-work";
import { afresh } from "../../analysis/planning/recent-calls";
import {
  mapWithProgress,
  type ProgressListener,
  reportProgress,
  withProgress,
} from "../../analysis/progress";

export type Answer = SeriesAnswer<unknown>;

/** The answers of a task's first batches. */
export type Answered = readonly Answer[][];

/** What a typical computer does of the operations that `modelWork` counts. */
const WORK_PER_MS = 1e6;

/** A thread answers series for this long, and then sees whether it is wanted for something else. */
const TURN_MS = 100;

/** A task that was broken off. */
export interface Split {
  readonly batch: SeriesBatch;
  readonly earlier: Answered;
  /** The task's progress at the start of the batch, and at its end. */
  readonly span: number[];
  /** Those of the first series, which were given before sharing proved worthwhile. */
  readonly answers: Answer[];
  /** How many threads have enough to do: two or more. */
  readonly threads: number;
}

/** Unwinds a task from its batch. */
const BREAK = new Error("The task was broken off at its batch of series.");

/**
 * Steps 1 and 3. Runs a task to its end, unless a batch after the `answered` is worth sharing.
 *
 * @param startMs What it takes to start a thread and bring it up to speed.
 */
export function runOrSplit<T>(
  task: () => T,
  startMs: number,
  answered: Answered = [],
  onProgress?: ProgressListener,
): { value: T } | Split {
  let began = performance.now();
  let split: Split | undefined;
  const earlier = [...answered];
  const answerUntilWorthSharing = (batch: SeriesBatch): Answer[] => {
    // Something has caught the break.
    if (split) throw BREAK;
    const count = batch.all.length;
    const expectedPace = expectedMs(batch) / count;
    const reached = performance.now();
    // A thread must earn its start, its own reading of the arguments, and the reading in step 3.
    const threadMs = startMs + 2 * (reached - began);
    const answers: Answer[] = [];
    try {
      mapWithProgress([...batch.all.keys()], (done) => {
        const spent = performance.now() - reached;
        // The first moments are mostly compiling, and say little of the pace.
        const pace = Math.max(expectedPace, done > 0 && spent > 2 * startMs ? spent / done : 0);
        const left = count - done;
        const threads = Math.min(left, Math.floor((left * pace) / threadMs));
        if (threads > 1) {
          split = { batch, earlier, span: [], answers, threads };
          throw BREAK;
        }
        answers.push(batch.answer(done));
      });
    } finally {
      // The listener below hears what these are of the whole task.
      if (split) [0, 1].forEach(reportProgress);
    }
    earlier.push(answers);
    // Other threads will be spared this time.
    began += performance.now() - reached;
    return answers;
  };
  try {
    const value = withProgress(
      (fraction) => (split ? split.span.push(fraction) : onProgress?.(fraction)),
      () => resume(task, answered, answerUntilWorthSharing),
    );
    return split ?? { value };
  } catch (error) {
    if (split) return split;
    throw error;
  }
}

/** Step 2. Runs a task that another thread has split, as far as the batch after the `answered`. */
export function reachBatch(task: () => unknown, answered: Answered = []): SeriesBatch {
  let reached: SeriesBatch | undefined;
  try {
    resume(
      () => afresh(task),
      answered,
      (batch) => {
        reached ??= batch;
        throw BREAK;
      },
    );
  } catch (error) {
    if (!reached) throw error;
  }
  if (!reached) throw new Error("The task has no batch of series.");
  return reached;
}

/**
 * Step 2. Answers the first of some series, and as many of the next as one turn has time for.
 *
 * @param onProgress Hears the share of the whole batch that this turn has done.
 */
export function answerForATurn(
  batch: SeriesBatch,
  indices: Iterable<number>,
  onProgress?: (fraction: number) => void,
): Map<number, Answer> {
  const end = performance.now() + TURN_MS;
  const answers = new Map<number, Answer>();
  const report = (fraction: number): void =>
    onProgress?.((answers.size + fraction) / batch.all.length);
  for (const index of indices) {
    answers.set(
      index,
      withProgress(report, () => batch.answer(index)),
    );
    if (performance.now() >= end) break;
  }
  return answers;
}

/** Runs a task whose first batches have their answers, and leaves the others to `answerer`. */
function resume<T>(task: () => T, answered: Answered, answerer: BatchAnswerer): T {
  let count = 0;
  return withBatchAnswerer(
    (batch) => answered[count++] ?? answerer(batch),
    answered.length > 0 ? () => afresh(task) : task,
  );
}

function expectedMs({ all, model, options }: SeriesBatch): number {
  const work = all.filter(isReadable).reduce((sum, one) => sum + modelWork(model, one, options), 0);
  return work / WORK_PER_MS;
}
