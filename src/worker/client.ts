// The page's way to compute. job-queue.ts keeps a pool of workers (lane.ts, thread.ts) and offers
// each free one to the waiting jobs (ticket.ts). A worker (worker.ts, run-step.ts) runs a job whole,
// or splits one of many series so that the pool can share them (split-task.ts, shared-series.ts).
// After an update, releases.ts moves the work to the new release's workers.
import type { QUERIES } from "../analysis/guide";
import type { Table } from "../tables/formula";
import { checkArgumentSize } from "./argument-size";
import { type JobControls, JobQueue } from "./pool/job-queue";
import { type DateType, LATEST_WORKER } from "./messages";
import { fetched } from "./missing-code";
import { poolSize } from "./pool/pool-size";
import { Releases } from "./pool/releases";

type Queries = typeof QUERIES;

function queueOn(startWorker: () => Worker): JobQueue {
  return new JobQueue({
    size: poolSize(globalThis.navigator),
    startWorker,
    async runInPlace(job, onProgress) {
      const { runJob } = await fetched(
        () => import(/* webpackChunkName: "in-place" */ "./jobs/run-job"),
        "The calculation",
      );
      // Lets the page answer Excel between jobs: it restarts an add-in that stays silent.
      await new Promise((resolve) => setTimeout(resolve));
      return runJob(job, onProgress);
    },
  });
}

/** The page's one queue, so that formulas and the task pane share the workers' caches of fits. */
const queue = new Releases(
  queueOn(() => new Worker(/* webpackChunkName: "worker" */ new URL("./worker", import.meta.url))),
  () => {
    const uncached = `${LATEST_WORKER}?${Date.now()}`;
    return queueOn(() => new Worker(uncached));
  },
);

/** Computes what a formula spills. Rejects with an ArimaError or an AbortError. */
export async function compute(
  name: string,
  args: readonly unknown[],
  { dateType, ...controls }: JobControls & { readonly dateType?: DateType } = {},
): Promise<Table> {
  args.forEach((argument, index) => checkArgumentSize(`Argument ${index + 1}`, argument));
  return (await queue.run({ kind: "formula", name, args, dateType }, controls)) as Table;
}

/** Answers one of the task pane's questions. Rejects with an ArimaError or an AbortError. */
export async function query<Name extends keyof Queries>(
  name: Name,
  argument: Parameters<Queries[Name]>[0],
  controls?: JobControls,
): Promise<ReturnType<Queries[Name]>> {
  const answer = await queue.run({ kind: "query", name, args: [argument] }, controls);
  return answer as ReturnType<Queries[Name]>;
}
