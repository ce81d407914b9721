import type { Lane } from "./lane";
import type { SplitReply } from "../messages";
import type { Answer, Answered } from "../jobs/split-task";

/** The most series in one step: more than a turn gets through, unless their fits are cached. */
const MAX_HANDFUL = 200;

/** The page's account of a job's batch: which series are answered, and which worker gets the others. */
export class SharedSeries {
  readonly answers: Answer[];
  readonly earlier: Answered;
  readonly span: readonly number[];
  private answered: number;
  private readonly keys: readonly number[];
  private readonly threads: number;
  /** The series still to hand out, under the lane that has their fit, if one has. */
  private waiting?: Map<Lane | undefined, number[]>;
  private readonly handedOut = new Map<Lane, { indices: number[]; from: number[] }>();

  constructor({ keys, earlier, span, answers, threads }: SplitReply, first: Lane) {
    this.earlier = earlier;
    this.span = span;
    this.keys = keys;
    this.threads = threads;
    this.answers = [...answers];
    this.answered = answers.length;
    for (const key of keys.slice(0, answers.length)) first.remember(key);
  }

  get fractionDone(): number {
    return this.answered / this.keys.length;
  }

  /**
   * The next series for a lane: those that it has fitted before, then the unclaimed ones, whose
   * fit no lane will soon be free to use, then any.
   *
   * @param upTo How far down that list it may go.
   */
  handOut(lane: Lane, lanes: readonly Lane[], upTo: "own" | "unclaimed" | "any"): number[] {
    const lines = [...(this.waiting ??= this.sortByHome(lanes))].filter(
      ([, line]) => line.length > 0,
    );
    const [, from] =
      lines.find(([home]) => home === lane) ??
      lines.find(([home]) => upTo !== "own" && !home?.isSoonFree) ??
      lines.find(() => upTo === "any") ??
      [];
    if (!from) return [];
    // Handfuls shrink towards the end, so that the workers finish together whatever each series costs.
    const size = Math.ceil(from.length / (2 * Math.min(this.threads, lanes.length)));
    const indices = from.splice(0, Math.min(size, MAX_HANDFUL));
    this.handedOut.set(lane, { indices, from });
    return indices;
  }

  /** Takes a lane's answers. The series that it did not come to go back in line. */
  takeBack(lane: Lane, answers: ReadonlyMap<number, Answer> = new Map()): void {
    for (const [index, answer] of answers) {
      this.answers[index] = answer;
      lane.remember(this.keys[index]);
    }
    this.answered += answers.size;
    const handful = this.handedOut.get(lane);
    handful?.from.unshift(...handful.indices.filter((index) => !answers.has(index)));
    this.handedOut.delete(lane);
  }

  private sortByHome(lanes: readonly Lane[]): Map<Lane | undefined, number[]> {
    const lines = new Map([undefined, ...lanes].map((home) => [home, [] as number[]]));
    for (let index = this.answered; index < this.keys.length; index++) {
      lines.get(lanes.find((lane) => lane.knows(this.keys[index])))?.push(index);
    }
    return lines;
  }
}
