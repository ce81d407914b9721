import { type Finding, isWarning } from "../../analysis/findings/finding";
import type { ForecastPreview } from "../../analysis/guide/preview-forecast";
import { paneSentenceOf } from "../../analysis/sentences/pane";
import { constant, type Figure } from "../workbook/report/words/live";
import {
  isWithinYear,
  rangeInWords,
  spanInWords,
  totalInWords,
  type TotalFigures,
  type Voice,
  voiceOf,
  whatIf,
} from "../workbook/report/words/sentences";
import type { ReportRequest } from "../workbook/types";
import type { Advice } from "./advice";
import { inPaneWords } from "./reading";
import { listInWords, plural } from "./wording";

/** The Fit step deals with these. */
const ABOUT_THE_FIT: readonly Finding["kind"][] = [
  "factor-on-edge",
  "not-converged",
  "unstated-coefficients",
];

function figuresOf(
  { total, levels }: ForecastPreview,
  request: ReportRequest,
): { figures: TotalFigures; voice: Voice } {
  const [from, to] = [total.from.cell, total.to.cell];
  const voice = voiceOf(request, [from, to]);
  const span = {
    periods: constant(request.periods),
    from: constant(from) as Figure,
    to: constant(to) as Figure,
  };
  const figures: TotalFigures = {
    ...span,
    total: constant(total.total),
    yearBefore: constant(isWithinYear(span, request).value ? total.yearBefore : NaN),
    level: constant(`${levels[0]}%`),
    lower: constant(total.limits[0].lower),
    upper: constant(total.limits[0].upper),
  };
  return { figures, voice };
}

/** The totals with and without the plans for the inputs, if there are any. */
export function planEffect(
  preview: ForecastPreview,
  request: ReportRequest,
  inputNames: readonly string[],
): string | undefined {
  if (preview.unplannedTotal === undefined) return undefined;
  const { figures, voice } = figuresOf(preview, request);
  const planned = listInWords(inputNames.filter((_, i) => request.unplanned?.[i] !== undefined));
  return whatIf(figures, constant(preview.unplannedTotal), planned, voice).value;
}

/** The sentence that will lead the report, and what there is to beware of. */
export function adviseOnForecast(preview: ForecastPreview, request: ReportRequest): Advice {
  const { findings, groups } = preview;
  const { figures, voice } = figuresOf(preview, request);
  const warnings = [
    ...findings
      .filter((each) => isWarning(each) && !ABOUT_THE_FIT.includes(each.kind))
      .map((finding) => inPaneWords(paneSentenceOf(finding))),
    ...preview.total.findings.map(paneSentenceOf),
    ...(groups?.troubled
      ? [
          `There are warnings about ${plural(groups.troubled, "group")}, of which the report lists the largest.`,
        ]
      : []),
  ];
  const reasons = [
    rangeInWords(figures, voice).value,

    groups &&
      `This is ${groups.shown === undefined ? "the total" : `the group “${groups.shown}”`}. The report has each of the ${groups.count} groups.`,
  ];
  return {
    tone: warnings.length > 0 ? "caution" : "idea",
    headline: `${spanInWords(figures, voice).value}: ${totalInWords(figures, voice).value}`,
    reasons: [...reasons.filter((reason): reason is string => Boolean(reason)), ...warnings],
  };
}
