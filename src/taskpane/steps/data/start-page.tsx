import { Button, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Notice } from "../../components/notice";
import { Page } from "../../components/page";
import { Recommendation } from "../../components/recommendation";
import { useLayout } from "../../components/styles";
import { ReferenceButton } from "../../reference/reference-button";
import type { Workspace } from "../../state/use-workspace";
import { readSelection } from "../../workbook";
import { ReportList } from "../../writing/report-list";
import { ReportStatus } from "../../writing/report-status";
import { useReports } from "../../writing/use-reports";
import { SampleList, SavedList } from "./other-data";

const WELCOME = {
  tone: "idea",
  headline: "Select the numbers to forecast",
  reasons: ["One cell inside your data is enough. Dates and headers help, but are not required."],
} as const;

/** The Data step while there is no data. */
export function StartPage({ workspace }: { readonly workspace: Workspace }): ReactElement {
  const layout = useLayout();
  const { saved, problem, isOpening } = workspace;
  const reports = useReports(isOpening);
  return (
    <Page title="Data" subtitle="Your data never leaves the workbook." aside={<ReferenceButton />}>
      <Recommendation advice={WELCOME}>
        <Button
          appearance="primary"
          disabledFocusable={isOpening}
          onClick={() => workspace.open(readSelection)}
        >
          Use selection
        </Button>
        {isOpening && <Spinner size="tiny" label="Reading…" data-working />}
      </Recommendation>
      {problem && <Notice intent="error" message={problem} />}
      {saved.problem && <Notice intent="warning" message={saved.problem} />}
      {reports.length > 0 && (
        <div className={layout.group}>
          <h2 className={layout.heading}>Reports in this workbook</h2>
          <ReportList reports={reports} />
          <ReportStatus />
        </div>
      )}
      {saved.states.length > 0 && (
        <div className={layout.group}>
          <h2 className={layout.heading}>Saved analyses</h2>
          <SavedList workspace={workspace} states={saved.states} />
        </div>
      )}
      <div className={layout.group}>
        <h2 className={layout.heading}>Or try sample data</h2>
        <SampleList workspace={workspace} />
      </div>
    </Page>
  );
}
