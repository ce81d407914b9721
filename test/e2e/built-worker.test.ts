import { describe, expect, inject, it } from "vitest";
import { SECTIONS } from "../../scripts/reference/entries";
import { readSite } from "../../src/cli/package-files";
import { evaluate } from "../../src/evaluate";
import { findExamples, readArgument } from "../docs/formula-examples";

const site = readSite(inject("addInFolder"));
const [, script] = [...site].find(([path]) => /^worker\.\w+\.js$/.test(path));
const ORIGIN = "https://example.com/";

const examples = Object.values(SECTIONS)
  .flatMap(Object.values)
  .flatMap((entry) => findExamples(entry.examples[0][0]));

/** The build replaces some of stdlib's functions with Math's, which may move the last digits. */
const nearly = (cell) =>
  typeof cell === "number"
    ? expect.toSatisfy((value) => Math.abs(value - cell) <= 1e-9 * Math.abs(cell))
    : cell;

describe("the built worker", () => {
  let answer;
  const loaded = [];
  const self = { postMessage: (message) => (answer = message), location: `${ORIGIN}worker.js` };
  const run = (code) =>
    new Function("self", "globalThis", "importScripts", "location", code.toString())(
      self,
      self,
      self.importScripts,
      self.location,
    );
  self.importScripts = (url) => {
    loaded.push(url);
    run(site.get(url.replace(ORIGIN, "")));
  };
  run(script);

  it.each(examples)("gives the library's table for $name", async ({ name, args }) => {
    const loadedBefore = loaded.length;
    const values = args.map(readArgument);
    const job = { kind: "formula", name, args: values };
    await self.onmessage({ data: { type: "run", id: 1, job, maySplit: false } });
    const value = evaluate(name, ...values).map((row) => row.map(nearly));
    expect(answer).toEqual({ type: "result", value });
    // The only request that a formula makes is for the add-in's own code, on first use.
    const chunk = {
      "ARIMA.BY": "groups",
      "ARIMA.OUTLOOK": "outlook",
      "ARIMA.EFFECTS": "identify",
      "ARIMA.RUN": "sas",
    }[name];
    expect(loaded.slice(loadedBefore)).toEqual(
      chunk ? [expect.stringMatching(`^https://example.com/${chunk}\\.\\w+\\.js$`)] : [],
    );
  });

  it.skipIf(process.env.ADDIN_MODE === "development")("has no network code", () => {
    expect(script.toString()).not.toMatch(/\b(fetch|XMLHttpRequest|WebSocket|EventSource)\b/);
  });
});
