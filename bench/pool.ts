// One run of many series, or of a backtest, on some cores, from a cold start and in a process of its own.
// Usage: pool.ts add-in|command SERIES|backtest CORES

import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import type * as Threads from "../src/cli/threads";
import type * as InBrowser from "./in-browser";
import { asColumn } from "./data-sets";
import { seasonal } from "./series";
import { productList } from "./workloads";

type Run = InBrowser.Run;

export interface PoolMeasurement extends Omit<Run, "table"> {
  /** Of the whole table, to the last digit. */
  readonly digest: string;
}

const load = createRequire(__filename);

const BACKTEST = { days: 3_650, firstDay: 40_000, horizon: 28, options: "origins=40" };

/** @param turn Each has other data, so that no fit is cached. */
function callOf(work: string, turn: number): ReturnType<typeof productList> {
  if (work !== "backtest") return productList(Number(work), 1 + turn * Number(work));
  const values = asColumn(seasonal(BACKTEST.days, 7, 1 + turn));
  const dates = values.map((_, t) => [BACKTEST.firstDay + t]);
  return ["ARIMA.BACKTEST", values, BACKTEST.horizon, null, dates, null, BACKTEST.options];
}

async function viaCommand(work: string, threads: number): Promise<Run> {
  const args = callOf(work, 0);
  const compiled = load("../dist/lib/cli/threads.js") as typeof Threads;
  const [began, cpuBefore] = [performance.now(), process.cpuUsage()];
  const table = await compiled.runOnThreads({ name: "evaluate", args }, { threads });
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    wallSeconds: (performance.now() - began) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    table: JSON.stringify(table),
  };
}

function viaAddIn(work: string, cores: number): Promise<Run> {
  // Loaded only here, since Playwright would count towards the command's memory.
  const { runInBrowser } = load("./in-browser") as typeof InBrowser;
  const [[name, ...args], [, ...nextArgs]] = [callOf(work, 0), callOf(work, 1)];
  return runInBrowser(name, args, nextArgs, cores);
}

async function measure([host, work, cores]: string[]): Promise<void> {
  const via = host === "command" ? viaCommand : viaAddIn;
  const { table, ...usage } = await via(work, Number(cores));
  const digest = createHash("sha256").update(table).digest("hex");
  console.log(JSON.stringify({ ...usage, digest } satisfies PoolMeasurement));
}

void measure(process.argv.slice(2));
