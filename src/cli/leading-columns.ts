import { isReadable } from "../analysis/each-series";
import { counted } from "../engine/wording";
import { detectLags } from "../forecasting/history/lags";
import { profileOf } from "../forecasting/profile/profile";
import { readManySeries } from "../series/read-series";
import type { Options } from "../syntax/option-values";
import type { FormulaArguments } from "../tables/formula";

/** More columns than this are products or accounts, and not a measure beside its drivers. */
const MOST_COLUMNS = 4;

/** Columns without a future are forecast apart, though one may foretell another. */
export function leadingColumns(
  { values, dates, inputs: given }: FormulaArguments,
  options: Options,
  count: number,
): string[] {
  if (given || count > MOST_COLUMNS) return [];
  const all = readManySeries({ values, dates }, options).filter(isReadable);
  const startOf = ({ calendar }: (typeof all)[number]): number | undefined => calendar?.cellAt(0);
  return all.flatMap((own) => {
    const inputs = all.filter(
      (other) =>
        other !== own &&
        startOf(other) === startOf(own) &&
        other.values.length === own.values.length,
    );
    const series = { ...own, inputs };
    const profile = profileOf(series, options);
    const found = detectLags({
      series,
      history: series,
      profile,
      known: { words: {}, findings: [] },
    });
    return (found?.findings ?? []).flatMap(({ kind, facts }) =>
      kind === "input-lag" && facts.lags[0] > 0
        ? `${own.name} follows ${facts.name} by ${counted(facts.lags[0], facts.unit)}. For a closer forecast that far, add --value "${own.name}" --input "${facts.name}".`
        : [],
    );
  });
}
