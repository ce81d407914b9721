import { useEffect, useRef, useState } from "react";
import type { QUERIES } from "../../analysis/guide";
import { query } from "../../worker/client";
import type { JobControls } from "../../worker/pool/job-queue";
import { done, IDLE, paneFailureOf, type Pending } from "./pending";

type Queries = typeof QUERIES;
type Argument<N extends keyof Queries> = Parameters<Queries[N]>[0];
type Result<N extends keyof Queries> = ReturnType<Queries[N]>;

/** Enough for every step and many changes of mind. */
const MAX_KEPT_RESULTS = 200;

const results = new Map<string, unknown>();
const dataIds = new WeakMap<object, number>();
let dataCount = 0;

/** The cells under `data` or `source` are too many to spell out, so they count by identity. */
function keyOf(name: string, argument: object): string {
  return JSON.stringify([name, argument], (property, value: object) => {
    if (value instanceof Map) return [...value];
    if (property !== "data" && property !== "source") return value;
    if (!dataIds.has(value)) dataIds.set(value, ++dataCount);
    return dataIds.get(value);
  });
}

/** Marks a result as the most recently used, and forgets the least. */
function keep(key: string, value: unknown): void {
  results.delete(key);
  results.set(key, value);
  if (results.size > MAX_KEPT_RESULTS) results.delete(results.keys().next().value as string);
}

/**
 * Asks the worker, unless `argument` is undefined or the answer is known. A new argument cancels
 * the question before it, and the old answer is gone in the same render.
 */
export function useQuery<N extends keyof Queries>(
  name: N,
  argument: Argument<N> | undefined,
): Pending<Result<N>> {
  return useJob(name, argument, (asked, controls) => query(name, asked, controls));
}

/** Likewise for any work whose result follows from its name and argument. */
export function useJob<A extends object, R>(
  name: string,
  argument: A | undefined,
  work: (argument: A, controls: JobControls) => Promise<R>,
): Pending<R> {
  const key = argument && keyOf(name, argument);
  const [latest, setLatest] = useState<{ key: string; pending: Pending<R> }>();
  const [attempt, setAttempt] = useState(0);
  const cancelRunning = useRef<() => void>();
  const latestArgument = useRef({ argument, work });
  latestArgument.current = { argument, work };

  useEffect(() => {
    const { argument: asked, work: start } = latestArgument.current;
    if (!key || !asked) return undefined;
    if (results.has(key)) return keep(key, results.get(key));

    const running = new AbortController();
    const { signal } = running;
    const show = (pending: Pending<R>): void => {
      if (!signal.aborted) setLatest({ key, pending });
    };
    const retry = (): void => setAttempt((count) => count + 1);
    const cancel = (): void => {
      show({ status: "canceled", retry });
      running.abort();
    };
    cancelRunning.current = cancel;
    const onProgress = (progress: number): void => show({ status: "working", progress, cancel });
    start(asked, { signal, onProgress }).then(
      (value) => {
        keep(key, value);
        show(done(value));
      },
      (error: unknown) => show({ status: "failed", ...paneFailureOf(error), retry }),
    );
    return () => {
      running.abort();
      setLatest(undefined);
    };
  }, [key, attempt]);

  if (!key) return IDLE;
  if (results.has(key)) return done(results.get(key) as R);
  if (latest?.key === key) return latest.pending;
  return { status: "working", cancel: () => cancelRunning.current?.() };
}
