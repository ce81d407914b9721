import { ArimaError, attempt } from "../../engine/errors";
import { isReadable } from "../each-series";
import { readAccounts, rulesOf } from "../outlook/accounts";
import { type DataQuery, parseReadingOptions } from "./series-request";

/** A "share" is a ratio that reads best in percent, however the sheet shows it. */
export type RowRule = "sum" | "ratio" | "share";

const SHARE_NAME = /margin|share|rate|%/i;

/** The series of a table, as ARIMA.OUTLOOK will name them. */
export interface Statement {
  readonly headers: readonly string[];
  /** `rule` is set for one that is worked out from others. */
  readonly rows: readonly { readonly keys: readonly string[]; readonly rule?: RowRule }[];
}

/** Nothing is fitted. A table that has no dates, or cannot be read, has no rows. */
export function describeStatement({ data: { options, ...cells } }: DataQuery): Statement {
  const table = attempt(() =>
    readAccounts({ groups: undefined, ...cells }, parseReadingOptions(options)),
  );
  if (table instanceof ArimaError) return { headers: [], rows: [] };
  const rules = rulesOf(table);
  return {
    headers: table.headers,
    rows: table.groups.map(({ keys, series }, row) => {
      const rule = rules.get(row)?.kind;
      const isShare =
        rule === "ratio" &&
        SHARE_NAME.test(series.name) &&
        isReadable(series) &&
        !series.values.some((value) => Math.abs(value) > 1);
      return { keys: keys.map(String), rule: isShare ? "share" : rule };
    }),
  };
}
