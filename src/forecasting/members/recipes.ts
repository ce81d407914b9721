// The models that a blend tries. They disagree about what the past cannot settle, and each has its
// place on the benchmarks: `npm run bench:ablate` shows what it is worth.
import type { Orders } from "../../engine/model/short-model";
import { orders } from "./trials";

/** How far a series is of each kind, from 0 to 1. */
export interface Traits {
  readonly sparse: number;
  /** Without any cycle. */
  readonly plain: number;
  /** With a cycle of months or quarters, or a short history of another. */
  readonly months: number;
  /** With a short cycle, such as the week, and many rows. */
  readonly days: number;
  /** With a day and a week. */
  readonly hours: number;
  /** With only a long cycle, such as the year. */
  readonly weeks: number;
  /** As `plain`, but shorter than its cycle, so that a rise or a fall may well be the season. */
  readonly young: number;
  /** The mean change is beyond chance. */
  readonly trend: number;
  /** Too short for AR and MA terms. */
  readonly few: number;
  /** Long enough for many terms to be told apart. */
  readonly ample: number;
  /** Enough of the long cycle was observed to hold the waves that it needs. */
  readonly seen: number;
  /** More than a sale or two. */
  readonly repeated: number;
}

/**
 * - "cautious": a rising trend is projected on the raw scale, where it cannot explode, and a falling
 *   one on logarithms, where it cannot cross zero.
 * - "best": whichever scale fits the baseline better.
 */
export type Scale = "raw" | "root" | "log" | "cautious" | "best";

export interface Recipe {
  readonly name: string;
  /** Its weight, before its errors are seen. */
  readonly when: (traits: Traits) => number;
  /** Without it, the orders are searched for as `auto` does. */
  readonly model?: Terms;
  readonly why: string;
}

export interface Terms {
  readonly orders: Orders;
  readonly scale: Scale;
  readonly constant?: boolean;
  /** A straight line in time. */
  readonly trend?: boolean;
  /** The terms at the short cycle's lag. By default it gets a fixed pattern. */
  readonly short?: Orders;
  /** The terms at the long cycle's lag. */
  readonly long?: Orders;
  /** The share of the chosen waves that it takes; all by default. */
  readonly waves?: number;
  /** After a collapse it expects the old level back. */
  readonly recovers?: true;
  /** It copies the longest cycle, and counts only as far as it has clearly beaten the rest. */
  readonly repeats?: true;
}

const [STEADY, ECHO, FADING] = [orders(0, 0, 0), orders(1, 0, 0), orders(1, 0, 1)];
const [SMOOTHED, DAMPED] = [orders(0, 1, 1), orders(1, 1, 1)];
/** Each cycle was forecast from one fewer than the members see, which favours too few waves. */
const WAVES = { more: 1.5, fewer: 0.5 };

