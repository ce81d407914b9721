import type { ReactElement } from "react";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import { adviseOnForecast, planEffect } from "../../advice/forecast";
import { FanChart } from "../../charts/fan-chart";
import { Details } from "../../components/details";
import { Notice } from "../../components/notice";
import { Recommendation } from "../../components/recommendation";
import { valueOf } from "../../pending/pending";
import { PendingView } from "../../pending/pending-view";
import { useSession } from "../../state/session";
import { horizonOf, isAutomatic, yearsOf } from "../../writing/report-request";
import { GrossOutliers } from "../outlier-notices";
import { BoundFields } from "./bound-fields";
import { AdjustmentFields, BudgetField } from "./budget-fields";
import { Components } from "./components-view";
import { MissingInputs } from "./future-input-fields";
import { HistoryFields } from "./history-fields";
import { HorizonField } from "./horizon-field";
import { InputFields } from "./input-fields";
import { ModelField } from "./model-field";
import type { ForecastPlan } from "./use-forecast-plan";

interface Props {
  readonly summary: SeriesSummary;
  readonly plan: ForecastPlan;
  readonly onValidity: (isHorizonValid: boolean) => void;
}

/** How far ahead, the forecast as it will be written, and what it rests on. */
export function Outlook({ summary, plan, onValidity }: Props): ReactElement {
  const { source, state, isPercent } = useSession();
  const { periods, year } = horizonOf(source, state, summary);
  const years = yearsOf(source, state, summary);
  const hasPlans = (state.budget ?? state.roles.budgets ?? state.adjustments) !== undefined;
  const { result: preview, request: previewed } = valueOf(plan.preview) ?? {};
  return (
    <>
      <HorizonField summary={summary} onValidity={onValidity} />
      {plan.covered !== undefined ? (
        <MissingInputs summary={summary} covered={plan.covered} horizon={periods} />
      ) : (
        <PendingView pending={plan.preview} label="Forecasting">
          {({ request, result, year: own }) => (
            <div data-preview style={{ display: "contents" }}>
              <Recommendation advice={own?.advice ?? adviseOnForecast(result, request)} />
              <FanChart
                name={own?.name || summary.name}
                preview={own?.chart ?? result}
                budget={own?.budget}
                isPercent={isPercent}
              />
            </div>
          )}
        </PendingView>
      )}
      {hasPlans && !year && years.length > 0 && (
        <Notice
          intent="info"
          message="A budget and adjustments count only where you forecast this year or next year."
        />
      )}
      {!isAutomatic(state) && <GrossOutliers />}
      <BoundFields summary={summary} preview={preview} />
      {plan.inputs && (
        <InputFields
          summary={summary}
          {...plan.inputs}
          effect={preview && previewed && planEffect(preview, previewed, summary.inputNames)}
          isLacking={plan.covered !== undefined}
        />
      )}
      <div>
        {years.length > 0 && (
          <Details title="Budget and adjustments">
            <BudgetField
              hasOneTotal={
                !plan.statement ||
                (state.roles.groups !== undefined && !plan.statement.rows.some(({ rule }) => rule))
              }
            />
            <AdjustmentFields years={years} statement={plan.statement} unit={summary.unit ?? ""} />
          </Details>
        )}
        {preview && plan.query && (
          <Details title="What drives the forecast">
            <Components query={plan.query} />
          </Details>
        )}
      </div>
      <HistoryFields summary={summary} findings={preview?.findings} model={valueOf(plan.model)} />
      <ModelField summary={summary} model={plan.model} />
    </>
  );
}
