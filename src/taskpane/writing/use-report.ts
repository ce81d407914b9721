import { createContext, useContext, useRef, useState } from "react";
import type { JobControls } from "../../worker/pool/job-queue";
import { done, IDLE, paneFailureOf, type Pending } from "../pending/pending";
import type { Workspace } from "../state/use-workspace";
import type { ReportResult, Source } from "../workbook/types";

/** Something to do to the workbook, given the data as the sheet has it at that moment. */
type Action = (
  source: Source,
  controls: JobControls & { signal: AbortSignal },
) => Promise<ReportResult>;

interface ReportWriter {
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

export function useReportWriter({ reread, isOpening }: Workspace): ReportWriter {
  const [pending, setPending] = useState<Pending<ReportResult>>(IDLE);
  const isWriting = useRef(false);
  // The last outcome says nothing about the data that is being opened.
  if (isOpening && pending !== IDLE && pending.status !== "working") setPending(IDLE);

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
      setPending(done(await action(await reread(), { signal, onProgress })));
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
    pending,
    run: (action) => void run(action),
    dismiss: () => {
      if (!isWriting.current) setPending(IDLE);
    },
  };
}
