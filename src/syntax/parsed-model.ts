import type { Days, Recurrence } from "../calendar/recurring/days";
import type { FindingOf } from "../engine/finding";
import type { FourierTerm, Orders } from "../engine/model/short-model";
import type { ArimaSpec, EventType, Method, Transform } from "../engine/model/specification";

/** Model text as written, before any data gives its dates, names and period a meaning. */
export type ParsedModel = SingleModel | AutomaticModel | MeanOfModels;

export type SingleModel = WrittenShortModel | StatementModel;

export interface AutomaticModel {
  readonly kind: "auto" | "blend";
  readonly words: ModelWords;
}

export interface WrittenShortModel {
  readonly kind: "short";
  readonly orders: Orders;
  /** A part without a period takes the series' own. */
  readonly seasonal: readonly (Orders & { readonly period?: number })[];
  readonly words: ModelWords;
}

/** IDENTIFY and ESTIMATE statements. Column sources carry names as typed, in any case. */
export interface StatementModel {
  readonly kind: "statements";
  /** The name after the last VAR=. */
  readonly variable: string;
  /** Earlier pairs of statements appear as the `model` of their input. */
  readonly spec: ArimaSpec;
  /** NOMISS: use only the first stretch without gaps. */
  readonly firstStretchOnly: boolean;
  /** Words after the statements: a transform and generated regressors. */
  readonly words: ModelWords;
  readonly findings: readonly FindingOf<StatementFacts>[];
}

/** What in some statements has no bearing on the model. */
export interface StatementFacts {
  "ignored-option": { option: string; statement: string };
  "ignored-statement": { statement: string };
  "unused-model": { variable: string };
}

/** A & B & C */
export interface MeanOfModels {
  readonly kind: "mean";
  readonly members: readonly (SingleModel | AutomaticModel)[];
}

/** `#50` counts observations from 1; anything else is a date, left for the calendar to read. */
export type Place = { readonly observation: number } | { readonly date: string };

export interface Stretch {
  readonly first: Place;
  readonly last: Place;
}

/** Some days or hours, or without dates the `position`th row of every `cycle`, counted from 1. */
export type Closure = Days | { readonly position: number; readonly cycle: number };

/** An input acts from `first` to `last` periods later, with an effect of its own for each. */
export interface InputLag {
  readonly name: string;
  readonly first: number;
  readonly last: number;
}

/** All but `on` and `weight` hold for the whole of a mean of models, whichever member has them. */
export interface HistoryWords {
  /** The first period that the model sees. */
  readonly from?: Place;
  /** Periods that it takes for gaps. */
  readonly ignore?: readonly Stretch[];
  /** Periods that it does not see, and forecasts as 0. */
  readonly closed?: readonly Closure[];
  /** A regressor for each entry: how many such days a period has. */
  readonly on?: readonly Recurrence[];
  readonly lag?: readonly InputLag[];
  readonly floor?: number;
  readonly ceiling?: number;
  /** Multiplies the standard errors of forecasts. */
  readonly widen?: number;
  /** A drift of the level that the history does not show, for each period, as a share of its size. */
  readonly doubt?: number;
  /** How many times the width of its past range an input may lie beyond that range. */
  readonly extrapolate?: number;
  /** How much a member counts beside the others; 1 by default. */
  readonly weight?: number;
}

/** A factor for each period of a cycle, which repeat from `from` in both directions. */
export interface SeasonFactors {
  readonly factors: readonly number[];
  readonly from: Place;
}

export interface ModelWords extends HistoryWords {
  /** The count model, whose orders are all 0. */
  readonly count?: true;
  /** A season that is given, not estimated. Only the count model takes one. */
  readonly season?: SeasonFactors;
  /** `log`, `sqrt`, `boxcox(λ)`, or `nolog` to keep an automatic choice on the raw scale. */
  readonly transform?: Transform;
  /** True for `drift` or `mean`, false for `nomean` or `nodrift`. */
  readonly constant?: boolean;
  /** `drift` after orders without differencing: as in R, a straight line beside the mean. */
  readonly trend?: boolean;
  /** `ml`, `uls` or `cls`. Statements have METHOD= instead. */
  readonly method?: Method;
  readonly quick?: true;
  readonly fourier: readonly FourierTerm[];
  readonly events: readonly WrittenEvent[];
}

export interface WrittenEvent {
  readonly type: EventType;
  readonly place: Place;
  /** Periods that a temporary change lasts; 1 for the other types. */
  readonly length: number;
}

export function membersOf(model: ParsedModel): readonly (SingleModel | AutomaticModel)[] {
  return model.kind === "mean" ? model.members : [model];
}

export function isAutomatic(model: ParsedModel): model is AutomaticModel {
  return model.kind === "auto" || model.kind === "blend";
}
