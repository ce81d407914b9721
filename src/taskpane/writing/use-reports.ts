import { useEffect, useState } from "react";
import { listReports } from "../workbook";
import type { ListedReport } from "../workbook/report/write/records";
import { useReport } from "./use-report";

/** The workbook's live reports, the latest first. Their sheets may be renamed or deleted at any time. */
export function useReports(changing?: unknown): readonly ListedReport[] {
  const [reports, setReports] = useState<readonly ListedReport[]>([]);
  const isBusy = useReport().pending.status === "working";
  useEffect(() => {
    if (isBusy) return undefined;
    const looking = new AbortController();
    const look = (): void =>
      void listReports().then(
        (found) => looking.signal.aborted || setReports(found),
        // The buttons say what is wrong, if one of them is pressed.
        () => undefined,
      );
    look();
    window.addEventListener("focus", look, { signal: looking.signal });
    return () => looking.abort();
  }, [changing, isBusy]);
  return reports;
}
