import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { describeEvent } from "../advice/outliers";
import { useLayout } from "../components/styles";
import { valueOf } from "../pending/pending";
import { openWith } from "../state/open-data";
import { useSession } from "../state/session";
import { useEvents } from "../state/use-events";
import { accepting, useRecipe } from "../state/use-model";
import { activeReport, copyReport, keepForecast } from "../workbook";
import { isSameSubject, type ListedReport, subjectOf } from "../workbook/report/write/records";
import { updateAsItWas, writeOrUpdate } from "./report-actions";
import { isAutomatic, reportedRoles } from "./report-request";
import { ReportStatus } from "./report-status";
import { useReport } from "./use-report";

interface Props {
  /** The model text of the preview. Absent while nothing can be written. */
  readonly model?: string;
  /** On the button that writes the first report. */
  readonly label: string;
  /** Why nothing can be written, where the page may not show that. */
  readonly obstacle?: string;
  readonly reports: readonly ListedReport[];
  /** The button beside it. */
  readonly children: ReactNode;
}

/** The buttons that write a report, and later update, keep and copy it. */
export function ReportFooter({ model, label, obstacle, reports, children }: Props): ReactElement {
  const layout = useLayout();
  const { state, study, noteInStudy } = useSession();
  const { workspace, pending, run } = useReport();
  const isBusy = pending.status === "working";
  const ofData = reports.filter(({ data }) => data === state.location.name);
  const subject = subjectOf(state, reportedRoles(state));
  const alike = ofData.filter((report) => isSameSubject(report.subject, subject));
  const existing = alike.find(({ id }) => id === state.report) ?? alike[0] ?? ofData[0];
  const canUpdate = state.live && alike.length > 0;
  const isBlocked = isBusy || model === undefined;
  const isOfSteps = !isAutomatic(state) && model !== undefined;
  const recipe = valueOf(useRecipe({ model: isOfSteps }).recipe);
  const events = valueOf(useEvents(isOfSteps));

  function write(id?: string, live = state.live): void {
    if (model === undefined) return;
    // Saves the choices, even if all are as proposed. The pane then stays with the sheet's model.
    noteInStudy(
      isOfSteps && recipe
        ? accepting(recipe)
        : { events: study.events && (events ?? study.events) },
    );
    const chosen = workspace.latest()?.state ?? state;
    run(async (controls) => {
      const shown = id === undefined ? undefined : await activeReport();
      if (shown && shown.id !== id && shown.data === state.location.name)
        return updateAsItWas(workspace, shown, controls);
      // The pane may turn to another report meanwhile, but these choices are what the user saw.
      const open = await openWith((await workspace.reread()).source, { ...chosen, live });
      if (open.problem) throw new Error(open.problem);
      return writeOrUpdate(
        workspace,
        open,
        { model, events: events?.map(describeEvent) },
        controls,
        id,
      );
    });
  }

  /** The report on show comes before the pane's own. */
  const act = (action: typeof keepForecast): void =>
    run(async () => action(((await activeReport()) ?? existing).id));

  return (
    <>
      <ReportStatus writeFixed={() => write(undefined, false)} />
      {canUpdate && !isBlocked && existing.model !== undefined && existing.model !== model && (
        <p
          className={layout.hint}
          style={{ marginBottom: 8, maxHeight: "4em", overflow: "hidden" }}
        >
          The report on the sheet has another model: {existing?.model}
        </p>
      )}
      {model === undefined && obstacle && (
        <p className={layout.hint} style={{ marginBottom: 8 }}>
          {obstacle}
        </p>
      )}
      {existing && reports.length > 1 && (
        <p className={layout.hint} style={{ marginBottom: 4 }}>
          For {existing.name}:
        </p>
      )}
      {existing && (
        <div
          role="group"
          aria-label="The report"
          style={{ display: "flex", gap: 4, marginBottom: 8 }}
        >
          {[
            { text: "Keep forecast", press: () => act(keepForecast), isOff: isBusy },
            { text: "Copy to send", press: () => act(copyReport), isOff: isBusy },
            ...(canUpdate ? [{ text: "New report", press: () => write(), isOff: isBlocked }] : []),
          ].map(({ text, press, isOff }) => (
            <Button
              key={text}
              size="small"
              style={{ flex: "1 1 auto", paddingInline: 4, whiteSpace: "nowrap" }}
              disabledFocusable={isOff}
              onClick={press}
            >
              {text}
            </Button>
          ))}
        </div>
      )}
      <div className={layout.spread}>
        {children}
        <Button
          appearance="primary"
          disabledFocusable={isBlocked}
          onClick={() => write(canUpdate ? existing.id : undefined)}
        >
          {canUpdate ? "Update report" : label}
        </Button>
      </div>
    </>
  );
}
