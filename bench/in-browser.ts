// Calls a formula of the built add-in in a browser of its own, with just enough of Office around it.

import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser } from "playwright-core";
import { readSite } from "../src/cli/package-files";
import { answerFrom } from "../src/cli/site-server";
import { launchBrowser } from "../test/e2e/support/browser";

export interface Run {
  /** As JSON. */
  readonly table: string;
  readonly wallSeconds: number;
  /** Of a second call on other data, where the threads outlive a call and so have compiled the code. */
  readonly secondCallSeconds?: number;
  /** Of all threads, those of the compiler and the garbage collector included. */
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

const pageFor = (cores: number): string => `<!doctype html><meta charset="utf-8"><script>
  Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} });
  const formulas = {};
  const Office = { actions: { associate() {} }, onReady() {}, context: { requirements: { isSetSupported: () => false } } };
  const CustomFunctions = { associate: (name, formula) => (formulas[name] = formula), Error, ErrorCode: {} };
  async function timed(name) {
    const began = performance.now();
    const table = await formulas[name](...args, {});
    return { wallSeconds: (performance.now() - began) / 1000, table: JSON.stringify(table) };
  }
</script><script src="functions.js"></script>`;

/** Both lists have every argument of the formula. */
export async function runInBrowser(
  name: string,
  args: unknown[],
  nextArgs: unknown[],
  cores: number,
): Promise<Run> {
  const site = new Map([...readSite(), ["bench.html", Buffer.from(pageFor(cores))]]);
  const server = createServer(answerFrom(site));
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/bench.html`);
    const call = async (given: unknown[]): Promise<Pick<Run, "table" | "wallSeconds">> => {
      await page.evaluate(`void (window.args = ${JSON.stringify(given)})`);
      return page.evaluate(`timed("${name}")`);
    };
    const first = { ...(await call(args)), ...(await usageOfPage(browser)) };
    return { ...first, secondCallSeconds: (await call(nextArgs)).wallSeconds };
  } finally {
    await browser.close();
    server.close();
  }
}

/** Of the busiest process, which holds the page and its workers. Only Linux tells its peak memory. */
async function usageOfPage(browser: Browser): Promise<Pick<Run, "cpuSeconds" | "peakMegabytes">> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const [{ id, cpuTime }] = processInfo.sort((a, b) => b.cpuTime - a.cpuTime);
  const file = `/proc/${id}/status`;
  const peak = existsSync(file) ? /VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8")) : null;
  return { cpuSeconds: cpuTime, peakMegabytes: Number(peak?.[1]) / 1024 };
}
