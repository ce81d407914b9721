import { mapped, sequence } from "../math/sequence";
import type {
  ArimaSpec,
  Factor,
  InputSource,
  InputTerm,
  Method,
  ModelData,
  ModelEvent,
  Transform,
  Wave,
} from "./specification";

export interface Orders {
  readonly p: number;
  readonly d: number;
  readonly q: number;
}

export interface SeasonalOrders extends Orders {
  readonly period: number;
}

export interface FourierTerm {
  readonly period: number;
  readonly harmonics: number;
}

/** A model in the textbook's (p,d,q)(P,D,Q)s terms. Everything chosen automatically is one. */
export interface ShortModel {
  readonly orders: Orders;
  readonly seasonal: readonly SeasonalOrders[];
  readonly transform: Transform;
  /** A mean, or after differencing a drift. */
  readonly constant: boolean;
  /** A straight line in time, which is what a drift means without differencing. */
  readonly trend?: boolean;
  readonly fourier: readonly FourierTerm[];
  readonly events: readonly ModelEvent[];
  /** Inputs of the data that it does without. */
  readonly omitted?: readonly string[];
  /** Exact maximum likelihood by default. */
  readonly method?: Method;
  /** Fitted by one search, to fewer digits. */
  readonly quick?: true;
}

export function differencingOf(model: Pick<ShortModel, "orders" | "seasonal">): number[] {
  const lags: number[] = [];
  for (const part of partsOf(model)) for (let i = 0; i < part.d; i++) lags.push(lagOf(part));
  return lags;
}

/** Every input and generated regressor is differenced like the response. */
export function expandShortModel(model: ShortModel, inputNames: readonly string[]): ArimaSpec {
  const differencing = differencingOf(model);
  const factors = (order: "p" | "q"): Factor[] =>
    mapped(
      partsOf(model).filter((part) => part[order] > 0),
      (part) => mapped(sequence(1, part[order]), (multiple) => multiple * lagOf(part)),
    );
  const columns = inputNames
    .filter((name) => !model.omitted?.includes(name))
    .map((name): InputSource => ({ kind: "column", name }));
  return {
    transform: model.transform,
    differencing,
    ar: factors("p"),
    ma: factors("q"),
    mean: model.constant,
    inputs: mapped([...columns, ...generatedSources(model)], (source) =>
      regressor(source, differencing),
    ),
    method: model.method ?? "ml",
    ...(model.quick && { controls: { quick: true } }),
  };
}

/** The same, with all of the data's inputs. */
export function specFor(model: ShortModel, data: ModelData): ArimaSpec {
  const names = data.inputs.map(({ name }) => name);
  return expandShortModel(model, names);
}

/** The regressors that need no column of data. */
export function generatedSources({
  trend,
  fourier,
  events,
}: Pick<ShortModel, "trend" | "fourier" | "events">): InputSource[] {
  return [...(trend ? [{ kind: "trend" } as const] : []), ...wavesOf(fourier), ...events];
}

export function regressor(source: InputSource, differencing: readonly number[]): InputTerm {
  return { source, differencing, delay: 0, numerator: [], denominator: [] };
}

function partsOf(model: Pick<ShortModel, "orders" | "seasonal">): SeasonalOrders[] {
  const { p, d, q } = model.orders;
  return [{ p, d, q, period: 1 }, ...model.seasonal];
}

/** A whole period may be held as a float, which would make floats of the filters' indexes. */
function lagOf({ period }: SeasonalOrders): number {
  return period | 0;
}

/** Leaves out a frequency that an earlier term has, and the sine that is 0 at every period. */
function wavesOf(terms: readonly FourierTerm[]): Wave[] {
  const waves: Wave[] = [];
  const frequencies = new Set<string>();
  for (const { period, harmonics } of terms) {
    for (let harmonic = 1; harmonic <= harmonics; harmonic++) {
      const frequency = (harmonic / period).toFixed(12);
      if (frequencies.has(frequency)) continue;
      frequencies.add(frequency);
      if (2 * harmonic !== period) waves.push({ kind: "wave", shape: "sin", period, harmonic });
      waves.push({ kind: "wave", shape: "cos", period, harmonic });
    }
  }
  return waves;
}
