import type { FittedModel } from "../estimate/fit";
import { dot } from "../math/vectors";
import { Arma } from "../model/arma";
import { NO_TRANSFORM, type Transform } from "../model/specification";
import { isPositive, LOG } from "./baseline";
import type { SeasonChoice } from "./season-choice";
import type { Trial } from "./selection";
import { type Probe, scoreOf, succeeded } from "./trials";

/**
 * By how much logarithms must lower the AICc. They turn a drift into compound growth, which seldom
 * lasts, so they must win clearly, and more so where there is no seasonal swing for them to steady.
 */
const MARGIN_FOR_LOG = { seasonal: 10, plain: 30 } as const;

/** A standard error of 1.5 on the log scale puts the 95% limits a factor of twenty from the forecast. */
const WILD = { lead: 12, standardError: 1.5 };

/** The baseline on whichever scale, raw or logarithmic, suits the data better. */
export function chooseScale(probe: Probe, { baseline, lag, fourier }: SeasonChoice): Trial {
  if (baseline.model.transform.kind === "none") return baseline;
  const raw = probe.fit({ ...baseline.model, transform: NO_TRANSFORM });
  const margin = MARGIN_FOR_LOG[lag > 1 || fourier.length > 0 ? "seasonal" : "plain"];
  return succeeded(raw) && scoreOf(raw) <= scoreOf(baseline) + margin ? raw : baseline;
}

/** The scale on which a series cannot fall below zero, if it never has. */
export function boundedScale(values: Float64Array): Transform {
  if (isPositive(values)) return LOG;
  return values.some((value) => value < 0) ? NO_TRANSFORM : { kind: "sqrt" };
}

/** Whether a fit on logarithms is so unsure that its upper limits would soon dwarf the data. */
export function runsWild(fit: FittedModel): boolean {
  if (fit.spec.transform.kind !== "log") return false;
  const arma = new Arma(fit.spec).set(fit.coefficients, fit.layout);
  const weights = fit.design.differencing.divide(arma.psiWeights(new Float64Array(WILD.lead)));
  return fit.variance * dot(weights, weights) > WILD.standardError ** 2;
}
