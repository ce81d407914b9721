import * as Plot from "@observablehq/plot";
import { numfmt } from "@univerjs/presets";
import type { Chart, Series } from "../host/charts";
import { notImplemented } from "../host/errors";
import type { Range } from "../host/range";

const LEGEND_HEIGHT = 26;
const PIXELS_PER_POINT = 4 / 3;
const MOST_CATEGORY_TICKS = 7;
/** To each side of its category. */
const BAR_REACH = 0.3;
const VALUE_TICKS = 6;
/** In digits. */
const LABEL_PADDING = 4;
const PIXELS_PER_DIGIT = 7;
const SERIAL_OF_1970 = 25_569;
const MILLISECONDS_PER_DAY = 86_400_000;

export function cellsOf(range: Range | undefined): unknown[] {
  return range?.values?.flat() ?? [];
}

/** Draws a chart of lines, stacked areas and stacked columns from the cells that it refers to. */
export function drawChart(chart: Chart, { width, height }: DOMRect): HTMLElement {
  const { categoryAxis, valueAxis } = chart.axes;
  const series = chart.series.all;
  const categories = cellsOf(series[0].categories) as number[];
  // A date axis places a point by its date; any other, by its position.
  const isDateAxis = categoryAxis.categoryType === "DateAxis";
  const isCalendar = isDateAxis && numfmt.isDateFormat(categoryAxis.numberFormat);
  const x = categories.map((category, index) => {
    if (isCalendar) return (category - SERIAL_OF_1970) * MILLISECONDS_PER_DAY;
    return isDateAxis ? category : index;
  });
  const categoryAt = (tick: number): number | string => {
    if (isCalendar) return tick / MILLISECONDS_PER_DAY + SERIAL_OF_1970;
    return isDateAxis ? tick : (categories[tick] ?? "");
  };
  const labelWidth = PIXELS_PER_DIGIT * (categoryAxis.numberFormat.length + LABEL_PADDING);
  const formatValue = (value: number): string => numfmt.format(valueAxis.numberFormat, value);

  // Excel leaves out #N/A, and plots text as zero.
  const gaps: unknown[] = chart.displayBlanksAs === "NotPlotted" ? ["#N/A", ""] : ["#N/A"];
  let base = x.map(() => 0);
  const marks = series.flatMap(({ chartType, values, format: { fill, line } }): Plot.Markish[] => {
    const y = cellsOf(values).map((cell) => (gaps.includes(cell) ? NaN : Number(cell) || 0));
    if (chartType === "Line") {
      return [
        Plot.line(x, { x, y, stroke: line.color, strokeWidth: line.weight * PIXELS_PER_POINT }),
      ];
    }
    if (!/^(Area|Column)Stacked$/.test(chartType))
      throw notImplemented(`charts of type "${chartType}"`);
    const y1 = base;
    base = base.map((level, index) => level + (y[index] || 0));
    const look = { y1, y2: base, fill: fill.color };
    if (fill.color === "none") return [];
    if (chartType === "AreaStacked") return [Plot.areaY(x, { x, ...look })];
    return [Plot.rectY(x, { x1: (at) => at - BAR_REACH, x2: (at) => at + BAR_REACH, ...look })];
  });

  const highest = Math.max(
    0,
    ...base,
    ...series.flatMap(({ values }) => cellsOf(values).map((cell) => Number(cell) || 0)),
  );
  const figure = document.createElement("figure");
  figure.setAttribute("aria-label", chart.name);
  figure.style.borderColor = chart.format.border.color;
  figure.append(
    Plot.plot({
      width,
      height: height - LEGEND_HEIGHT,
      marginLeft: !valueAxis.visible
        ? PIXELS_PER_DIGIT
        : PIXELS_PER_DIGIT * (formatValue(Number(highest.toPrecision(2))).length + LABEL_PADDING),
      marginBottom: categories.some((category) => String(category).includes("\n")) ? 36 : 30,
      marginRight: labelWidth / 2,
      style: { color: "#595959", font: "inherit" },
      x: {
        label: null,
        type: isCalendar ? "utc" : "linear",
        ticks: isDateAxis
          ? Math.min(width / labelWidth - 1, MOST_CATEGORY_TICKS)
          : x.filter((at) => at % Math.ceil(x.length / MOST_CATEGORY_TICKS) === 0),
        tickFormat: (tick: number | Date) =>
          numfmt.format(categoryAxis.numberFormat, categoryAt(Number(tick))),
      },
      y: {
        ...(!valueAxis.visible && { axis: null }),
        label: null,
        nice: true,
        ticks: VALUE_TICKS,
        tickSize: 0,
        tickFormat: formatValue,
      },
      marks: [
        valueAxis.majorGridlines.visible
          ? Plot.gridY({
              ticks: VALUE_TICKS,
              stroke: valueAxis.majorGridlines.format.line.color,
              strokeOpacity: 1,
            })
          : null,
        ...marks,
      ],
    }),
    legend(series.filter(({ legendEntry }) => chart.legend.visible && legendEntry.visible)),
  );
  return figure;
}

function legend(series: Series[]): HTMLElement {
  const entries = series.map(({ chartType, name, format }) => {
    const swatch = document.createElement("i");
    swatch.style.background = chartType === "Line" ? format.line.color : format.fill.color;
    swatch.style.height = chartType === "Line" ? "2px" : "9px";
    const entry = document.createElement("span");
    entry.append(swatch, name);
    return entry;
  });
  const list = document.createElement("figcaption");
  list.className = "legend";
  list.append(...entries);
  return list;
}
