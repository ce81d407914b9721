import { keepingNothing } from "../engine/cache/fit-cache";
import { ArimaError, type Failure, failureOf } from "../engine/errors";
import type { FailedSeries, Series } from "../series/series";
import type { Options } from "../syntax/option-values";
import type { ParsedModel } from "../syntax/parsed-model";
import { Analysis } from "./analysis";
import { checkModelWork } from "./models/model-work";
import { mapWithProgress } from "./progress";

/** What one of several series gave: an answer, or the reason why it has none. */
export type SeriesAnswer<T> = { readonly name: string } & (
  | { readonly value: T; readonly failure?: undefined }
  | { readonly value?: undefined; readonly failure: Failure }
);

/** One question for several series, which can be answered one at a time and in any order. */
export interface SeriesBatch<T = unknown> {
  readonly all: readonly (Series | FailedSeries)[];
  readonly model: ParsedModel;
  readonly options: Options;
  answer(index: number): SeriesAnswer<T>;
}

/** Gives the answers of a whole batch, in its order. */
export type BatchAnswerer = (batch: SeriesBatch) => SeriesAnswer<unknown>[];

/** The fits of more series than this would overfill the caches of two threads. */
const MOST_CACHED = 3000;

let answerer: BatchAnswerer | undefined;

/**
 * Runs synchronous work, and leaves its batches to `given`, but not those within the answers of
 * another: see worker/jobs/split-task.ts.
 */
export function withBatchAnswerer<T>(given: BatchAnswerer | undefined, task: () => T): T {
  const outer = answerer;
  answerer = given;
  try {
    return task();
  } finally {
    answerer = outer;
  }
}

/** For a task that may have skipped a batch, since other threads find a batch by counting. */
export function shareNoMore(): void {
  answerer = undefined;
}

/**
 * Asks the same of every series. One that fails harms no other.
 *
 * @param ask May be called on another thread. So it changes nothing outside itself, and its answer
 *   is plain data, without functions or instances of classes.
 * @throws ArimaError if all of them fail, or at once if together they are too much work.
 */
export function askEachSeries<T>(
  all: readonly (Series | FailedSeries)[],
  model: ParsedModel,
  options: Options,
  ask: (analysis: Analysis, index: number) => T,
): SeriesAnswer<T>[] {
  if (all.length > 1) checkModelWork(model, all.filter(isReadable), options);
  const answer = (index: number): SeriesAnswer<T> => {
    const series = all[index];
    const { name } = series;
    try {
      if (!isReadable(series)) throw series.error;
      const task = (): T => ask(new Analysis(series, model, options), index);
      return { name, value: all.length > MOST_CACHED ? keepingNothing(task) : task() };
    } catch (error) {
      return { name, failure: failureOf(error) };
    }
  };
  const answers = answerBatch({ all, model, options, answer });
  const [{ failure }] = answers;
  if (failure && answers.every((answer) => answer.failure)) throw ArimaError.from(failure);
  return answers;
}

export function isReadable(series: Series | FailedSeries): series is Series {
  return !("error" in series);
}

/** As with `askEachSeries`, the answers are plain data, and nothing may change them afterwards. */
export function answerBatch<T>(batch: SeriesBatch<T>): SeriesAnswer<T>[] {
  const given = answerer;
  if (!given || batch.all.length < 2) return mapWithProgress([...batch.all.keys()], batch.answer);
  return withBatchAnswerer(undefined, () => given(batch)) as SeriesAnswer<T>[];
}
