import { Button, Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useLayout } from "../components/styles";
import type { ListedReport } from "../workbook/report/write/records";
import { updateAsItWas } from "./report-actions";
import { useReport } from "./use-report";

/** Each report of the workbook, with its own Update. Its name opens its choices. */
export function ReportList({
  reports,
}: {
  readonly reports: readonly ListedReport[];
}): ReactElement {
  const layout = useLayout();
  const { workspace, pending, run } = useReport();
  const isBusy = pending.status === "working" || workspace.isOpening;
  return (
    <div className={layout.group}>
      {[...reports]
        .sort((a, b) => a.name.localeCompare(b.name))
        .map((report) => (
          <div key={report.id} className={layout.spread}>
            <Link disabledFocusable={isBusy} onClick={() => workspace.showReport(report)}>
              {report.name}
            </Link>
            <Button
              size="small"
              style={{ flexShrink: 0 }}
              aria-label={`Update ${report.name}`}
              disabledFocusable={isBusy}
              onClick={() => run((controls) => updateAsItWas(workspace, report, controls))}
            >
              Update
            </Button>
          </div>
        ))}
    </div>
  );
}
