// Makes the forecasts of parts and of their totals agree. Each series comes with a forecast of its
// own. error-scales.ts and error-correlation.ts say how far those may be out, projection.ts finds
// the nearest forecasts that add up, and limits.ts puts limits around them. docs/groups.md has more.
import type { Forecast } from "../forecast/combine";
import { ErrorCorrelation } from "./error-correlation";
import { ErrorScales } from "./error-scales";
import { type Hierarchy, type Part, sumOver, within } from "./hierarchy";
import { limitsAround } from "./limits";
import { Projection } from "./projection";
import { withShutParts } from "./shut-parts";

/** Each round holds at zero the parts that went below it, and asks the others to make up. */
const MOST_ROUNDS = 6;
/** A forecast below this share of its likely error is zero but for rounding. */
const NOTHING = 1e-9;

/** A slow mover has errors far larger than its mean, yet does sell. It keeps this share of its own forecast. */
const LEAST_SHARE = 0.5;

/** The forecasts of the parts, then of the totals, each of which is the sum of its parts. */
export function reconcile(given: Hierarchy): Forecast[] {
  const hierarchy = withShutParts(given);
  const { parts, totals } = hierarchy;
  const modelled = totals.flatMap(({ base, members }) => (base ? [{ base, members }] : []));
  const bases = [...parts, ...modelled].map(({ base }) => base);
  const memberships = modelled.map(({ members }) => members);
  const correlation = new ErrorCorrelation(bases.map(({ errors }) => errors));
  const projection = new Projection(memberships, correlation, bases.length);
  const errorScales = new ErrorScales(bases, memberships);

  const horizon = bases[0].values.length;
  const values = [...parts, ...totals].map(() => new Float64Array(horizon));
  for (let lead = 0; lead < horizon; lead++) {
    const forecasts = Float64Array.from(bases, (base) => base.values[lead]);
    const scales = errorScales.at(lead);
    const settled = projectAboveZero(projection, parts, forecasts, scales);
    // The totals' own forecasts know nothing of other bounds, so no part makes up for those.
    parts.forEach((part, i) => (settled[i] = within(part, settled[i])));
    liftTotals(hierarchy, settled, scales);
    parts.forEach((_, i) => (values[i][lead] = settled[i]));
    totals.forEach(({ members, lowest }, k) => {
      // After `liftTotals`, only rounding can leave a sum below its bound.
      values[parts.length + k][lead] = Math.max(lowest, sumOver(members, settled));
    });
  }
  return limitsAround(hierarchy, values);
}

/** Overwrites the forecast and scale of each part that it holds at its least. */
function projectAboveZero(
  projection: Projection,
  parts: readonly Part[],
  forecasts: Float64Array,
  scales: Float64Array,
): Float64Array {
  // A forecast of no sales at all is not one that a share of a disagreement should revive.
  parts.forEach(({ lowest }, i) => {
    if (lowest >= 0 && forecasts[i] <= NOTHING * scales[i]) forecasts[i] = scales[i] = 0;
  });
  const least = parts.map(({ base }, i) =>
    base.grain ? LEAST_SHARE * Math.max(0, forecasts[i]) : 0,
  );
  for (let round = 1; ; round++) {
    const projected = projection.apply(forecasts, scales);
    let isSettled = true;
    parts.forEach(({ lowest }, i) => {
      if (lowest < 0 || projected[i] >= least[i]) return;
      forecasts[i] = projected[i] = least[i];
      scales[i] = 0;
      isSettled = false;
    });
    if (isSettled || round === MOST_ROUNDS) return projected;
  }
}

/**
 * A total may have a bound that its parts lack, as sales net of returns do. Raising parts lowers no
 * other total, so one pass is enough. The least certain parts rise most.
 */
function liftTotals(
  { parts, totals }: Hierarchy,
  values: Float64Array,
  scales: Float64Array,
): void {
  for (const { members, lowest } of totals) {
    let shortfall = lowest - sumOver(members, values);
    let rising = members;
    while (shortfall > 0 && rising.length > 0) {
      const weight = sumOver(rising, scales);
      const stillRising = rising.filter((i) => {
        const share = weight > 0 ? scales[i] / weight : 1 / rising.length;
        values[i] = within(parts[i], values[i] + share * shortfall);
        return values[i] < parts[i].highest;
      });
      if (stillRising.length === rising.length) break;
      rising = stillRising;
      shortfall = lowest - sumOver(members, values);
    }
  }
}
