import { ArimaError, attempt } from "../../engine/errors";
import { note } from "../../engine/finding";
import type { Analysis } from "../analysis";
import { longestBacktestHorizon } from "../backtest";
import type { Finding } from "../findings/finding";
import type { Part } from "../planning/spans";
import type { TotalSpan } from "../planning/total-spans";
import { compared, type Total, totalsOver } from "../planning/totals";
import { backtestOf } from "../scrutiny";
import type { GroupRequest } from "./group-request";

/** A forecast in a few rows. */
export interface Summary {
  /** One for each of the request's spans. They are sums, even of a rate. */
  readonly totals: readonly Total[];
  /** Mean absolute errors of a period in a backtest: the model's, and the seasonal naive rule's. NaN if unknown. */
  readonly miss: number;
  readonly naiveMiss: number;
}

/** Only `output=summary` has a backtest. @param start The table's period of the series' first value. */
export function summarise(
  analysis: Analysis,
  start: number,
  { table, spans, periods, options }: GroupRequest,
): { summary: Summary; findings: Finding[] } {
  const end = start + analysis.series.values.length;
  const isLacking = ({ period }: Part): boolean => period >= end && period < table.length;
  const totals = totalsOver(analysis.fitted(), spansFrom(start, spans), options).map((total, i) =>
    spans[i].yearBefore?.some(isLacking) ? compared({ ...total, yearBefore: NaN }) : total,
  );
  const untried = { totals, miss: NaN, naiveMiss: NaN };
  if (options.output !== "summary") return { summary: untried, findings: [] };
  const heldBack = Math.min(periods.length, longestBacktestHorizon(analysis.series));
  const backtest = attempt(() => backtestOf(analysis, heldBack));
  if (backtest instanceof ArimaError)
    return { summary: untried, findings: [note("no-backtest", { reason: backtest.message })] };
  return {
    summary: { totals, miss: backtest.model.mae, naiveMiss: backtest.seasonalNaive.mae },
    findings: [...backtest.findings],
  };
}

/** The same spans for a series that begins with period `start` of their calendar. */
function spansFrom(start: number, spans: readonly TotalSpan[]): TotalSpan[] {
  const own = (parts: readonly Part[]): Part[] =>
    parts.flatMap(({ period, share }) => (period < start ? [] : { period: period - start, share }));
  return spans.map(({ parts, yearBefore, ...span }) => ({
    ...span,
    parts: own(parts),
    yearBefore: yearBefore && yearBefore[0].period >= start ? own(yearBefore) : undefined,
  }));
}
