import { useMemo } from "react";
import { notationOf, valueFormat } from "../workbook/number-formats";
import { useReport } from "../writing/use-report";
import type { OpenData } from "./open-data";
import { seriesRequest } from "./series-request";
import type { Session } from "./session";
import type { Workspace } from "./use-workspace";
import { focusOf, studyOf, withChange, withStudy, type WizardState } from "./wizard-state";

export function useNewSession(
  workspace: Workspace,
  { source, lineNames, lineRoles, state }: OpenData,
): Session {
  const report = useReport();
  const { roles, reading } = state;
  const focus = focusOf(state);
  const data = useMemo(
    () => seriesRequest(source, roles, reading, focus === undefined ? [] : [focus]),
    [source, roles, reading, focus],
  );

  const isPercent = useMemo(
    () =>
      focus !== undefined &&
      notationOf(valueFormat(source, { ...roles, values: [focus] })).isPercent,
    [source, roles, focus],
  );

  /** The word on the last sheet written would mislead once the choices have moved on. */
  function change(edit: (before: WizardState) => WizardState): void {
    report.dismiss();
    workspace.change(edit);
  }

  return {
    source,
    lineNames,
    lineRoles,
    state,
    study: studyOf(state),
    data,
    isPercent,
    update: (changes) => change((before) => withChange(before, changes)),
    reread: workspace.reread,
    updateStudy: (changes) => change((before) => withStudy(before, changes)),
    noteInStudy: (changes) =>
      change((before) => ({ ...before, studies: withStudy(before, changes).studies })),
  };
}