// prettier-ignore
export const RECIPES: readonly Recipe[] = [
  { name: "search", when: (is) => (is.plain + is.weeks) * is.ample, why: "its orders fit this series best" },
  { name: "repeat", when: (is) => is.weeks + is.days, why: "the last cycle has been the best guide",
    model: { orders: STEADY, scale: "raw", constant: false, waves: 0, repeats: true } },

  { name: "average", when: (is) => is.sparse + is.young + is.plain * is.few * (1 - is.trend), why: "the level may be steady",
    model: { orders: STEADY, scale: "raw", constant: true } },
  { name: "sparse level", when: (is) => is.sparse * is.repeated, why: "the rate of sales may have changed",
    model: { orders: SMOOTHED, scale: "raw" } },

  { name: "level", when: (is) => is.plain * (1 - is.trend * 0.75), why: "there may be no trend",
    model: { orders: SMOOTHED, scale: "log", recovers: true } },
  { name: "drift", when: (is) => is.plain, why: "the trend may be steady",
    model: { orders: SMOOTHED, scale: "cautious", constant: true } },
  { name: "damped growth", when: (is) => is.plain * (1 - is.few * is.trend), why: "growth may fade",
    model: { orders: DAMPED, scale: "log", recovers: true } },
  { name: "line", when: (is) => is.plain, why: "the series may return to its line",
    model: { orders: ECHO, scale: "cautious", constant: true, trend: true } },
  { name: "damped trend", when: (is) => is.plain * (1 - is.few * is.trend), why: "the trend may fade",
    model: { orders: DAMPED, scale: "raw", recovers: true } },

  { name: "months: level", when: (is) => is.months, why: "there may be no trend, and the season may fade",
    model: { orders: SMOOTHED, short: FADING, scale: "log", recovers: true } },
  { name: "months: airline", when: (is) => is.months, why: "trend and season may both change",
    model: { orders: SMOOTHED, short: SMOOTHED, scale: "best" } },
  { name: "months: drift", when: (is) => is.months, why: "the trend may be steady",
    model: { orders: SMOOTHED, short: FADING, scale: "cautious", constant: true, recovers: true } },
  { name: "months: damped", when: (is) => is.months, why: "growth may fade, and the season be fixed",
    model: { orders: DAMPED, scale: "log" } },
  { name: "months: yearly step", when: (is) => is.months, why: "each cycle may add the same",
    model: { orders: FADING, short: SMOOTHED, scale: "cautious", constant: true, recovers: true } },
  { name: "months: line", when: (is) => is.months, why: "the series may return to its line",
    model: { orders: ECHO, short: FADING, scale: "cautious", constant: true, trend: true, recovers: true } },

  { name: "days: sharp year", when: (is) => is.days, why: "changes may be percentages",
    model: { orders: FADING, short: SMOOTHED, scale: "log", waves: WAVES.more } },
  { name: "days: raw", when: (is) => is.days, why: "changes may be amounts",
    model: { orders: orders(2, 0, 1), short: SMOOTHED, scale: "raw", waves: WAVES.more } },
  { name: "days: fixed week", when: (is) => is.days, why: "the level may wander under a fixed week",
    model: { orders: DAMPED, scale: "root", waves: WAVES.more } },
  { name: "days: smooth year", when: (is) => is.days, why: "the year's pattern may be smooth",
    model: { orders: FADING, short: SMOOTHED, scale: "log", waves: WAVES.fewer } },

  { name: "hours: yesterday", when: (is) => is.hours, why: "yesterday may be the better guide",
    model: { orders: orders(2, 0, 1), short: DAMPED, long: FADING, scale: "root" } },
  { name: "hours: last week", when: (is) => is.hours, why: "last week may be the better guide",
    model: { orders: FADING, short: FADING, long: SMOOTHED, scale: "root" } },
  { name: "hours: level", when: (is) => is.hours, why: "the level may wander",
    model: { orders: DAMPED, short: SMOOTHED, long: ECHO, scale: "raw" } },
  { name: "hours: both", when: (is) => is.hours, why: "day and week may both change",
    model: { orders: DAMPED, short: SMOOTHED, long: SMOOTHED, scale: "log" } },
  { name: "hours: raw", when: (is) => is.hours, why: "changes may be amounts",
    model: { orders: FADING, short: DAMPED, long: ECHO, scale: "raw" } },

  { name: "weeks: smooth year", when: (is) => is.weeks * is.seen, why: "the year may be smooth, with an echo",
    model: { orders: DAMPED, long: FADING, scale: "log", waves: WAVES.fewer } },
  { name: "weeks: sharp year", when: (is) => is.weeks * is.seen, why: "the level may be steady under a fixed year",
    model: { orders: FADING, long: ECHO, scale: "log", waves: WAVES.more } },
  { name: "weeks: last year", when: (is) => is.weeks, why: "last year may recur",
    model: { orders: FADING, long: SMOOTHED, scale: "root", constant: false, waves: 0 } },
  { name: "weeks: drift", when: (is) => is.weeks * is.ample, why: "the trend may be steady",
    model: { orders: orders(3, 1, 3), scale: "raw", constant: true } },
  { name: "weeks: echo", when: (is) => is.weeks * is.ample, why: "last year's surprises may come back",
    model: { orders: DAMPED, long: FADING, scale: "raw", waves: 0 } },
];
