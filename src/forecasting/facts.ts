import type { Cycle } from "../binding/cycles";
import type { Days, Recurrence } from "../calendar/recurring/days";
import type { FindingOf, NoFacts } from "../engine/finding";
import type { Transform } from "../engine/model/specification";
import type { Abridged } from "../engine/wording";
import type { Closure } from "../syntax/parsed-model";

/** The decisions behind an automatic model. */
export interface ChoiceFacts {
  "exact-pattern": Partial<Cycle> & { shape: ExactShape; transform: Transform["kind"] };
  cycle: Cycle;
  "no-such-cycle": Cycle;
  "no-cycle": NoFacts;
  logarithms: NoFacts;
  "seasonal-difference": NoFacts;
  difference: NoFacts;
  "no-difference": NoFacts;
  "lowest-aicc": { candidates: number };
}

export type ExactShape = "constant" | "line" | "parabola" | "repeating" | "repeating-trend";

export type ChoiceFinding = FindingOf<ChoiceFacts>;

/** What a model leaves out of the history, and what it makes of the calendar. */
export interface HistoryFacts {
  "later-start": { period: string; reason: "asked" | "launch" | "new-scale" | "recent" };
  "set-aside": { from: string; to: string; reason: "asked" | "interruption" };
  "nothing-to-ignore": { stretch: string };
  unsettled: { period: string; isHedged: boolean };
  widened: { factor: number };
  doubted: { doubt: number };
  "one-off": { period: string; /** Set where it is the last value. */ observation?: number };
  "level-shift": { period: string };
  "stray-signs": { places: Abridged; sign: 1 | -1 };
  "odd-values": { places: Abridged };
  closed: { closures: readonly Closure[]; isLearned: boolean; exceptions?: number };
  /** `change` is a share of the usual value, or absent for a series that has negative values. */
  "recurring-days": {
    effects: readonly { days: Recurrence; change?: number }[];
    isCounted: boolean;
  };
  /** A yearly stretch has begun or ended up to `most` days off its usual dates. */
  "moving-stretch": { days: Days; most: number };
  "idle-holidays": { region: string; reason: "written" | "undated" | "coarse" | "no-effect" };
  "input-lag": { name: string; lags: readonly number[]; unit: string };
  "running-total": { restart: string };
  "held-at-floor": { floor: number };
  "held-at-ceiling": { ceiling: number; isForecast: boolean };
  "above-all": { whole: number };
}

export type HistoryFinding = FindingOf<HistoryFacts>;
