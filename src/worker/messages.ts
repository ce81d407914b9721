import type { Failure } from "../engine/errors";
import type { Answer, Answered, Split } from "./jobs/split-task";

/**
 * The latest release's worker, which the page of an earlier release may start: see releases.ts. Raise
 * the number when these messages, or a query's argument or answer, change in a way that would upset it.
 */
export const LATEST_WORKER = "worker-2.js";

/** What Excel calls a number with a format: the first since ExcelApi 1.16, the second since 1.19. */
export type DateType = "FormattedNumber" | "Double";

/** A formula, or one of the task pane's queries. */
export interface Job {
  readonly kind: "formula" | "query";
  readonly name: string;
  readonly args: readonly unknown[];
  /** Has a formula's dates come as objects of this type, which only Excel can read. */
  readonly dateType?: DateType;
}

/** How a job ended. Cloning an error would drop its code, so it travels as plain data. */
export type Outcome =
  | { readonly type: "result"; readonly value: unknown }
  | ({ readonly type: "failure"; readonly isCodeMissing?: boolean } & Failure);

/**
 * What a worker is asked to do for a job: all of it, or one of the steps in split-task.ts. A worker
 * keeps a split job under its `id` until told to forget it, so `job` is copied to each only once
 * a batch, with the answers of the `earlier` ones. A page that sends none can share only the first.
 */
export type Step = { readonly id: number; readonly job?: Job; readonly earlier?: Answered } & (
  | { readonly type: "run"; readonly maySplit: boolean }
  | { readonly type: "answer"; readonly indices: readonly number[] }
  | { readonly type: "finish"; readonly answers: Answer[] }
);

/** What the page says. Only a step gets a reply. */
export type PageMessage = Step | { readonly type: "forget"; readonly id: number };

export interface SplitReply extends Omit<Split, "batch"> {
  readonly type: "split";
  /** For each series, a number that is the same whenever it has the same values and model. */
  readonly keys: readonly number[];
}

export type Reply =
  | Outcome
  | SplitReply
  | { readonly type: "answers"; readonly answers: ReadonlyMap<number, Answer> };

/** What the worker says. It has one step at a time, so no message needs to name its step. */
export type WorkerMessage =
  | { readonly type: "ready"; readonly lifeLock?: string }
  | { readonly type: "progress"; readonly fraction: number }
  | Reply;
