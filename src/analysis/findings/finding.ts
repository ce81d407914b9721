import type { Cycle } from "../../binding/cycles";
import type { InputRange } from "../../binding/input-range";
import type { FindingOf, NoFacts } from "../../engine/finding";
import type { FactorRole } from "../../engine/model/coefficients";
import type { ArimaSpec, Method } from "../../engine/model/specification";
import type { ChoiceFacts, HistoryFacts } from "../../forecasting/facts";
import type { ReadingFacts } from "../../series/reading-facts";
import type { StatementFacts } from "../../syntax/parsed-model";
import type { DriverFacts } from "../components/driver-facts";
import type { GroupFacts } from "../groups/group-facts";
import type { IdentificationFacts } from "../identify/identification-facts";
import type { PlanningFacts } from "../planning/planning-facts";

/**
 * What to advise in place of a warning's own cure, which would contradict another finding. With
 * "blend", the model was an automatic choice.
 */
export type FitCure = "none" | "fewer-terms" | "blend";

/** Set where the model has set the last values aside. `observation` can name them in ls(). */
interface SetAside {
  readonly observation?: number;
}

/** Periods are in words, such as "March 2020", and a unit is one step of the series: "month". */
export interface AnalysisFacts {
  data: {
    name: string;
    length: number;
    gaps: number;
    span?: { unit: string; from: string; to: string };
  };
  "unused-inputs": { names: readonly string[] };
  intermittent: { zeros: number; count: number };
  "low-last-value": {
    value: number;
    period: string;
    expected: number;
    setAside?: SetAside;
  };
  "high-last-values": { count: number; from: string; times: number; setAside?: SetAside };
  "rests-on-one-value": { period: string; value: number };
  "zeros-at-end": { count: number; from: string };
  "few-cycles": Cycle & {
    cycles: number;
    isLearnable: boolean;
    /** Unknown until there is a model. */ isModelled?: boolean;
  };

  /** The latest year's mean over that of the year before, less 1. */
  growth: { change: number };

  "factor-on-edge": { role: FactorRole; lags: readonly number[]; cure?: FitCure };
  "not-converged": { iterations: number; cure?: FitCure };
  "unstated-coefficients": NoFacts;
  "leftover-pattern": { lag: number; alpha: number; cure?: FitCure };

  "no-forecast": { reason: string };
  "flat-forecast": { level: number; isExactlyFlat: boolean };
  floor: { floor: number };
  ceiling: { ceiling: number; isForecast?: boolean };
  "negative-forecast": { period: string };
  "negative-limits": NoFacts;
  /** `times` is the forecast's peak over the history's, and infinite where it is no number. */
  "beyond-history": { period: string; times: number };
  "certain-forecast": NoFacts;
  /** `heldAt` is set where the model counts the input only that far. */
  "input-out-of-range": InputRange & {
    name: string;
    value: number;
    period: string;
    heldAt?: number;
  };
  /** A horizon of so many periods, which reads like a year. */
  "horizon-like-year": { count: number; unit: string };
  "origins-set-aside": { count: number; origins: number };
  "skipped-origins": { count: number; origins: number; reason: string };

  /** Errors of a backtest. `cycle` is what the seasonal rule repeats. */
  "track-record": {
    horizon: number;
    unit: string;
    measure: "mae" | "rmse";
    miss: number;
    naive: number;
    seasonal?: { miss: number; cycle: Cycle };
  };

  /** How many members there are, and how many of them continue a trend, or work on logarithms. */
  blend: { members: number; trending: number; logged: number };
  /** Its share of the weight, and how many of the values are 0. */
  "count-model": { share: number; zeros: number; count: number };
  "regression-stands-in": NoFacts;
  "inputs-used": { names: readonly string[] };
  "more-details": { members: number };
  model: { text: string; method?: Method };
  "model-in-words": ModelSketch;
  member: { number: number; text: string; sketch: ModelSketch };
  "member-not-converged": { number: number };
  equation: { number?: number; equation: string };
  "converted-back": NoFacts;
  notation: NoFacts;
}

/** What it takes to describe a model without its series. */
export interface ModelSketch {
  readonly spec: ArimaSpec;
  readonly unit: string;
  /** Set for the count model. */
  readonly counts?: { readonly hasGivenSeason: boolean };
  /** By the position of each event. */
  readonly eventLabels: Readonly<Record<number, string>>;
  readonly cycles: readonly Cycle[];
  /** The names of the inputs that count recurring days. */
  readonly dayColumns: readonly string[];
}

/** The closed set of all that a user may be told. */
export type Finding = FindingOf<
  ReadingFacts &
    StatementFacts &
    ChoiceFacts &
    IdentificationFacts &
    HistoryFacts &
    AnalysisFacts &
    PlanningFacts &
    DriverFacts &
    GroupFacts
>;

export function isWarning({ severity }: Finding): boolean {
  return severity === "warning";
}
