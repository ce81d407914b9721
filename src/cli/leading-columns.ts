// Columns without a future are forecast apart, though one may foretell another for some periods.
import { Analysis } from "../analysis/analysis";
import { isReadable, type SeriesAnswer } from "../analysis/each-series";
import { isWarning } from "../analysis/findings/finding";
import { readModel } from "../analysis/models/resolve-model";
import { unlessFailed } from "../engine/errors";
import { counted } from "../engine/wording";
import { detectLags } from "../forecasting/history/lags";
import { profileOf } from "../forecasting/profile/profile";
import { readManySeries } from "../series/read-series";
import type { Series } from "../series/series";
import type { Options } from "../syntax/option-values";
import type { FormulaArguments } from "../tables/formula";
import type { SeriesTable } from "../tables/many-series";
import { forecastTable } from "../tables/models/forecast-table";
import { isoTime } from "./report-wording";

/** More columns than this are products or accounts, and not a measure beside its drivers. */
const MOST_COLUMNS = 4;

/** Each column's forecast, with the first periods made from any columns that lead it, and what to say of that. */
export function withLeadingColumns(
  answers: readonly SeriesAnswer<SeriesTable>[],
  { values, dates, inputs, model }: FormulaArguments,
  options: Options,
): { answers: readonly SeriesAnswer<SeriesTable>[]; notes: string[] } {
  const notes: string[] = [];
  if (inputs || model || options.back || answers.length < 2 || answers.length > MOST_COLUMNS)
    return { answers, notes };
  const all = readManySeries({ values, dates }, options);
  const led = answers.map((answer, i) => {
    const [own, { value }] = [all[i], answer];
    if (!value || !isReadable(own)) return answer;
    const leaders = leadersOf(own, all.filter(isReadable), options);
    if (leaders.length === 0) return answer;
    const count = Math.min(value.table.length - 1, ...leaders.map(({ lag }) => lag));
    const series = { ...own, inputs: leaders.map(({ input }) => input) };
    const analysis = new Analysis(series, readModel(model, "blend"), options);
    const forecast = unlessFailed(() => analysis.forecast(count));
    if (!forecast) return answer;
    const names = leaders.map(({ input }) => input.name);
    const flags = names.map((name) => `--input "${name}"`).join(" ");
    notes.push(
      `${own.name} follows ${names.join(" and ")}, which gives its first ${counted(count, leaders[0].unit)}, as with --value "${own.name}" ${flags}. For each column alone, add --input none.`,
    );
    const table = [...forecastTable(series, forecast, isoTime), ...value.table.slice(1 + count)];
    const said = analysis.findings(count);
    const more = value.findings.filter(
      (finding) => isWarning(finding) && !said.some(({ kind }) => kind === finding.kind),
    );
    return { name: answer.name, value: { table, findings: [...said, ...more] } };
  });
  return { answers: led, notes };
}

/** The columns that act on one later and never at once, each with its shortest lag. */
function leadersOf(
  own: Series,
  all: readonly Series[],
  options: Options,
): { input: Series; lag: number; unit: string }[] {
  const spanOf = ({ calendar, values }: Series): string =>
    `${calendar?.cellAt(0)} ${values.length}`;
  const inputs = all.filter((other) => other !== own && spanOf(other) === spanOf(own));
  const series = { ...own, inputs };
  const [profile, known] = [profileOf(series, options), { words: {}, findings: [] }];
  const { findings = [] } = detectLags({ series, history: series, profile, known }) ?? {};
  return findings.flatMap(({ kind, facts }) =>
    kind === "input-lag" && facts.lags[0] > 0
      ? inputs
          .filter(({ name }) => name === facts.name)
          .map((input) => ({ input, lag: facts.lags[0], unit: facts.unit }))
      : [],
  );
}
