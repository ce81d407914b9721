import type { ProgressListener } from "../../analysis/progress";
import type { Reply, Step } from "../messages";
import { Thread } from "./thread";

/** A canceled step may finish within this time, which saves the worker and its cache of fits. */
export const CANCEL_GRACE_MS = 200;

/** More than a worker's cache holds fits. */
const MAX_KEYS = 20_000;

/** One place in the pool: a worker that starts with its first step, and what it has worked on. */
export class Lane {
  /** The job that it is busy with. */
  serving?: { readonly id: number; readonly twins?: number };
  /** Its step has run so long that other jobs no longer wait for it. */
  isHeldUp = false;

  private thread?: Thread;
  private couldNotStart = false;
  /** In order of last use. */
  private readonly keys = new Set<number>();

  constructor(private readonly startWorker: () => Worker) {}

  get hasWorker(): boolean {
    return this.thread?.alive ?? false;
  }

  /** A lane has one life: its worker's fits and jobs end with it. */
  get hasEnded(): boolean {
    return this.couldNotStart || this.thread?.alive === false;
  }

  /** Whether work for this lane should rather wait for it than go elsewhere. */
  get isSoonFree(): boolean {
    return this.hasWorker && !this.isHeldUp;
  }

  knows(key: number | undefined): boolean {
    return key !== undefined && this.keys.has(key);
  }

  remember(key: number | undefined): void {
    if (key === undefined) return;
    this.keys.delete(key);
    this.keys.add(key);
    if (this.keys.size <= MAX_KEYS) return;
    const [oldest] = this.keys;
    this.keys.delete(oldest);
  }

  /** Resolves to nothing if the worker could not start. Aborting stops the worker. */
  async run(
    step: Step,
    signal: AbortSignal,
    onProgress: ProgressListener,
  ): Promise<Reply | undefined> {
    const thread = await this.readyThread();
    if (!thread) return undefined;
    if (signal.aborted) throw signal.reason;

    let grace: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => {
      grace = setTimeout(() => thread.stop(), CANCEL_GRACE_MS);
    };
    signal.addEventListener("abort", stopSoon);
    try {
      return await thread.run(step, onProgress);
    } finally {
      signal.removeEventListener("abort", stopSoon);
      clearTimeout(grace);
    }
  }

  /** Frees the memory of a split job. */
  forget(id: number): void {
    this.thread?.forget(id);
  }

  stop(): void {
    this.thread?.stop();
  }

  private async readyThread(): Promise<Thread | undefined> {
    try {
      this.thread ??= new Thread(this.startWorker());
      if (await this.thread.started) return this.thread;
    } catch {
      // The host has no workers, or forbids them: the same as one that does not start.
    }
    this.couldNotStart = true;
    return undefined;
  }
}
