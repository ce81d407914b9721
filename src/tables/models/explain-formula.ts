import type { Analysis } from "../../analysis/analysis";
import { driversOf } from "../../analysis/components/drivers";
import { type Finding, isWarning } from "../../analysis/findings/finding";
import { patternsOf } from "../../analysis/findings/patterns";
import { trackRecord } from "../../analysis/findings/track-record";
import type { Horizon } from "../../analysis/planning/horizon";
import { describeModel } from "../../analysis/scrutiny";
import { gistOf, labelledSentenceOf, sentenceOf } from "../../analysis/sentences/sentence";
import { ArimaError } from "../../engine/errors";
import { warning } from "../../engine/finding";
import type { Options } from "../../syntax/option-values";
import type { FormulaArguments, Table } from "../formula";
import { NOTE_HEADER } from "../note-column";
import { askEachColumn } from "./forecast-formula";

/** With more series than this, backtests are no longer cheap. */
const MOST_SERIES_TO_TRY = 10;

const WORDINGS: Partial<Record<string, (finding: Finding) => string>> = {
  summary: labelledSentenceOf,
  details: labelledSentenceOf,
  all: labelledSentenceOf,
  warnings: sentenceOf,
  patterns: gistOf,
};

/** ARIMA.EXPLAIN: a sentence a row, beside the name of its series where there are several. */
export function computeExplanation(args: FormulaArguments, options: Options): Table {
  const { output = "summary" } = options;
  const wording = WORDINGS[output];
  if (!wording) {
    throw new ArimaError(
      "BAD_OPTION",
      `options: ARIMA.EXPLAIN has no output=${output}. Use output=details, warnings or patterns, or leave it out for the summary.`,
    );
  }
  const ask = (analysis: Analysis, horizon: Horizon | undefined, count: number): Finding[] => {
    if (output === "warnings") return analysis.findings(horizon).filter(isWarning);
    if (output === "patterns") return patternsOf(analysis, horizon);
    const { data, model } = analysis;
    const record = count <= MOST_SERIES_TO_TRY ? trackRecord(data, model, options) : [];
    return [
      ...analysis.findings(horizon, [...driversOf(analysis), ...record]),
      ...describeModel(analysis, output === "summary"),
    ];
  };
  const answers = askEachColumn({ ...args, horizon: options.horizon }, options, ask);
  const rows = answers.flatMap(({ name, value, failure }) => {
    const findings = failure ? [warning("no-forecast", { reason: failure.message })] : value;
    return findings.map((finding) => [name, wording(finding)]);
  });
  const table = [["Series", NOTE_HEADER], ...rows];
  return answers.length > 1 ? table : table.map((row) => row.slice(1));
}
