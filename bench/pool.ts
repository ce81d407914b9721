// One run of many series on some cores, from a cold start and in a process of its own.
// Usage: pool.ts add-in|command SERIES CORES

import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import type * as Threads from "../src/cli/threads";
import type * as InBrowser from "./in-browser";
import { productList } from "./workloads";

type Run = InBrowser.Run;

export interface PoolMeasurement extends Omit<Run, "table"> {
  /** Of the whole table, to the last digit. */
  readonly digest: string;
}

const load = createRequire(__filename);

async function viaCommand(count: number, threads: number): Promise<Run> {
  const args = productList(count);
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

function viaAddIn(count: number, cores: number): Promise<Run> {
  // Loaded only here, since Playwright would count towards the command's memory.
  const { runInBrowser } = load("./in-browser") as typeof InBrowser;
  const [[name, ...args], [, ...nextArgs]] = [productList(count), productList(count, count + 1)];
  return runInBrowser(name, args, nextArgs, cores);
}

async function measure([host, count, cores]: string[]): Promise<void> {
  const via = host === "command" ? viaCommand : viaAddIn;
  const { table, ...usage } = await via(Number(count), Number(cores));
  const digest = createHash("sha256").update(table).digest("hex");
  console.log(JSON.stringify({ ...usage, digest } satisfies PoolMeasurement));
}

void measure(process.argv.slice(2));
