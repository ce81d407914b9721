// One thread's part in a split task. The pool's threads load this file, and the main one uses it too.
import type { SeriesBatch } from "../analysis/each-series";
import { withProgress } from "../analysis/progress";
import { type Answer, type Answered, reachBatch } from "../worker/jobs/split-task";
import { type Call, taskOf } from "./tasks";

/** In memory that all the threads share. */
export interface Tally {
  /** One number: the first series that no thread has taken. */
  readonly next: Int32Array;
  /** By thread, how many series it has answered, with a fraction for the one in hand. */
  readonly done: Float64Array;
}

export interface Assignment {
  readonly call: Call;
  readonly earlier: Answered;
  readonly tally: Tally;
  readonly thread: number;
}

export function helpWith({ call, earlier, tally, thread }: Assignment): Map<number, Answer> {
  return takeSeries(reachBatch(taskOf(call), earlier), tally, thread);
}

/** Takes one series after another until none is left, so threads end together whatever each costs. */
export function takeSeries(
  batch: SeriesBatch,
  { next, done }: Tally,
  thread: number,
  onProgress?: () => void,
): Map<number, Answer> {
  const answers = new Map<number, Answer>();
  const report = (fraction: number): void => {
    done[thread] = answers.size + fraction;
    onProgress?.();
  };
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    if (index >= batch.all.length) return answers;
    const answer = withProgress(report, () => batch.answer(index));
    answers.set(index, answer);
    report(0);
  }
}
