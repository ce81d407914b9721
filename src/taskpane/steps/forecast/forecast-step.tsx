import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { isWarning } from "../../../analysis/findings/finding";
import type { ForecastPreview } from "../../../analysis/guide/preview-forecast";
import type { Table } from "../../../tables/formula";
import { Details } from "../../components/details";
import { NoteList } from "../../components/note-list";
import { StatTable } from "../../components/stat-table";
import { valueOf } from "../../pending/pending";
import { useSession } from "../../state/session";
import { ReportFooter } from "../../writing/report-footer";
import { useReports } from "../../writing/use-reports";
import { Outlook } from "../outlook/outlook";
import { useForecastPlan } from "../outlook/use-forecast-plan";
import { StepPage } from "../step-page";
import type { StepProps } from "../step-props";
import { LevelField, SheetFields } from "./forecast-fields";

export function ForecastStep({ summary }: StepProps): ReactElement {
  const { state, isPercent, update } = useSession();
  const [isHorizonValid, setHorizonValid] = useState(true);
  const plan = useForecastPlan(summary, isHorizonValid);
  const reports = useReports(state.location.name);
  const preview = valueOf(plan.preview);
  // Going back into steps that were skipped would change the model.
  const back = (): void => update({ step: state.usesSteps ? "outliers" : "data" });
  return (
    <StepPage
      footer={
        <ReportFooter
          model={plan.writable}
          obstacle={plan.obstacle}
          reports={reports}
          label="Write to sheet"
        >
          <Button onClick={back}>Back</Button>
        </ReportFooter>
      }
    >
      <Outlook summary={summary} plan={plan} onValidity={setHorizonValid} />
      <LevelField />
      <div>
        {preview && (
          <Details title="Forecast table">
            <StatTable
              title={summary.name}
              table={previewTable(preview.result)}
              isPercent={isPercent}
              hint={
                preview.request.periods > preview.result.first.length
                  ? "The sheet will have every period."
                  : undefined
              }
            />
          </Details>
        )}
        {preview && (
          <Details title="The model in plain words">
            <NoteList findings={preview.result.findings.filter((finding) => !isWarning(finding))} />
          </Details>
        )}
        <Details title="What goes on the sheet">
          <SheetFields />
        </Details>
      </div>
    </StepPage>
  );
}

/** The pane has room for one range, which is that of the report's page: the narrowest. */
function previewTable({ first, levels, isDated }: ForecastPreview): Table {
  const rows = first.map(({ x, y, label, limits }) => [
    isDated ? label : x,
    y,
    limits[0].lower,
    limits[0].upper,
  ]);
  return [
    [isDated ? "Date" : "Period", "Forecast", `Low (${levels[0]}%)`, `High (${levels[0]}%)`],
    ...rows,
  ];
}
