import type { Finding } from "../../analysis/findings/finding";
import { isShown } from "../../analysis/groups/exceptions";
import { nested } from "../../analysis/groups/total-keys";
import type { Basis } from "../../analysis/outlook/basis";
import type { Outlook, Outlooks } from "../../analysis/outlook/outlook";
import type { OutlookFinding } from "../../analysis/outlook/outlook-facts";
import { limitsShown, shownBy } from "../../analysis/percentiles";
import { outlookSentenceOf } from "../../analysis/sentences/outlook";
import type { Options } from "../../syntax/option-values";
import type { Table, TableCell } from "../formula";
import { labelRows } from "../groups/labels";
import { limitHeaders } from "../models/forecast-table";
import { NOTE_HEADER } from "../note-column";

const HEADER = [
  "Period",
  "Actual",
  "Forecast",
  "Adjustment",
  "Outlook",
  "Budget",
  "Gap",
  "Chance",
  "Year Before",
  "Change",
];
const SINCE_HEADER = ["Was", "Actuals Moved", "Forecast Moved"];

/** Beside what ARIMA.BY tells, these say what a row's figures are. */
const OWN_NOTES: readonly OutlookFinding["kind"][] = ["sum-rule", "ratio-rule", "blanks-as-zeros"];

function isTold(finding: OutlookFinding): boolean {
  return OWN_NOTES.includes(finding.kind) || isShown(finding as Finding);
}

/** The columns between a row's keys and its note. */
export function outlookHeader(options: Options): string[] {
  const { levels, percentiles } = shownBy(options);
  const moves = options.since === undefined ? [] : SINCE_HEADER;
  return [...HEADER, ...limitHeaders(levels, percentiles), ...moves];
}

function cellsOf(period: string, outlook: Outlook | undefined, options: Options): TableCell[] {
  if (!outlook) return outlookHeader(options).map((_, i) => (i === 0 ? period : ""));
  const { actual, forecast, adjustment, outlook: value, budget, chance, limits } = outlook;
  return [
    ...[period, actual, forecast, adjustment, value, budget, value - budget, chance],
    ...[outlook.yearBefore, outlook.change],
    ...limitsShown(shownBy(options), (at) => limits[at] ?? { lower: NaN, upper: NaN }),
    ...(options.since === undefined
      ? []
      : [outlook.was, outlook.actualsMoved, outlook.forecastMoved]),
  ];
}

export function outlookTable(basis: Basis, outlooks: Outlooks, options: Options): Table {
  const { spans, headers } = basis;
  const all = basis.rows.map((row, i) => ({ ...row, outlooks: outlooks.rows[i] }));
  const rows = all.some(({ keys }) => keys.includes(null)) ? nested(all) : all;
  const isAlone = basis.isOfSeries && rows.length === 1;
  const labelled = labelRows(rows.map(({ keys }) => ({ keys, findings: [] })));
  const firstYear = spans.findIndex(({ isYear }) => isYear);
  const isWide = options.output === "wide";

  const say = (findings: readonly OutlookFinding[]): string[] => findings.map(outlookSentenceOf);
  const said = rows.map(({ findings }, i) =>
    say([...findings, ...labelled[i].findings].filter(isTold)),
  );
  // What holds for every line is said once.
  const ofLines = said.filter((_, i) => !rows[i].rule && !rows[i].failure);
  const shared =
    ofLines.length > 1
      ? ofLines[0].filter((text) => ofLines.every((own) => own.includes(text)))
      : [];
  const ofTable = [
    ...shared.map((text) => `All rows: ${text}`),
    ...say(outlooks.findings.filter(isTold)),
  ];

  const body = rows.flatMap(({ failure, isEmpty, outlooks: own }, i): Table => {
    const labels = isAlone ? [] : labelled[i].labels;
    const ofRow =
      failure && !isEmpty ? [failure.message] : said[i].filter((text) => !shared.includes(text));
    const notes = spans.map((_, span) => {
      const ofSpan = say(own[span]?.findings ?? []);
      return span === firstYear ? [...ofRow, ...ofSpan, ...(i === 0 ? ofTable : [])] : ofSpan;
    });
    const cellsIn = (span: number): TableCell[] => cellsOf(spans[span].label, own[span], options);
    if (isWide) {
      const cells = spans.flatMap(({ isYear }, span) =>
        isYear ? cellsIn(span) : (own[span]?.outlook ?? ""),
      );
      return [
        [
          ...labels,
          ...cells,
          [...new Set(notes.filter((_, span) => spans[span].isYear).flat())].join(" "),
        ],
      ];
    }
    return spans.map((_, span) => [...labels, ...cellsIn(span), notes[span].join(" ")]);
  });
  const header = isWide
    ? spans.flatMap(({ isYear, label }) => (isYear ? outlookHeader(options) : label))
    : outlookHeader(options);
  return [[...(isAlone ? [] : headers), ...header, NOTE_HEADER], ...body];
}
