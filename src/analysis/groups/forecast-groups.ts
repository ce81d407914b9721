// Forecasts every group of a long table for the same periods (own-forecasts.ts), and on request sums
// up each (summary.ts). Where totals are asked for, total-keys.ts lists them, total-series.ts gives
// each a history, every-level.ts forecasts them beside the groups, and with-totals.ts makes all add
// up. catalogue/ lends a group what the others know, and exceptions.ts keeps the notes few.
import { withExceptions } from "./exceptions";
import { aboutGroup } from "./group-findings";
import type { GroupRequest } from "./group-request";
import type { GroupForecasts, GroupRow } from "./group-row";
import { ownForecasts } from "./own-forecasts";
import { forecastWithTotals } from "./with-totals";

/** @throws ArimaError if no group can be forecast, or at once if all together are too much work. */
export function forecastGroups(request: GroupRequest): GroupForecasts {
  const forecasts =
    request.totals.length > 0 ? forecastWithTotals(request) : forecastApart(request);
  return withExceptions(forecasts, request.table, request.periods.length);
}

function forecastApart(request: GroupRequest): GroupForecasts {
  const { table } = request;
  const rows = ownForecasts(table.groups, request).map(({ value, failure }, group): GroupRow => {
    const { keys } = table.groups[group];
    if (failure) return { keys, failure, findings: [] };
    const findings = [...aboutGroup(table, group), ...value.findings];
    return { ...value, keys, errors: value.forecast.errors, findings };
  });
  return { rows, findings: table.findings };
}
