import { createContext, useContext, useRef, useState } from "react";
import type { JobControls } from "../../worker/pool/job-queue";
import { done, IDLE, paneFailureOf, type Pending } from "../pending/pending";
import type { Workspace } from "../state/use-workspace";
import type { ReportResult } from "../workbook/types";

export type Controls = JobControls & { signal: AbortSignal };

/** Something to do to the workbook. */
type Action = (controls: Controls) => Promise<ReportResult>;

interface ReportWriter {
  readonly workspace: Workspace;
  readonly pending: Pending<ReportResult>;
  run(action: Action): void;
  dismiss(): void;
}

export const ReportContext = createContext<ReportWriter | undefined>(undefined);

export function useReport(): ReportWriter {
  const writer = useContext(ReportContext);
  if (!writer) throw new Error("useReport needs a ReportContext.");
  return writer;
}

export function useReportWriter(workspace: Workspace): ReportWriter {
  const [pending, setPending] = useState<Pending<ReportResult>>(IDLE);
  const isWriting = useRef(false);
  // The last outcome says nothing about the data that is being opened.
  if (workspace.isOpening && pending !== IDLE && pending.status !== "working") setPending(IDLE);

  async function run(action: Action): Promise<void> {
    if (isWriting.current) return;
    isWriting.current = true;
    const writing = new AbortController();
    const { signal } = writing;
    const cancel = (): void => writing.abort();
    const retry = (): void => void run(action);
    const onProgress = (progress?: number): void =>
      setPending({ status: "working", progress, cancel });
    onProgress();
    try {
      setPending(done(await action({ signal, onProgress })));
    } catch (error) {
      setPending(
        signal.aborted
          ? { status: "canceled", retry }
          : { status: "failed", ...paneFailureOf(error), retry },
      );
    } finally {
      isWriting.current = false;
    }
  }

  return {
    workspace,
    pending,
    run: (action) => void run(action),
    dismiss: () => {
      if (!isWriting.current) setPending(IDLE);
    },
  };
}
