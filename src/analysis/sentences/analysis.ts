import { abridged, counted, listed, listOf } from "../../engine/wording";
import type { AnalysisFacts, FitCure } from "../findings/finding";
import { modelInWords } from "./model-in-words";
import { asNewLevel, formatNumber, patternOf, percent, type Sentences, unitsOf } from "./phrases";

const METHOD_NAMES = {
  ml: "exact maximum likelihood",
  uls: "unconditional least squares",
  cls: "conditional least squares",
} as const;

const NEVER_NEGATIVE =
  "although the series never was. Add floor=0 to the options, or sqrt to the model.";
const FEWER_TERMS = "Try a model with fewer terms.";
const CURES: Readonly<Record<FitCure, string>> = {
  none: "",
  "fewer-terms": FEWER_TERMS,
  blend: 'The model "blend" is safer here.',
};
/** Digits enough for a typical error. */
const ROUGHLY = 3;
/** A forecast whose errors are within this share of a simple rule's did as well as that rule. */
const ABOUT_EQUAL = 0.1;

function withCure(fault: string, own: string, cure: FitCure | undefined): string {
  return `${fault} ${cure ? CURES[cure] : own}`.trim();
}

/** "all", "none" or a number. */
function ofAll(count: number, all: number): string {
  return count === 0 ? "none" : count === all ? "all" : String(count);
}

