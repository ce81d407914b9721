// This folder is what the first page and the last step share: the preview of the forecast, and the
// choices that shape it whatever the model.
import { useMemo } from "react";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import type { FutureInputs } from "../../../analysis/guide/future-inputs";
import type { Recipe } from "../../../analysis/guide/model-choice";
import type { Statement } from "../../../analysis/guide/statement";
import { compute } from "../../../worker/client";
import { previewYear, type YearPreview } from "../../advice/year";
import type { ForecastPreview, PreviewQuery } from "../../../analysis/guide/preview-forecast";
import { both, done, IDLE, mapPending, type Pending, valueOf } from "../../pending/pending";
import { useJob, useQuery } from "../../pending/use-query";
import { completeInputs, type InputRows, periodsCovered } from "../../state/future-inputs";
import { BLEND } from "../../state/model-choices";
import { seriesRequest } from "../../state/series-request";
import { useSession } from "../../state/session";
import { useEvents } from "../../state/use-events";
import { useRecipe } from "../../state/use-model";
import { optionText } from "../../state/wizard-state";
import { Calls, hasTotals, summaryOptions } from "../../workbook/report/compute/calls";
import type { ReportRequest } from "../../workbook/types";
import {
  canSetInputs,
  historyOptions,
  horizonOf,
  isAutomatic,
  reportedRoles,
  reportRequest,
  statementRequest,
} from "../../writing/report-request";

/** What the preview shows and the sheet will hold. */
export interface ForecastPlan {
  readonly model: Pending<string>;
  readonly preview: Pending<{
    readonly request: ReportRequest;
    readonly result: ForecastPreview;
    readonly year?: YearPreview;
  }>;
  /** What the preview of one series was asked. */
  readonly query?: PreviewQuery;
  readonly statement?: Statement;
  /** The future of the inputs as the sheet has it, and as completed in the pane. */
  readonly inputs?: { readonly future: FutureInputs; readonly rows: InputRows };
  /** Set if the model needs inputs that reach further: the periods that they do cover. */
  readonly covered?: number;
  /** The model, once a report can be written with it. */
  readonly writable?: string;
  /** Why it cannot. */
  readonly obstacle?: string;
}

const AS_IT_IS = { transform: { kind: "none" }, differences: 0, seasonalDifferences: 0 } as const;

/** The automatic blend allows for the outliers that were ticked, if those are of all that is forecast. */
function useModelText(summary?: SeriesSummary): Pending<string> {
  const period = summary?.period ?? 1;
  const { data, state } = useSession();
  const automatic = isAutomatic(state);
  const ofSteps = useRecipe({ model: !automatic && summary !== undefined }).recipe;
  const ofBlend = mapPending(useEvents(false), (events): Recipe => ({
    stabilising: AS_IT_IS,
    choice: { kind: "text", text: BLEND },
    events: reportedRoles(state).values.length === 1 ? events : [],
  }));
  const recipe = automatic ? ofBlend : ofSteps;
  const known = valueOf(recipe);
  const { ignore } = state;
  const overlap =
    ignore && known?.events.length ? { data, events: known.events, ignore } : undefined;
  const outside = useQuery("eventsNotIgnored", overlap);
  const events = overlap ? outside : mapPending(recipe, (each) => each.events);
  const isPlain = automatic && known?.events.length === 0;
  const kept = isPlain ? undefined : valueOf(events);
  const text = useQuery("writeModel", known && kept && { ...known, events: kept, period });
  return isPlain ? done(BLEND) : mapPending(both(events, text), ([, written]) => written);
}

/** @param isHorizonValid False while its box holds something else than a horizon. */
export function useForecastPlan(
  summary: SeriesSummary | undefined,
  isHorizonValid: boolean,
): ForecastPlan {
  const { source, data: oneSeries, state, study } = useSession();
  const { roles, reading } = state;
  const horizon = summary ? horizonOf(source, state, summary).periods : 0;
  const model = useModelText(summary);
  const pendingFuture = useQuery(
    "futureInputs",
    summary && canSetInputs(state) ? { data: oneSeries, horizon } : undefined,
  );
  const future = valueOf(pendingFuture);
  const data = useMemo(
    () => (roles.groups ? seriesRequest(source, roles, reading, [study.column], true) : oneSeries),
    [source, roles, reading, study.column, oneSeries],
  );

  const reported = JSON.stringify(reportedRoles(state));
  // eslint-disable-next-line react-hooks/exhaustive-deps -- `reported` stands for the roles in `state`.
  const all = useMemo(() => statementRequest(source, state), [source, reported, reading]);
  const pendingStatement = useQuery("describeStatement", summary && all && { data: all });
  const statement = valueOf(pendingStatement);

  const needed = both(
    canSetInputs(state) ? pendingFuture : done(undefined),
    all ? pendingStatement : done(undefined),
  );
  const pendingRequest = !summary
    ? IDLE
    : mapPending(both(model, needed), ([text]) =>
        reportRequest(source, state, text, summary, future, statement),
      );
  const request = isHorizonValid ? valueOf(pendingRequest) : undefined;
  const query = request && {
    data,
    lead: hasTotals(request)
      ? undefined
      : statement?.rows
          .filter(({ rule }) => rule === "sum")
          .at(-1)
          ?.keys.join(" / "),
    horizon,
    model: request.model,
    levels: request.levels,
    floor: request.floor,
    options: [
      historyOptions(state),
      optionText({ ceiling: request.ceiling }),
      roles.groups && summaryOptions(request),
    ]
      .filter(Boolean)
      .join("; "),
    futureInputs: request.futureInputs,
    unplannedInputs:
      request.unplanned &&
      request.futureInputs?.map((row, period) =>
        row.map((value, input) =>
          Number.isNaN(future?.periods[period].values[input])
            ? (request.unplanned?.[input] ?? value)
            : value,
        ),
      ),
  };
  const forecast = useQuery("previewForecast", query);
  // It waits for the fits that the forecast makes, and for its errors, which have cures in the pane.
  const outlook = useJob(
    "outlook",
    request?.year && forecast.status === "done" ? request : undefined,
    async (asked, controls) => {
      const { outlook: own, notes = own } = new Calls(asked).ofYear();
      const table = await compute(own.name, own.args, controls);
      return {
        table,
        notes: notes === own ? table : await compute(notes.name, notes.args, controls),
      };
    },
  );
  const result = both(forecast, request?.year ? outlook : done(undefined));

  const inputs = future && { future, rows: completeInputs(future, state) };
  // A model may forecast its inputs itself, so only a refusal shows that they are needed.
  const lacksInputs = result.status === "failed" && result.cure?.kind === "future-inputs";
  const covered = inputs ? periodsCovered(inputs.rows) : (summary?.futureRows ?? 0);
  // Among several series, one that cannot be forecast need not hold up the rest.
  const mayFail =
    reportedRoles(state).values.length > 1 && !lacksInputs && outlook.status !== "failed";
  return {
    model,
    preview: mapPending(both(pendingRequest, result), ([made, [value, year]]) => ({
      request: made,
      result: value,
      year: year && previewYear(year.table, year.notes, made, study.column),
    })),
    ...{ inputs, statement, query: roles.groups ? undefined : query },
    covered: lacksInputs && covered < horizon ? covered : undefined,
    writable: result.status !== "failed" || mayFail ? request?.model : undefined,
    obstacle: !isHorizonValid
      ? "First correct how far ahead."
      : lacksInputs
        ? "First give the inputs their future values."
        : result.status === "failed"
          ? "First mend what stops the preview."
          : undefined,
  };
}
