import { isReadable, type SeriesBatch } from "../../analysis/each-series";
import type { ProgressListener } from "../../analysis/progress";
import { hashOf } from "../hash";
import type { Reply, Step } from "../messages";
import { outcomeOfError } from "../missing-code";
import { runJob, taskFor } from "./run-job";
import { answerForATurn, reachBatch, runOrSplit } from "./split-task";

/** Loading the worker's script from the browser's cache, and compiling its first fits. */
const WORKER_START_MS = 150;

/** One worker's side of the pool: does steps, and keeps the split jobs that it has a part in. */
export class StepRunner {
  private readonly kept = new Map<number, { task: () => unknown; batch: SeriesBatch }>();

  /** Never rejects. */
  async run(step: Step, onProgress?: ProgressListener): Promise<Reply> {
    const { id, job, earlier } = step;
    if (job && step.type === "run" && !step.maySplit) return runJob(job, onProgress);
    try {
      const task = job ? await taskFor(job) : this.kept.get(id)?.task;
      if (!task) throw new Error("The worker was not sent its job.");
      if (step.type !== "answer") return this.runOn(task, step, onProgress);
      const batch = this.kept.get(id)?.batch ?? reachBatch(task, earlier);
      this.kept.set(id, { task, batch });
      return { type: "answers", answers: answerForATurn(batch, step.indices, onProgress) };
    } catch (error) {
      return outcomeOfError(error);
    }
  }

  forget(id: number): void {
    this.kept.delete(id);
  }

  private runOn(task: () => unknown, step: Step, onProgress?: ProgressListener): Reply {
    const { id, earlier } = step;
    this.forget(id);
    const answered = step.type === "finish" ? [...(earlier ?? []), step.answers] : [];
    let end = runOrSplit(task, WORKER_START_MS, answered, onProgress);
    // The page of an earlier release would take a later batch for the first.
    if (!earlier && "batch" in end && end.earlier.length > 0)
      end = runOrSplit(task, Infinity, end.earlier, onProgress);
    if ("value" in end) return { type: "result", value: end.value };
    const { batch, ...split } = end;
    this.kept.set(id, { task, batch });
    const model = hashOf(JSON.stringify(batch.model));
    const keys = batch.all.map((one) => hashOf(isReadable(one) ? one.values : one.name, model));
    return { type: "split", keys, ...split };
  }
}
