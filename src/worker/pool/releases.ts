// An update may take away the scripts that an open workbook has yet to fetch: its worker after a
// cancel, or code that loads on first use. Its jobs then move to the workers of the latest release.
import type { JobControls, JobQueue } from "./job-queue";
import type { Job } from "../messages";
import { MissingCode } from "../missing-code";

type Queue = Pick<JobQueue, "run" | "retire">;

export class Releases {
  private successor?: Queue;

  /** @param openLatest Makes a queue on whichever release the host has at that moment. */
  constructor(
    private queue: Queue,
    private readonly openLatest: () => Queue,
  ) {}

  async run(job: Job, controls?: JobControls): Promise<unknown> {
    const { queue } = this;
    try {
      return await queue.run(job, controls);
    } catch (error) {
      if (!(error instanceof MissingCode)) throw error;
      return this.queue === queue ? this.runOnLatest(job, controls) : this.queue.run(job, controls);
    }
  }

  /** The workers in hand stay until the new ones have proved themselves: the host may just be away. */
  private async runOnLatest(job: Job, controls?: JobControls): Promise<unknown> {
    const successor = (this.successor ??= this.openLatest());
    try {
      const value = await successor.run(job, controls);
      if (this.successor === successor) {
        this.queue.retire();
        this.queue = successor;
      }
      return value;
    } finally {
      if (this.successor === successor) {
        this.successor = undefined;
        if (this.queue !== successor) successor.retire();
      }
    }
  }
}
