import { parseModel } from "../../syntax/model-text";
import { COMMON_OPTIONS } from "../../syntax/option-values";
import { parseOptions } from "../../syntax/options";
import { readSeries } from "../../series/read-series";
import { Analysis } from "../analysis";
import { type ComponentRow, componentsOf } from "../components/components";
import { driversOf } from "../components/drivers";
import type { Finding } from "../findings/finding";
import { type PreviewQuery, withFuture } from "./preview-forecast";
import { type Trace, traceOf } from "./trace";

const PARTS = ["adjusted", "trend", "season", "calendar", "inputs", "events"] as const;

export interface ComponentsView {
  /** Over the history. A part that is 0 throughout is left out. */
  readonly parts: Partial<Record<(typeof PARTS)[number], Trace>>;
  readonly drivers: readonly Finding[];
}

export function viewComponents({
  data,
  model,
  floor,
  options,
  futureInputs,
}: PreviewQuery): ComponentsView {
  const given = parseOptions(`${data.options}; ${options ?? ""}`, [
    ...COMMON_OPTIONS,
    "ignore",
    "holidays",
    "ceiling",
  ]);
  const read = readSeries(data, given);
  const analysis = new Analysis(
    futureInputs ? withFuture(read, futureInputs) : read,
    parseModel(model),
    { ...given, floor },
  );
  const { rows } = componentsOf(analysis, undefined);
  const traces = PARTS.flatMap((part) => {
    const values = Float64Array.from(rows, (row: ComponentRow) => row[part]);
    return values.some((value) => value) ? [[part, traceOf(analysis.series, values)]] : [];
  });
  return { parts: Object.fromEntries(traces), drivers: driversOf(analysis) };
}
