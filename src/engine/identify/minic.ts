import { sequence } from "../math/sequence";
import { dot } from "../math/vectors";
import { autocorrelations } from "./autocorrelation";
import { center, rescale, unitOf } from "./deviations";
import { filter, LaggedRegressions, lagsOf, residualWeights } from "./lagged-regressions";
import { type ArmaOrder, largestOrders, listCells, mapGrid, type OrderGrid } from "./order-grid";
import { yuleWalker } from "./yule-walker";

export interface MinicResult {
  /** NaN where a regression is singular or has too few rows. */
  readonly bic: number[][];
  /** The order of the long autoregression whose residuals stand in for the errors. */
  readonly errorOrder: number;
  /** Absent if every cell is blank. */
  readonly minimum?: ArmaOrder & { readonly bic: number };
}

/**
 * The minimum information criterion table of Hannan and Rissanen (1982), for a series without gaps.
 * As in PROC ARIMA, every sum of squares is divided by n however few rows it has.
 *
 * @param errorOrders The candidates for the long autoregression, increasing and below n.
 */
export function minic(
  values: Float64Array,
  grid: OrderGrid,
  errorOrders: readonly number[],
): MinicResult {
  const deviations = center(values);
  const z = rescale(deviations);
  const logSquaredUnit = 2 * Math.log(unitOf(deviations));
  const n = z.length;
  const { errorOrder, errors } = longAutoregression(z, errorOrders);
  const largest = largestOrders(grid);
  const regressions = new LaggedRegressions(
    [...lagsOf(z, sequence(0, largest.p)), ...lagsOf(errors, sequence(1, largest.q))],
    errorOrder + Math.max(largest.p, largest.q),
  );
  const bic = mapGrid(grid, (p, q) => {
    const start = errorOrder + Math.max(p, q);
    const fit = regressions.fit(
      [...sequence(1, p), ...sequence(largest.p + 1, largest.p + q), 0],
      start,
    );
    if (n - start <= p + q || !fit.hasFullRank()) return NaN;
    return Math.log(fit.residualSumOfSquares() / n) + logSquaredUnit + ((p + q) * Math.log(n)) / n;
  });
  const minimum = listCells(grid, bic)
    .filter(({ cell }) => !Number.isNaN(cell))
    .map(({ p, q, cell }) => ({ p, q, bic: cell }))
    .sort((a, b) => a.bic - b.bic)
    .at(0);
  return { bic, errorOrder, minimum };
}

/** The Yule-Walker fit with the lowest AIC, and its residuals. */
function longAutoregression(
  z: Float64Array,
  orders: readonly number[],
): { errorOrder: number; errors: Float64Array } {
  const fits = yuleWalker(autocorrelations(z, orders[orders.length - 1]));
  let best = { errorOrder: 0, errors: z, aic: Infinity };
  for (const order of orders.filter((candidate) => candidate < fits.length)) {
    const errors = filter(z, residualWeights(fits[order]), order);
    const known = errors.subarray(order);
    const aic = Math.log(dot(known, known) / z.length) + (2 * order) / z.length;
    if (aic < best.aic) best = { errorOrder: order, errors, aic };
  }
  return best;
}
