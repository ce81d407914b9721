import type { Cycle } from "../../binding/cycles";
import { degreeOf } from "../../engine/model/lag-polynomial";
import type { Factor, InputTerm, Transform } from "../../engine/model/specification";
import { trendDegree } from "../../engine/model/trend-degree";
import { counted, listOf } from "../../engine/wording";
import type { ModelSketch } from "../findings/finding";
import { patternOf, unitsOf } from "./phrases";

/** What a model does, as a sentence without statistics. */
export function modelInWords(sketch: ModelSketch): string {
  const { spec, dayColumns, counts } = sketch;
  const seasons = spec.differencing.filter((lag) => lag > 1);
  const parts = [
    counts ? "smooths the rate of sales" : baseOf(trendDegree(spec), spec.differencing),
    ...(counts?.hasGivenSeason ? ["multiplies it by the season that it was given"] : []),
    ...seasons.map(
      (lag) =>
        `repeats the pattern of the last ${calendarSpan(sketch, lag) ?? unitsOf(sketch.unit, lag)}`,
    ),
    ...memoryOf(sketch, spec.ar, (span) => `carries forward part of the movement of ${span}`),
    ...memoryOf(sketch, spec.ma, (span) => `corrects for the surprises of ${span}`),
    ...new Set(spec.inputs.flatMap((term) => inputInWords(sketch, term))),
    ...(dayColumns.length > 0
      ? [`allows for ${counted(dayColumns.length, "kind")} of recurring day`]
      : []),
  ];
  return `It ${listOf(parts)}.${scaleOf(spec.transform)}`;
}

function cycleIn({ cycles, unit }: ModelSketch, period: number): Cycle {
  return cycles.find((cycle) => cycle.period === period) ?? { period, unit };
}

/** "12 months" is clear as it is. "168 hours" is not, nor "6 days" for a week without Sundays. */
function calendarSpan(sketch: ModelSketch, lag: number): string | undefined {
  return sketch.unit === "month" && lag === 12 ? undefined : cycleIn(sketch, lag).span;
}
function baseOf(degree: number, differencing: readonly number[]): string {
  if (differencing.length === 0) {
    return [
      "returns towards zero",
      "returns towards the average",
      "returns towards a straight line",
    ][degree];
  }
  if (degree === 1) return "starts from the recent level";
  if (degree > 2) return "continues a curved trend from the recent level";
  return `continues the ${differencing.length === 1 ? "average" : "recent"} trend from the recent level`;
}

function memoryOf(
  sketch: ModelSketch,
  factors: readonly Factor[],
  phrase: (span: string) => string,
): string[] {
  const spans = factors.map((lags) => {
    if (lags[0] === 1) return `the last ${unitsOf(sketch.unit, degreeOf([lags]))}`;
    const span = calendarSpan(sketch, lags[0]);
    return `${span ? `a ${span}` : unitsOf(sketch.unit, lags[0], true)} earlier`;
  });
  return spans.length > 0 ? [phrase(spans.join(" and of "))] : [];
}

function inputInWords(sketch: ModelSketch, { source, delay }: InputTerm): string[] {
  const { unit, eventLabels, dayColumns } = sketch;
  if (source.kind === "trend") return [];
  if (source.kind === "wave") return [`adds a fixed ${patternOf(cycleIn(sketch, source.period))}`];
  if (source.kind === "column") {
    if (dayColumns.includes(source.name)) return [];
    return [`responds to ${source.name}${delay > 0 ? ` ${unitsOf(unit, delay, true)} later` : ""}`];
  }
  const when = eventLabels[source.index];
  if (source.type === "shift") return [`allows for a lasting shift from ${when}`];
  return source.type === "additive"
    ? [`sets aside the value of ${when}`]
    : [`sets aside a change lasting ${unitsOf(unit, source.length, true)} from ${when}`];
}

function scaleOf(transform: Transform): string {
  if (transform.kind === "none") return "";
  if (transform.kind === "log") return " It works on logarithms, so changes are percentages.";
  const scale = transform.kind === "sqrt" ? "square roots" : "a Box-Cox scale";
  return ` It works on ${scale}, so the size of swings depends on the level.`;
}
