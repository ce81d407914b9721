// The option since: the same rows, as they were forecast from the values up to an earlier period.
import { ArimaError, attempt } from "../../engine/errors";
import { isReadable } from "../each-series";
import { type GroupRequest, groupRequest } from "../groups/group-request";
import type { RowKeys } from "../groups/total-keys";
import type { TotalSpan } from "../planning/total-spans";
import { type Accounts, only } from "./accounts";
import { type Forecasted, forecastLines } from "./lines";

/** For each of today's lines, its earlier forecast. None for a line that had no value by then. */
export function forecastEarlier(
  earlier: Accounts,
  lines: Accounts,
  { model, options }: GroupRequest,
  spans: readonly TotalSpan[],
): Map<RowKeys, Forecasted | undefined> {
  const [ids, earlierIds] = [idsOf(lines), idsOf(earlier)];
  const isLine = new Set(ids);
  const table = only(
    earlier,
    (row) => isLine.has(earlierIds[row]) && isReadable(earlier.groups[row].series),
  );
  const offset = lines.calendar?.indexOf(earlier.calendar?.isoAt(0) ?? "") ?? 0;
  const then = attempt(() => {
    if (earlier.length + offset > lines.length && options.asof !== undefined)
      throw new ArimaError("BAD_OPTION", "that is later than asof. Give since an earlier period.");
    return forecastLines(
      table,
      groupRequest(table, model, 1, { ...options, level: undefined }),
      spans,
      offset,
    );
  });
  if (then instanceof ArimaError)
    throw new ArimaError(then.code, `With since=${options.since}: ${then.message}`);
  const byId = new Map(
    earlier.groups.map(({ keys }, row) => [earlierIds[row], then.rows.get(keys)]),
  );
  return new Map(lines.groups.map(({ keys }, row) => [keys, byId.get(ids[row])]));
}

/** Two series may have one name. */
function idsOf({ groups }: Accounts): string[] {
  const seen = new Map<string, number>();
  return groups.map(({ keys }) => {
    const id = JSON.stringify(keys);
    return id + seen.set(id, (seen.get(id) ?? 0) + 1).get(id);
  });
}
