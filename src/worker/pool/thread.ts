import type { ProgressListener } from "../../analysis/progress";
import type { Outcome, PageMessage, Reply, Step, WorkerMessage } from "../messages";

/** Long enough to fetch the worker's script over a slow connection. */
export const START_TIMEOUT_MS = 20_000;

/** A job that reports nothing for this long is taken to hang. */
export const SILENCE_TIMEOUT_MS = 300_000;

const DIED: Outcome = {
  type: "failure",
  code: "INTERNAL",
  message:
    "The calculation stopped unexpectedly, perhaps for lack of memory. Enter the formula again, or try less data or a simpler model.",
};

const HUNG: Outcome = {
  type: "failure",
  code: "LIMIT_EXCEEDED",
  message: `The calculation made no progress for ${SILENCE_TIMEOUT_MS / 60_000} minutes and was stopped. Try less data or a simpler model.`,
};

/** One web worker from start to death. Whatever befalls it, every promise it gave is settled. */
export class Thread {
  /** Resolves to false if the worker could not start. */
  readonly started: Promise<boolean>;
  alive = true;

  private settleStart: (started: boolean) => void = () => undefined;
  private running?: { settle(reply: Reply): void; onProgress?: ProgressListener };
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(private readonly worker: Worker) {
    this.started = new Promise((resolve) => (this.settleStart = resolve));
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => this.receive(data);
    worker.onerror = worker.onmessageerror = () => this.stop();
    this.expectMessageWithin(START_TIMEOUT_MS);
  }

  /** Runs one step. Rejects only if it cannot be copied to the worker. */
  run(step: Step, onProgress: ProgressListener | undefined): Promise<Reply> {
    if (!this.alive) return Promise.resolve(DIED);
    return new Promise((settle) => {
      this.worker.postMessage(step);
      this.running = { settle, onProgress };
      this.expectMessageWithin(SILENCE_TIMEOUT_MS);
    });
  }

  forget(id: number): void {
    if (this.alive) this.worker.postMessage({ type: "forget", id } satisfies PageMessage);
  }

  /** Ends the worker, which is the only way to interrupt a computation. */
  stop(outcome: Outcome = DIED): void {
    this.alive = false;
    this.worker.terminate();
    this.settleStart(false);
    this.finish(outcome);
  }

  private receive(message: WorkerMessage): void {
    if (!this.alive) return;
    if (message.type === "ready") {
      clearTimeout(this.watchdog);
      if (message.lifeLock) this.stopWhenReleased(message.lifeLock);
      this.settleStart(true);
    } else if (message.type === "progress") {
      this.expectMessageWithin(SILENCE_TIMEOUT_MS);
      this.running?.onProgress?.(message.fraction);
    } else {
      this.finish(message);
    }
  }

  private finish(reply: Reply): void {
    clearTimeout(this.watchdog);
    this.running?.settle(reply);
    this.running = undefined;
  }

  private expectMessageWithin(milliseconds: number): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.stop(HUNG), milliseconds);
  }

  private stopWhenReleased(lifeLock: string): void {
    // If the request is refused, the watchdog remains.
    navigator.locks.request(lifeLock, () => this.stop()).catch(() => undefined);
  }
}
