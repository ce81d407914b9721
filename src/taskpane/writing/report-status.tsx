import { Button, makeStyles } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Notice } from "../components/notice";
import { Problem } from "../pending/problem";
import { Progress } from "../pending/progress";
import type { ReportResult } from "../workbook/types";
import { useReport } from "./use-report";

const useStyles = makeStyles({
  outcome: { maxHeight: "35vh", overflowY: "auto", ":not(:empty)": { marginBottom: "10px" } },
});

function outcomeOf({ action, sheetName, otherSheet, trouble }: ReportResult): ReactNode {
  const sheet = <strong>{sheetName}</strong>;
  if (trouble)
    return (
      <>
        {sheet} was {action}, but needs a look. {trouble}
      </>
    );
  return {
    written: <>The report is on the new sheet {sheet}.</>,
    updated: <>{sheet} is up to date.</>,
    copied: otherSheet ? (
      <>
        {sheet} and <strong>{otherSheet}</strong> have fixed values, and need no other sheet and no
        add-in.
      </>
    ) : (
      <>{sheet} has fixed values, and needs no other sheet and no add-in.</>
    ),
    "kept-before": <>This forecast is already kept, on {sheet}.</>,
    kept: <>The forecast is kept on {sheet}. Each update will compare with it.</>,
    listed: <>The tables are on the new sheet {sheet}.</>,
  }[action];
}

/** How the writing of the sheet went. The status region is always there, so that it is announced. */
export function ReportStatus({ writeFixed }: { readonly writeFixed?: () => void }): ReactElement {
  const styles = useStyles();
  const { pending } = useReport();
  return (
    <>
      <div className={styles.outcome} data-writing={pending.status === "working" || undefined}>
        {(pending.status === "working" || pending.status === "canceled") && (
          <Progress label="Writing the report" pending={pending} />
        )}
        {pending.status === "failed" && <Problem failure={pending} />}
      </div>
      <div role="status" className={styles.outcome}>
        {pending.status === "done" && (
          <Notice
            intent={
              pending.value.trouble || pending.value.warnings.length > 0 ? "warning" : "success"
            }
            message={
              <>
                {outcomeOf(pending.value)} {pending.value.warnings.join(" ")}
              </>
            }
          >
            {pending.value.trouble && writeFixed && (
              <Button size="small" onClick={writeFixed}>
                Write fixed values instead
              </Button>
            )}
          </Notice>
        )}
      </div>
    </>
  );
}
