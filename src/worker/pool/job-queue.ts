import type { ProgressListener } from "../../analysis/progress";
import { ArimaError } from "../../engine/errors";
import { Lane } from "./lane";
import { Line } from "./line";
import type { Job, Outcome, Step } from "../messages";
import { MissingCode } from "../missing-code";
import { type Offer, Ticket } from "./ticket";

/** A step that has run this long no longer holds up other jobs. */
export const LONG_JOB_MS = 2_000;

/** After a worker fails to start, this long passes before another is tried. */
export const RETRY_WORKER_AFTER_MS = 60_000;

export interface JobControls {
  /** Aborting rejects the job at once with an AbortError, and stops its work. */
  readonly signal?: AbortSignal;
  readonly onProgress?: ProgressListener;
}

/** The places where a job can run. */
export interface Executors {
  /** How many workers compute at once. One more is kept spare, to get past their long jobs. */
  readonly size: number;
  startWorker(): Worker;
  runInPlace(job: Job, onProgress: ProgressListener | undefined): Promise<Outcome>;
}

interface Caller {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Decides which job runs next, and where. */
export class JobQueue {
  private readonly callers = new Map<Ticket, Caller>();
  /** A job stays in line until it ends. */
  private readonly lines = {
    query: { whole: new Line(), split: new Line() },
    formula: { whole: new Line(), split: new Line() },
  };
  private lanes: Lane[];
  private nextWorkerAttempt = 0;
  private isPageBusy = false;
  private isRetired = false;

  constructor(private readonly executors: Executors) {
    this.lanes = Array.from({ length: executors.size + 1 }, () => this.newLane());
  }

  async run(job: Job, { signal, onProgress }: JobControls = {}): Promise<unknown> {
    if (signal?.aborted) throw canceled();
    const ticket = new Ticket(job, onProgress);
    const cancel = (): void => this.close(ticket)?.reject(canceled());
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.callers.set(ticket, { resolve, reject });
        this.lines[job.kind].whole.add(ticket);
        this.dispatch();
      });
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** Ends the workers as soon as the jobs in hand are done. */
  retire(): void {
    this.isRetired = true;
    this.dispatch();
  }

  /**
   * Someone is watching the pane, so its queries go ahead of a sheet's recalculation. A split job is
   * a long one, so it lets the others by.
   */
  private *inOrder(): Generator<Ticket> {
    for (const { whole, split } of [this.lines.query, this.lines.formula]) {
      yield* whole.front();
      yield* split.front();
    }
  }

  private dispatch(): void {
    if (this.isRetired && this.callers.size === 0) return this.lanes.forEach((lane) => lane.stop());
    this.lanes = this.lanes.map((lane) => (lane.hasEnded && !lane.serving ? this.newLane() : lane));
    const mayStart = performance.now() >= this.nextWorkerAttempt;
    const lanes = this.lanes.filter((lane) => mayStart || lane.hasWorker);
    const free = lanes.filter((lane) => !lane.serving);
    // No worker is started for a step that a running one will take.
    free.sort((a, b) => Number(b.hasWorker) - Number(a.hasWorker));
    const hasPartners = this.executors.size > 1;
    for (const mayRefit of [false, true]) {
      for (const lane of free.filter((each) => !each.serving)) {
        const isSpare = mayStart && lane === lanes.at(-1);
        this.offer({ lane, lanes, isSpare, hasPartners, mayRefit });
      }
    }
    if (!mayStart && !this.isPageBusy && !lanes.some((lane) => lane.isSoonFree)) {
      this.offerPage(lanes);
    }
  }

  private offer(offer: Offer): void {
    const longAgo = performance.now() - LONG_JOB_MS;
    for (const ticket of this.inOrder()) {
      if (offer.mayRefit && ticket.since > longAgo) continue;
      const step = ticket.stepFor(offer);
      if (step) return void this.serve(ticket, step, offer.lane);
    }
  }

  private async serve(ticket: Ticket, step: Step, lane: Lane): Promise<void> {
    lane.serving = { id: ticket.id, twins: ticket.keys.twins };
    const patience = setTimeout(() => {
      lane.isHeldUp = true;
      this.dispatch();
    }, LONG_JOB_MS);
    try {
      const reply = await lane.run(step, ticket.signal, (done) => ticket.report(done, lane));
      if (!reply) this.nextWorkerAttempt = performance.now() + RETRY_WORKER_AFTER_MS;
      const outcome = ticket.receive(lane, reply);
      const { whole, split } = this.lines[ticket.job.kind];
      if (outcome) this.settle(ticket, outcome);
      else if (ticket.isSplit && whole.delete(ticket)) split.add(ticket);
    } catch (error) {
      this.close(ticket)?.reject(couldNotRun(error));
    }
    clearTimeout(patience);
    lane.serving = undefined;
    lane.isHeldUp = false;
    this.dispatch();
  }

  /** For want of a worker, the page does a job whole. A split job starts again only if none is left. */
  private offerPage(lanes: readonly Lane[]): void {
    for (const ticket of this.inOrder()) {
      const canWait = ticket.isSplit ? lanes.length > 0 : ticket.awaitsTwin(lanes);
      if (!canWait) return void this.serveInPage(ticket);
    }
  }

  private async serveInPage(ticket: Ticket): Promise<void> {
    ticket.isTaken = this.isPageBusy = true;
    try {
      this.settle(
        ticket,
        await this.executors.runInPlace(ticket.job, (done) => ticket.report(done)),
      );
    } catch (error) {
      this.close(ticket)?.reject(couldNotRun(error));
    }
    this.isPageBusy = false;
    this.dispatch();
  }

  private settle(ticket: Ticket, outcome: Outcome): void {
    const caller = this.close(ticket);
    if (outcome.type === "result") caller?.resolve(outcome.value);
    else if (outcome.isCodeMissing) caller?.reject(new MissingCode(outcome.message));
    else caller?.reject(ArimaError.from(outcome));
  }

  /** Takes a job out of the queue. Gives its caller, unless that has had an answer. */
  private close(ticket: Ticket): Caller | undefined {
    const caller = this.callers.get(ticket);
    this.callers.delete(ticket);
    for (const line of Object.values(this.lines[ticket.job.kind])) line.delete(ticket);
    ticket.end();
    return caller;
  }

  private newLane(): Lane {
    return new Lane(() => this.executors.startWorker());
  }
}

function canceled(): DOMException {
  return new DOMException("The calculation was canceled.", "AbortError");
}

function couldNotRun(error: unknown): ArimaError {
  if (error instanceof MissingCode) return error;
  return new ArimaError(
    "INTERNAL",
    `The calculation could not start. Check your connection, then close and reopen the workbook. (${String(error)})`,
  );
}
