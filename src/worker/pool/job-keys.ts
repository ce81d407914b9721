import { isRange } from "../argument-size";
import { hashOf } from "../hash";
import type { Job } from "../messages";

/** What the page can tell of the fits that a job needs, without reading its cells as a series. */
export interface JobKeys {
  /** Jobs on the same values may share fits, whichever formula or query they are. */
  readonly data?: number;
  /** Twins are calls of one formula that differ only in a target or a lone number, as a horizon is. */
  readonly twins?: number;
}

/** Where `values` stands, if not first. The page does not load the formulas' own lists. */
const VALUES_AT: Readonly<Record<string, number>> = { "ARIMA.AT": 1, "ARIMA.BY": 1 };

export function keysOf({ kind, name, args }: Job): JobKeys {
  if (kind === "query") {
    const query = args[0] as { data?: { values?: unknown } } | undefined;
    return { data: dataKey(query?.data?.values) };
  }
  const [values, ...rest] = args.slice(VALUES_AT[name] ?? 0);
  const data = dataKey(values);
  if (data === undefined) return {};
  return { data, twins: hashOf([name, rest.filter((each) => typeof each !== "number")], data) };
}

/** A header is left out, since one formula may select it and another not. */
function dataKey(values: unknown): number | undefined {
  if (!isRange(values)) return undefined;
  const cells = values.length === 1 ? values[0] : values;
  const hasHeader = typeof values[0][0] === "string";
  return hashOf(hasHeader ? cells.slice(1) : cells);
}
