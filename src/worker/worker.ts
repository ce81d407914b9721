import { failureOf } from "../engine/errors";
import type { PageMessage, WorkerMessage } from "./messages";
import { StepRunner } from "./jobs/run-step";

const PROGRESS_INTERVAL_MS = 50;

const runner = new StepRunner();

function send(message: WorkerMessage): void {
  self.postMessage(message);
}

self.onmessage = async ({ data: message }: MessageEvent<PageMessage>): Promise<void> => {
  if (message.type === "forget") return runner.forget(message.id);
  let lastReport = performance.now();
  const reply = await runner.run(message, (fraction) => {
    const now = performance.now();
    if (now - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = now;
    send({ type: "progress", fraction });
  });
  try {
    send(reply);
  } catch (error) {
    // A reply that cannot be copied would otherwise leave the page waiting.
    send({ type: "failure", ...failureOf(error) });
  }
};

/**
 * No event tells a page that its worker was killed. So the worker holds a lock for life, and the
 * page asks for the same lock. Where locks are refused, the page's timeouts have to notice.
 */
async function announceReady(): Promise<void> {
  try {
    const lifeLock = `arima-worker-${crypto.randomUUID()}`;
    await navigator.locks.request(lifeLock, () => {
      send({ type: "ready", lifeLock });
      return new Promise<never>(() => undefined);
    });
  } catch {
    send({ type: "ready" });
  }
}

void announceReady();
