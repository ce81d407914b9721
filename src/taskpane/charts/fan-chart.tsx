import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { ForecastPoint, ForecastPreview } from "../../analysis/guide/preview-forecast";
import type { ChartPoint } from "../../analysis/guide/trace";
import { formatValue, listInWords } from "../advice/wording";

import { timeAxis, valueAxis } from "./axes";
import { INK, PlotFigure, TIP } from "./plot-figure";
import { lineMarks, pointTip } from "./series-chart";

/** Bands lie over one another, so the narrower ones come out darker. */
const BAND_OPACITY = 0.2;
const HEIGHT = 150;

interface Props {
  readonly name: string;
  readonly preview: Pick<ForecastPreview, "history" | "forecast" | "levels">;
  readonly budget?: readonly ChartPoint[];
  readonly isPercent: boolean;
}

export function FanChart({ name, preview, budget, isPercent }: Props): ReactElement {
  const { history, forecast, levels } = preview;
  const options = useCallback(
    (width: number): Plot.PlotOptions => {
      // The fan opens from the last value, so that even one period ahead has a shape.
      const fan = [
        ...history.points.slice(-1).map((last) => ({
          ...last,
          limits: levels.map(() => ({ lower: last.y, upper: last.y })),
        })),
        ...forecast,
      ];
      const bands = levels.map((_, level) =>
        Plot.areaY(fan, {
          x: "x",
          y1: (point: ForecastPoint) => point.limits[level].lower,
          y2: (point: ForecastPoint) => point.limits[level].upper,
          fill: INK.accent,
          fillOpacity: BAND_OPACITY,
        }),
      );
      const everyPoint = [...history.points, ...forecast];
      const limits = forecast.flatMap((point) => Object.values(point.limits[levels.length - 1]));
      const title = (point: ChartPoint | ForecastPoint): string => tip(point, levels, isPercent);
      return {
        ...timeAxis(history.axis, width),
        ...valueAxis(
          [...[...everyPoint, ...(budget ?? [])].map(({ y }) => y), ...limits],
          HEIGHT,
          isPercent,
        ),
        marks: [
          bands,
          budget &&
            Plot.lineY(budget, { x: "x", y: "y", stroke: INK.alert, strokeDasharray: "4,3" }),
          lineMarks(history.points, INK.history),
          Plot.lineY(fan, { x: "x", y: "y", stroke: INK.accent, strokeWidth: 2 }),
          Plot.tip(everyPoint, Plot.pointerX({ x: "x", y: "y", title, ...TIP })),
        ],
      };
    },
    [history, forecast, levels, budget, isPercent],
  );
  const end = forecast[forecast.length - 1];
  const range = listInWords(levels.map((level) => `${level}%`));
  return (
    <PlotFigure
      title={`${name}, with the ${range} range shaded${budget?.length ? " and the budget dashed" : ""}`}
      description={`Fan chart. The forecast of ${name} reaches ${formatValue(end.y, isPercent)} in ${end.label}.`}
      height={HEIGHT}
      options={options}
    />
  );
}

function tip(
  point: ChartPoint | ForecastPoint,
  levels: readonly number[],
  isPercent: boolean,
): string {
  const ranges = ("limits" in point ? point.limits : []).map(
    ({ lower, upper }, i) =>
      `${levels[i]}%: ${formatValue(lower, isPercent)} to ${formatValue(upper, isPercent)}`,
  );
  return [pointTip(point, isPercent), ...ranges].join("\n");
}
