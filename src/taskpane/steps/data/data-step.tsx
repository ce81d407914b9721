import { Button } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import { describeData } from "../../advice/data";
import { Details } from "../../components/details";
import { Notice } from "../../components/notice";
import { useLayout } from "../../components/styles";
import type { Pending } from "../../pending/pending";
import { PendingView } from "../../pending/pending-view";
import { BLEND } from "../../state/model-choices";
import { isSameData } from "../../state/saved-states";
import { useSession } from "../../state/session";
import type { Workspace } from "../../state/use-workspace";
import { ReportFooter } from "../../writing/report-footer";
import { ReportList } from "../../writing/report-list";
import { isAutomatic, reportedRoles } from "../../writing/report-request";
import { useReports } from "../../writing/use-reports";
import { Outlook } from "../outlook/outlook";
import { useForecastPlan } from "../outlook/use-forecast-plan";
import { StepPage } from "../step-page";
import { ColumnFields, rolesInWords } from "./column-fields";
import { DataNotes, OtherSeriesWarnings } from "./data-findings";
import { SampleList, SavedList } from "./other-data";
import { EveryField, ReadingFields, SumField } from "./reading-fields";
import { SourceBar } from "./source-bar";

interface Props {
  readonly workspace: Workspace;
  readonly summary: Pending<SeriesSummary>;
}

/** The first page, which is all that most jobs need. */
export function DataStep({ workspace, summary: pending }: Props): ReactElement {
  const layout = useLayout();
  const session = useSession();
  const { state, update } = session;
  const summary = pending.status === "done" ? pending.value : undefined;
  const [isHorizonValid, setHorizonValid] = useState(true);
  const plan = useForecastPlan(summary, isHorizonValid);
  const reports = useReports(state.location.name);
  const others = workspace.saved.states.filter(
    ({ location }) => !isSameData(location, state.location),
  );

  // Among several series, one that cannot be read need not hold up the rest. Their dates are shared.
  const hasOthers =
    pending.status === "failed" &&
    pending.code !== "BAD_DATES" &&
    reportedRoles(state).values.length > 1 &&
    isAutomatic(state);
  const model = workspace.isOpening ? undefined : hasOthers ? BLEND : plan.writable;
  const columns: ReactNode = state.roles.isYearTable ? (
    <div>
      <Button size="small" onClick={() => workspace.startAfresh(false)}>
        Read as separate series
      </Button>
    </div>
  ) : (
    <ColumnFields />
  );

  return (
    <StepPage
      lead={<SourceBar workspace={workspace} />}
      footer={
        <ReportFooter
          model={model}
          obstacle={
            pending.status === "failed"
              ? "The data cannot be read as it is: see above."
              : plan.obstacle
          }
          reports={reports}
          label="Forecast now"
        >
          <Button disabledFocusable={!summary} onClick={() => update({ step: "stabilise" })}>
            Step by step
          </Button>
        </ReportFooter>
      }
    >
      {state.roles.values.length === 0 && (
        <Notice
          intent="warning"
          message="Nothing is set to be forecast. Choose “To forecast” below, or select cells that hold numbers."
        />
      )}
      <PendingView pending={pending} label="Reading the data">
        {(value) => {
          const { headline, reasons } = describeData(value);
          return (
            <div>
              <h2 className={layout.heading}>{headline}</h2>
              <p className={layout.hint}>{[rolesInWords(session), ...reasons].join(" ")}</p>
            </div>
          );
        }}
      </PendingView>
      {hasOthers && (
        <p className={layout.hint}>
          This concerns the series shown. “Forecast now” forecasts those that can be read, and lists
          the rest.
        </p>
      )}
      {state.reading.every && <EveryField />}
      <OtherSeriesWarnings />
      {summary && <Outlook summary={summary} plan={plan} onValidity={setHorizonValid} />}
      <div>
        {/* What cannot be read is most often mended here. */}
        <Details
          title={state.roles.inRows ? "Rows" : "Columns"}
          isForcedOpen={pending.status === "failed" || pending.status === "idle"}
        >
          {columns}
        </Details>
        <Details title="Season and reading options">
          {summary && <SumField summary={summary} />}
          {!state.reading.every && <EveryField />}
          <ReadingFields workspace={workspace} />
        </Details>
        {summary && !state.roles.groups && <DataNotes findings={summary.findings} />}
        {reports.length > 0 && (
          <Details title="Reports in this workbook">
            <ReportList reports={reports} />
          </Details>
        )}
        {others.length > 0 && (
          <Details title="Saved analyses">
            <SavedList workspace={workspace} states={others} />
          </Details>
        )}
        <Details title="Sample data">
          <SampleList workspace={workspace} />
        </Details>
      </div>
    </StepPage>
  );
}
