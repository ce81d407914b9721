/**
 * What a model is, apart from any data or coefficients. With B the backshift and w the transformed,
 * differenced response:
 *
 *     w(t) = μ + Σ [ω(B) / δ(B)] B^delay x(t) + N(t),    φ(B) N(t) = θ(B) a(t)
 *
 * Signs are Box and Jenkins's, as in SAS: every factor is 1 − c₁B^l₁ − c₂B^l₂ − …
 */
export interface ArimaSpec {
  readonly transform: Transform;
  /** One lag per factor (1 − B^lag). */
  readonly differencing: readonly number[];
  readonly ar: readonly Factor[];
  readonly ma: readonly Factor[];
  /** Whether μ is estimated. After differencing it is a drift. */
  readonly mean: boolean;
  readonly inputs: readonly InputTerm[];
  readonly method: Method;
  readonly controls?: EstimationControls;
}

/** The increasing lags of one polynomial factor. */
export type Factor = readonly number[];

export type Method = "ml" | "uls" | "cls";

export type Transform = (
  { readonly kind: "none" | "log" | "sqrt" } | { readonly kind: "boxcox"; readonly lambda: number }
) & {
  /** For values below zero, such as costs: −f(−y), which rises with y as f does. */
  readonly mirrored?: true;
};

export const NO_TRANSFORM: Transform = { kind: "none" };

/** The model with no terms at all, to build others on. */
export const WHITE_NOISE: ArimaSpec = {
  transform: NO_TRANSFORM,
  differencing: [],
  ar: [],
  ma: [],
  mean: false,
  inputs: [],
  method: "ml",
};

/** An input and its transfer function. A plain regressor has no delay and no factors. */
export interface InputTerm {
  readonly source: InputSource;
  /** The input's own differencing; it inherits none from the response. */
  readonly differencing: readonly number[];
  readonly delay: number;
  /** Lags above 0. The first factor is ω₀ − ω₁B − …; any others start with 1. */
  readonly numerator: readonly Factor[];
  readonly denominator: readonly Factor[];
  /** Forecasts the input where its future values are not supplied. */
  readonly model?: ArimaSpec;
}

export type InputSource = ColumnSource | ModelEvent | Wave | Trend;

/** A column of `ModelData.inputs`, by its exact name. */
export interface ColumnSource {
  readonly kind: "column";
  readonly name: string;
}

export type EventType = "additive" | "shift" | "temporary";

/** What model text and the table of estimates call each type. */
export const EVENT_WORDS: Readonly<Record<EventType, string>> = {
  additive: "ao",
  shift: "ls",
  temporary: "temp",
};

/** A 0/1 pattern in the undifferenced response. */
export interface ModelEvent {
  readonly kind: "event";
  readonly type: EventType;
  /** Zero-based position of its first period. */
  readonly index: number;
  /** Periods that a temporary change lasts; 1 for the other types. */
  readonly length: number;
}

/** sin or cos of 2π · harmonic · t / period, with t = 1 at the first observation. */
export interface Wave {
  readonly kind: "wave";
  readonly shape: "sin" | "cos";
  readonly period: number;
  readonly harmonic: number;
}

/** The observation number: 1, 2, 3… */
export interface Trend {
  readonly kind: "trend";
}

/** PROC ARIMA's finer options; each comment names the one it carries. */
export interface EstimationControls {
  /** CENTER: remove the sample mean after differencing; forecasts restore it. */
  readonly center?: boolean;
  /** ALTPARM: report ω₀ as a scale outside the first numerator factor. */
  readonly outerScale?: boolean;
  /** MU=, AR=, MA= and INITVAL=, each in the order of the parameter table. */
  readonly start?: StartingValues;
  /** NOEST: the starting values are final. */
  readonly fixed?: boolean;
  /** NODF: divide the variance by n. */
  readonly noDegreesOfFreedom?: boolean;
  /** NOSTABLE */
  readonly allowUnstableNoise?: boolean;
  /** NOTFSTABLE */
  readonly allowUnstableTransfer?: boolean;
  /** MAXITER= */
  /** One search, to fewer digits. */
  readonly quick?: boolean;
  readonly maxIterations?: number;
  /** CONVERGE=: stop once no coefficient moves by more than this. */
  readonly tolerance?: number;
  /** DELTA=: step of the derivatives behind the standard errors. */
  readonly derivativeStep?: number;
  /** SINGULAR=: share of an input's sum of squares that the earlier ones must leave unexplained. */
  readonly singularity?: number;
}

export interface StartingValues {
  readonly mean?: number;
  readonly ar?: readonly number[];
  readonly ma?: readonly number[];
  /** One list per entry of `inputs`: ω₀, the other numerator terms, then the denominator's. */
  readonly inputs?: readonly (readonly number[] | undefined)[];
}

/** The numbers that a model is fitted to. NaN marks a gap. */
export interface ModelData {
  /** Starts and ends with an observed value. */
  readonly values: Float64Array;
  /** Lined up with `values` from the start; entries past its end are the future. */
  readonly inputs: readonly NamedColumn[];
  /** Names a position for a message, where "observation 17" is not the best name. */
  placeOf?(index: number): string;
}

export interface NamedColumn {
  readonly name: string;
  readonly values: Float64Array;
}
