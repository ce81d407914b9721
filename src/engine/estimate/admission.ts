// Which fits are accepted. Workbooks are permanent, so whatever the first release's estimate of work
// let in is let in still, even where today's is higher. Its search stops at the limit like any other.

import { slotsNeeded } from "../filter/state-space";
import { unknownsOf } from "../filter/unknowns";
import { LIMITS } from "../limits";
import { Arma } from "../model/arma";
import { isLinear } from "../model/coefficients";
import type { ModelSetup } from "./model-setup";
import { checkWork, FEWER_ROWS_OR_TERMS, searchWork } from "./work";

/** These describe that release and not today's filters, so they never change. */
const FIRST_RELEASE = { limit: 2e11, iterations: 20, perRow: 12, mostRowsTimesGaps: 2e6 } as const;

/** @throws ArimaError if one model is too much work. */
export function admitFit(setup: ModelSetup): void {
  const work = searchWork(setup);
  if (work > LIMITS.fitWork && firstReleaseWork(setup) <= FIRST_RELEASE.limit) return;
  checkWork(work, FEWER_ROWS_OR_TERMS, LIMITS.fitWork);
}

/** What a fit counts for against the limit of a formula that has several. */
export function chargedWork(setup: ModelSetup): number {
  return Math.min(searchWork(setup), firstReleaseWork(setup));
}

function firstReleaseWork({ spec, layout, design }: ModelSetup): number {
  const rows = design.response.length;
  const linear = layout.coefficients.filter(isLinear).length;
  const searched = layout.coefficients.length - linear;
  const { stateSize, ar } = new Arma(spec);
  const gaps = unknownsOf(design).length;
  const column = rows * (stateSize + FIRST_RELEASE.perRow);
  const kalman = design.gaps ? 3 * rows * (stateSize + slotsNeeded(design, rows)) ** 2 : 0;
  const regression =
    rows * gaps > FIRST_RELEASE.mostRowsTimesGaps ? Infinity : gaps * (column + rows * gaps);
  const pass = 2 * column + Math.min(kalman, regression) + ar.degree ** 2;
  const iteration = (searched + 2) * pass + linear * column + (rows * linear ** 2) / 2;
  const iterations = searched > 0 ? FIRST_RELEASE.iterations + searched : 1;
  return iterations * iteration + (searched + 3) * kalman;
}
