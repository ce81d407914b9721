import type { ProgressListener } from "../../analysis/progress";
import { copiesAllowed } from "../argument-size";
import { type JobKeys, keysOf } from "./job-keys";
import type { Lane } from "./lane";
import type { Job, Outcome, Reply, Step } from "../messages";
import { SharedSeries } from "./shared-series";

/** A lane that is free for a step, and how it stands among the others. */
export interface Offer {
  readonly lane: Lane;
  readonly lanes: readonly Lane[];
  /** The lane is kept for getting past long jobs, and takes no part in split ones. */
  readonly isSpare: boolean;
  /** There are other lanes to share a job's series with. */
  readonly hasPartners: boolean;
  /** It has nothing else to do, so it may as well repeat a fit that a busy lane has. */
  readonly mayRefit: boolean;
}

let lastId = 0;

/** One job on its way through the pool: which step is next, and which lanes may take it. */
export class Ticket {
  readonly id = ++lastId;
  readonly since = performance.now();
  readonly keys: JobKeys;
  /** The page or a worker is running the job itself, not just some of its series. */
  isTaken = false;

  private readonly ending = new AbortController();
  private shared?: SharedSeries;
  private maxHolders = 0;
  /** The lanes that keep a copy of the split job. */
  private holders = new Set<Lane>();
  private readonly progressOfSteps = new Map<Lane | undefined, number>();
  private progress = 0;

  constructor(
    readonly job: Job,
    private readonly onProgress: ProgressListener | undefined,
  ) {
    this.keys = keysOf(job);
  }

  /** Aborts when the job has ended, however it did. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  get isSplit(): boolean {
    return this.shared !== undefined;
  }

  /** Gives the lane a step, if there is one that it should take. */
  stepFor(offer: Offer): Step | undefined {
    return this.shared ? this.sharedStep(offer, this.shared) : this.firstStep(offer);
  }

  /** Whether a twin is being worked on, whose fit is worth any wait. */
  awaitsTwin(lanes: readonly Lane[]): boolean {
    const { twins } = this.keys;
    return twins !== undefined && lanes.some(({ serving }) => serving?.twins === twins);
  }

  /**
   * Takes what came of a step, and gives the job's outcome if that was its last.
   *
   * @param reply Nothing if the lane could not start, so that the step is still to do.
   */
  receive(lane: Lane, reply: Reply | undefined): Outcome | undefined {
    if (reply?.type === "result" || reply?.type === "failure") return reply;
    this.isTaken = false;
    if (reply?.type === "split") {
      this.shared = new SharedSeries(reply, lane);
      this.maxHolders = Math.min(reply.threads, copiesAllowed(this.job.args));
      // The others hold the batch before.
      for (const holder of this.holders) if (holder !== lane) holder.forget(this.id);
      this.holders = new Set([lane]);
    } else {
      this.shared?.takeBack(lane, reply?.answers);
    }
    // A step that was canceled in its course may have left the job with its worker.
    if (this.signal.aborted) lane.forget(this.id);
    this.report(0, lane);
    return undefined;
  }

  /** Adds up the progress of the steps in hand, and never goes back. */
  report(fraction: number, lane?: Lane): void {
    this.progressOfSteps.set(lane, fraction);
    let total = this.shared?.fractionDone ?? 0;
    for (const part of this.progressOfSteps.values()) total += part;
    const [from, to] = this.shared?.span ?? [0, 1];
    total = this.isTaken ? fraction : from + (to - from) * Math.min(total, 1);
    if (total <= this.progress || this.signal.aborted) return;
    this.progress = total;
    this.onProgress?.(total);
  }

  /** Stops the steps in hand, and frees the workers' copies. */
  end(): void {
    this.ending.abort();
    for (const lane of this.holders) lane.forget(this.id);
  }

  private firstStep(offer: Offer): Step | undefined {
    if (!this.belongsWith(offer)) return undefined;
    const { lane, isSpare, hasPartners } = offer;
    lane.remember(this.keys.data);
    lane.remember(this.keys.twins);
    this.isTaken = true;
    return {
      type: "run",
      id: this.id,
      job: this.job,
      earlier: [],
      maySplit: hasPartners && !isSpare,
    };
  }

  /** A job waits for the lane that has its fit, unless that one is held up by something else. */
  private belongsWith({ lane, lanes, isSpare, mayRefit }: Offer): boolean {
    const { data, twins } = this.keys;
    const awaitsLaneWith = (key: number | undefined): boolean =>
      lanes.some((other) => other.isSoonFree && other.knows(key));
    if (lane.knows(twins)) return true;
    if (this.awaitsTwin(lanes) || awaitsLaneWith(twins)) return false;
    if (lane.knows(data)) return true;
    if (isSpare && lanes.some((other) => other !== lane && !other.isHeldUp)) return false;
    return mayRefit || !awaitsLaneWith(data);
  }

  private sharedStep(offer: Offer, shared: SharedSeries): Step | undefined {
    const { lane, lanes, isSpare, mayRefit } = offer;
    const { id, holders } = this;
    const isComplete = shared.fractionDone === 1;
    const atHand = [...holders].filter((each) => each.isSoonFree || each.serving?.id === id);
    const isWanted =
      holders.has(lane) || (!isSpare && atHand.length < (isComplete ? 1 : this.maxHolders));
    const job = holders.has(lane) ? undefined : this.job;
    if (isComplete && isWanted) {
      this.isTaken = true;
      return { type: "finish", id, job, earlier: shared.earlier, answers: shared.answers };
    }
    const choice = mayRefit ? "any" : "unclaimed";
    const indices = shared.handOut(lane, lanes, isWanted ? choice : "own");
    if (indices.length === 0) return undefined;
    holders.add(lane);
    return { type: "answer", id, job, earlier: job && shared.earlier, indices };
  }
}
