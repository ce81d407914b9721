import { useCallback, useEffect, useRef, useState } from "react";
import { messageOf } from "../pending/pending";
import { activeReport, locate, nameData, readSource, requireReport } from "../workbook";
import { show as showSheet } from "../workbook/new-sheet";
import { onPaneCalled } from "../workbook/pane-events";
import { isSameSubject, type ListedReport, subjectOf } from "../workbook/report/write/records";
import { readSelectionToOffer } from "../workbook/selection-to-offer";
import type { Source } from "../workbook/types";
import {
  hasSameCells,
  openAfresh,
  type OpenData,
  openSelected,
  openWith,
  withLinked,
} from "./open-data";
import { overlaps, type Saved } from "./saved-states";
import { useSaved } from "./use-saved";
import type { WizardState } from "./wizard-state";

type Read = () => Promise<Source | undefined>;

/** Which data the pane has open, and its tie to the workbook. */
export interface Workspace {
  readonly current?: OpenData;
  readonly saved: Saved & { remove(state: WizardState): void };
  readonly isOpening: boolean;
  /** Why the last data could not be opened. */
  readonly problem?: string;
  open(read: Read): void;
  /** Returns to the step that was left. */
  resume(state: WizardState): void;
  /** Takes up the choices that a report was made with. */
  openReport(report: ListedReport): Promise<OpenData>;
  /** Likewise, and shows its page. */
  showReport(report: ListedReport): void;
  /** As `current`, for code that has awaited something. */
  latest(): OpenData | undefined;
  change(edit: (state: WizardState) => WizardState): void;
  /** Drops every choice about the data. The direction of its series is guessed unless given. */
  startAfresh(inRows?: boolean): void;
  /** The data as the workbook has it now. Its source is the same object, if nothing has changed. */
  reread(): Promise<OpenData>;
}

const NO_DATA = "There is no data in the selection. Click a cell in your data, then try again.";

export function useWorkspace(): Workspace {
  const { load, save, ...saved } = useSaved();
  const [current, setCurrent] = useState<OpenData>();
  const [isOpening, setOpening] = useState(!document.hidden);
  const [problem, setProblem] = useState<string>();
  // Code that has awaited something must see the latest, not what its own render saw.
  const latest = useRef(current);
  const show = useCallback((next: OpenData) => setCurrent((latest.current = next)), []);

  /** Shows the data, and fails if its choices could not all be kept. */
  const take = useCallback(
    (next: OpenData): OpenData => {
      show({ ...next, problem: undefined });
      if (!next.problem) return next;
      setProblem(next.problem);
      throw new Error(next.problem);
    },
    [show],
  );

  const opening = useCallback(async (work: () => Promise<unknown>): Promise<void> => {
    setOpening(true);
    setProblem(undefined);
    await work().catch((error: unknown) => setProblem(messageOf(error)));
    setOpening(false);
  }, []);

  /** @param isGuess Unasked, so it may find nothing. */
  const open = useCallback(
    (read: Read, isGuess = false) =>
      opening(async () => {
        const { states } = await load();
        const source = await read();
        // Choices that could not be saved are still in hand.
        const inHand = latest.current?.isTouched ? [latest.current.state] : [];
        const [location] = await locate(inHand.map((state) => state.location));
        const earlier = [...inHand.map((state) => ({ ...state, location })), ...states];
        const opened = source && (await openSelected(source, earlier));
        if (isGuess && !opened?.state.roles.values.length) return;
        if (!opened) throw new Error(NO_DATA);
        if (opened.wasRestored) await nameData(opened.state.location, true);
        take(opened);
      }),
    [load, opening, take],
  );

  const openReport = useCallback(
    async (report: ListedReport): Promise<OpenData> => {
      const { data, analysis, choices, subject } = await requireReport(report.id);
      const source = await readSource(data);
      // Choices made for it since its last update come first. A report of the first releases may have none.
      const proposed = async (): Promise<WizardState> => {
        const { state } = await openAfresh(source);
        return { ...state, roles: { ...state.roles, values: subject.values } };
      };
      const since = (await load()).states.find(
        (state) =>
          state.report === report.id && isSameSubject(subjectOf(state, state.roles), subject),
      );
      const earlier = since ?? choices ?? (await proposed());
      const location = { ...data, name: analysis };
      const opened = await openWith(source, {
        ...earlier,
        location,
        report: report.id,
        step: "data",
      });
      await nameData(opened.state.location, true);
      setProblem(undefined);
      return take(opened);
    },
    [load, take],
  );

  const reread = useCallback(async (): Promise<OpenData> => {
    const before = latest.current;
    if (!before) throw new Error(NO_DATA);
    const read = await withLinked({ ...before, source: await readSource(before.state.location) });
    if (read.problem) return take(read);
    if (hasSameCells(read.source, before.source)) return latest.current ?? before;
    // The analyst may go on choosing, or open other data, while the worker looks at the lines.
    for (let now = latest.current; now?.source === before.source; now = latest.current) {
      const next = await openWith(read.source, now.state);
      if (latest.current === now)
        return take({ ...next, wasRestored: now.wasRestored, isTouched: now.isTouched });
    }
    return latest.current ?? before;
  }, [take]);

  useEffect(() => {
    // Among several reports of the same data, the pane turns to the one that is on show.
    const follow = async (): Promise<unknown> => {
      const [report, state] = [await activeReport(), latest.current?.state];
      const isOther = report && state?.report && report.id !== state.report;
      return isOther && report.data === state.location.name ? openReport(report) : reread();
    };
    // The sheet may have been edited meanwhile. A failure is reported when it matters, on writing.
    const refresh = (): void => void follow().catch(() => undefined);
    // The data in hand stays at its step, unless other data is selected. Its choices are kept.
    const readOtherData = async (): Promise<Source | undefined> => {
      const source = await readSelectionToOffer();
      const { state } = latest.current ?? {};
      const own = [state?.location, state?.budget, state?.adjustments];
      const inHand = await locate(own.filter((location) => typeof location === "object"));
      if (source && !inHand.some((location) => overlaps(location, source))) return source;
      refresh();
      return undefined;
    };
    const guess = (): void => void open(readOtherData, true);
    const listening = new AbortController();
    onPaneCalled(guess, listening.signal);
    window.addEventListener("focus", refresh, { signal: listening.signal });
    if (!document.hidden) guess();
    return () => listening.abort();
  }, [open, openReport, reread]);

  function change(edit: (state: WizardState) => WizardState): void {
    if (!latest.current) return;
    const state = edit(latest.current.state);
    show({ ...latest.current, state, wasRestored: false, isTouched: true });
    setProblem(undefined);
    save(state);
  }

  function startAfresh(inRows?: boolean): void {
    if (!current) return;
    openAfresh({ ...current.source, linked: undefined }, inRows).then(
      (fresh) => {
        show(fresh);
        // It stays the same data, with the same report.
        change(() => ({
          ...fresh.state,
          location: current.state.location,
          report: current.state.report,
        }));
      },
      (error: unknown) => setProblem(messageOf(error)),
    );
  }

  return {
    current,
    saved,
    isOpening,
    problem,
    open: (read) => void open(read),
    resume: (state) =>
      void opening(async () => take(await openWith(await readSource(state.location), state))),
    openReport,
    showReport: (report) => void opening(() => showSheet(report.id).then(() => openReport(report))),
    latest: () => latest.current,
    change,
    startAfresh,
    reread,
  };
}