export const ANALYSIS_SENTENCES: Sentences<AnalysisFacts> = {
  data: ({ name, length, gaps, span }) => {
    const extent = span
      ? `${counted(length, span.unit)}, ${span.from} to ${span.to}`
      : `${length} values`;
    const missing = gaps === 0 ? "no gaps" : `${gaps} of them missing and bridged by the model`;
    return `Data: ${name}, ${extent}, ${missing}.`;
  },
  "inputs-used": ({ names }) =>
    `The forecast allows for ${listed(abridged(names, String))}. ARIMA.EFFECTS shows what ${names.length > 1 ? "each" : "it"} is worth.`,
  "unused-inputs": ({ names }) => `The model does not use ${listOf(names)} from inputs.`,
  intermittent: ({ zeros, count }) =>
    `${zeros} of the ${count} values are zero, which looks like intermittent demand. Read the forecast as an average per period, and the limits as rough. The model "blend" suits such values, unless some are negative.`,
  "low-last-value": ({ value, period, expected, setAside }) =>
    `The last value, ${formatNumber(value)} for ${period}, is far ${expected < 0 ? "short of" : "below"} the ${formatNumber(expected, ROUGHLY)} or so that earlier values suggest. ` +
    (setAside
      ? `It is set aside, which is right if that period is incomplete or a one-off.${asNewLevel(setAside.observation)}`
      : "If that period is incomplete, leave it out of the range."),
  "high-last-values": ({ count, from, times, setAside }) =>
    `The last ${count} values, from ${from} on, are over ${formatNumber(Math.floor(times))} times any before them. It is too soon to tell a new level from a passing event, so the forecast may be far out. ${setAside ? `It takes the jump to pass.${asNewLevel(setAside.observation)}` : "If the jump will pass, set it aside with the option ignore."}`,
  "rests-on-one-value": ({ period, value }) =>
    `The forecast rests on one value, ${formatNumber(value)} for ${period}, which is nearly all of the history's total. The data cannot say whether or when such a value will come again.`,
  "zeros-at-end": ({ count, from }) =>
    `The last ${count} values, from ${from} on, are all 0, unlike those before. If those periods have not happened yet, or have not been filled in, leave them blank or out of the range.`,
  "few-cycles": ({ cycles, isLearnable, isModelled, ...cycle }) => {
    const count = Math.floor(cycles * 10) / 10;
    const extent = cycle.span
      ? counted(count, cycle.span)
      : `${counted(count, "cycle")} of ${unitsOf(cycle.unit ?? "period", cycle.period)}`;
    const pattern = cycle.span ? patternOf(cycle) : "pattern of that length";
    const start = `The data covers only ${extent}`;
    if (isModelled) return `${start}, so the ${pattern} in the forecast is uncertain.`;
    if (isLearnable)
      return `${start}. With so few cycles, a ${pattern} is hard to tell from chance.`;
    return isModelled === undefined
      ? `${start}, which may be too few to learn a seasonal pattern from.`
      : `${start}: too few to learn a seasonal pattern from, so the forecast has no ${pattern}.`;
  },

  growth: ({ change }) =>
    `The latest year of data was ${percent(change)} ${change < 0 ? "lower" : "higher"} than the year before it.`,

  "factor-on-edge": ({ role, lags, cure }) => {
    const factor = `factor at lag${lags.length > 1 ? "s" : ""} ${lags.join(", ")}`;
    if (role === "ma") {
      return withCure(
        `The MA ${factor} is on the boundary of invertibility, so its standard errors are unreliable.`,
        "The series may be differenced once too often: try less differencing.",
        cure,
      );
    }
    if (role === "ar") {
      return withCure(
        `The AR ${factor} is on the boundary of stationarity, so its standard errors are unreliable.`,
        `Try differencing at lag ${lags[0]} instead.`,
        cure,
      );
    }
    return withCure(
      `The denominator ${factor} is on the boundary of stability, so the input's effect never dies away.`,
      "Try a running total of the input instead.",
      cure,
    );
  },
  "not-converged": ({ iterations, cure }) =>
    withCure(
      `The estimates did not converge in ${iterations} iterations, so they may not be the best ones.`,
      FEWER_TERMS,
      cure,
    ),
  "unstated-coefficients": () =>
    "NOEST fixes every coefficient, but not all were given. MU is then the sample mean and the others are 0. State them with MU=, AR=, MA= and INITVAL=.",
  "leftover-pattern": ({ lag, alpha, cure }) =>
    withCure(
      `The errors still hold a pattern (Ljung-Box to lag ${lag}, p below ${alpha}), so the limits may be too narrow.`,
      "Try more terms, or look for outliers with ARIMA.OUTLIERS.",
      cure,
    ),

  "no-forecast": ({ reason }) => reason,
  "flat-forecast": ({ level, isExactlyFlat }) =>
    `The forecast is ${isExactlyFlat ? "" : "nearly "}flat, at about ${formatNumber(level)}, because the model holds no trend or seasonal pattern strong enough to project. The ups and downs cannot be predicted, so a level line is the best guess, and the limits show how far values may stray.`,
  floor: ({ floor }) => `Forecasts and limits below ${floor} are shown as ${floor}.`,
  ceiling: ({ ceiling }) => {
    const most = ceiling === 1 ? "100%" : ceiling;
    return `Forecasts and limits above ${most} are shown as ${most}.`;
  },
  "negative-forecast": ({ period }) => `The forecast is negative for ${period}, ${NEVER_NEGATIVE}`,
  "negative-limits": () => `Some lower limits are below zero, ${NEVER_NEGATIVE}`,
  "beyond-history": ({ period, times }) =>
    `From ${period} on the forecast goes far beyond any value so far, to ${Number.isFinite(times) ? `${formatNumber(times, 2)} times the largest` : "more than a cell can hold"}. Check that such growth is possible, or use a shorter horizon.`,
  "certain-forecast": () =>
    "The model fits the history without any error, so its limits have no width. No forecast is that certain: add doubt(0.02) to the model to allow for a drift of 2% a period.",
  "input-out-of-range": ({ name, value, period, least, most, heldAt }) =>
    `${name} is ${formatNumber(value)} for ${period}, but has only ever been ${formatNumber(least)} to ${formatNumber(most)}. The history cannot show its effect that far out, so ${heldAt === undefined ? "the forecast may be far off" : `the forecast takes it for ${formatNumber(heldAt)} and leaves the rest out`}. Check that value.`,
  "horizon-like-year": ({ count, unit }) =>
    `The horizon ${count} means ${unitsOf(unit, count)}. To forecast through the year ${count}, write "${count}-12-31".`,
  "origins-set-aside": ({ count, origins }) =>
    `${count} of ${origins} origins left out, as they lie in a stretch that is set aside.`,
  "skipped-origins": ({ count, origins, reason }) =>
    `${count} of ${origins} origins left out. ${reason}`,

  "track-record": ({ horizon, unit, measure, miss, naive, seasonal }) => {
    const ratio = miss / Math.min(naive, seasonal?.miss ?? Infinity);
    const verdict =
      ratio < 1 - ABOUT_EQUAL
        ? "better than"
        : ratio > 1 + ABOUT_EQUAL
          ? "worse than"
          : "about as well as";
    const rules = [`${formatNumber(naive, ROUGHLY)} for repeating the last value`];
    if (seasonal)
      rules.push(
        `${formatNumber(seasonal.miss, ROUGHLY)} for repeating the last ${seasonal.cycle.span ?? "cycle"}`,
      );
    return `Tried on the recent history, up to ${unitsOf(unit, horizon, true)} ahead, the forecast did ${verdict} the ${seasonal ? "best " : ""}naive rule. It missed by ${formatNumber(miss, ROUGHLY)} ${measure === "mae" ? "on average" : "in root mean square"}, against ${listOf(rules)}.`;
  },

  blend: ({ members, trending, logged }) =>
    `The forecast is the mean of ${members} models, of which ${ofAll(trending, members)} ${trending === 1 ? "continues" : "continue"} a trend and ${ofAll(logged, members)} ${logged === 1 ? "takes" : "take"} changes as percentages. The past seldom shows which view will hold, so an average is safer than any one of them. Its limits allow for their disagreement and for error in their coefficients.`,
  "count-model": ({ share, zeros, count }) =>
    (share < 1
      ? `The values are small counts, so a count model has ${percent(share)} of the weight.`
      : `${zeros > 0 ? `${zeros} of the ${count} values are zero, so the` : "The"} forecast comes from a count model.`) +
    " Read it as an average per period. For stock over a lead time, use ARIMA.TOTAL with percentiles=95.",
  "regression-stands-in": () =>
    "The count model is no ARIMA model, so this describes a plain regression on the same terms. ARIMA.EFFECTS and ARIMA.RESIDUALS describe the count model itself.",
  "more-details": ({ members }) =>
    `Add output=details to the options to see ${members > 1 ? "each model and its equation" : "the model's equation"}.`,
  model: ({ text, method }) =>
    `Model: ${text}${method ? `, fitted by ${METHOD_NAMES[method]}` : ""}.`,
  "model-in-words": modelInWords,
  member: ({ number, text, sketch }) => `Model ${number}: ${text}. ${modelInWords(sketch)}`,
  "member-not-converged": ({ number }) =>
    `Model ${number} did not converge; its best estimates are used.`,
  equation: ({ number, equation }) => `Equation${number ? ` ${number}` : ""}: ${equation}`,
  "converted-back": () =>
    "Forecasts and limits are converted back to the data's units. The forecast is the median.",
  notation: () =>
    "In an equation B steps back one period, so (1 − B) takes the change, and a(t) is the part that no model can predict.",
};
