// CPU time against R and npm's arima, and growth with the size of the data. See docs/benchmarks.md.
// Name parts to run only those: npm run bench -- races ets counts simd long cold gaps growth logs pool largest

import { execFileSync, spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import type { Measurement } from "./measure";
import type { PoolMeasurement } from "./pool";
import {
  FEW_GAPS,
  firstLines,
  GAP_TRIALS,
  GROWTH,
  LARGEST,
  LOGS,
  LONG_SETS,
  type Race,
  RACES,
  sampleOf,
} from "./workloads";

const SERIES_ROWS = [10_000, 100_000];
const LOG_ROWS = [100_000, 1_000_000];
const PRODUCTS = 1_000;
const TURNS = 3;
/** Both cores are seldom undisturbed at once. */
const POOL_TURNS = 5;

function measure(...args: (string | number)[]): Measurement {
  return runScript("measure.ts", args) as Measurement;
}

function runScript(file: string, args: (string | number)[], flags: string[] = []): unknown {
  const script = [...flags, "--require", "tsx/cjs", join(__dirname, file), ...args.map(String)];
  const output = execFileSync(process.execPath, script, { encoding: "utf8" });
  return JSON.parse(output.trim().split("\n").at(-1) ?? "");
}

/** Each setting's runs. They take turns, so that a busy spell does not fall on one alone. */
function inTurn<Run>(
  settings: readonly number[],
  turns: number,
  run: (setting: number) => Run,
): Run[][] {
  const byTurn = Array.from({ length: turns }, () => settings.map(run));
  return settings.map((_, i) => byTurn.map((runs) => runs[i]));
}

function timeR({ series, passes, ...rest }: Race): number {
  return runPeer({ ...rest, series: series(), passes: passes.r });
}

function runPeer(race: object): number {
  const input = JSON.stringify(race);
  try {
    return Number(
      execFileSync("Rscript", [join(__dirname, "peer.R")], { input, encoding: "utf8" }),
    );
  } catch (cause) {
    throw new Error("This needs R with the packages forecast and jsonlite.", { cause });
  }
}

const rounded = (value: number): number => Number(value.toPrecision(3));

function races(): Record<string, object> {
  const rows = Object.entries(RACES).map(([name, race]) => {
    const ours = measure("ours", name).milliseconds;
    const r = timeR(race);
    const npm = race.passes.npm && measure("npm", name).milliseconds;
    const row = { "ours ms": rounded(ours), "R ms": rounded(r), "R / ours": rounded(r / ours) };
    return [
      name,
      npm ? { ...row, "npm ms": rounded(npm), "npm / ours": rounded(npm / ours) } : row,
    ];
  });
  return Object.fromEntries(rows);
}

/** PYTHON names an interpreter that has statsforecast. Without one this part is skipped. */
function ets(): Record<string, object> {
  const name = "Automatic, M3 monthly";
  const { series, period, horizon } = RACES[name];
  const input = JSON.stringify({ series: series(), period, horizon });
  const python = process.env.PYTHON ?? "python3";
  if (spawnSync(python, ["-c", "import statsforecast"]).status !== 0)
    return { [name]: { skipped: `${python} has no statsforecast` } };
  const peer = Number(
    execFileSync(python, [join(__dirname, "peer.py")], { input, encoding: "utf8" }),
  );
  const ours = measure("ours", name).milliseconds;
  return {
    [name]: {
      "ours ms": rounded(ours),
      "AutoETS ms": rounded(peer),
      "AutoETS / ours": rounded(peer / ours),
    },
  };
}

function counts(): Record<string, object> {
  const [slow, usual] = ["car-parts", "m3-monthly"].map(
    (name) => measure("long", name).milliseconds,
  );
  return {
    "Slow mover": {
      ms: rounded(slow),
      "M3 monthly ms": rounded(usual),
      ratio: rounded(slow / usual),
    },
  };
}

/** Our side of the races, with WebAssembly and with the TypeScript loops that stand in for it. */
function simd(): Record<string, object> {
  const rows = Object.keys(RACES).map((name) => {
    const [used, hidden] = [[], ["--no-expose-wasm"]].map(
      (flags) => (runScript("measure.ts", ["ours", name], flags) as Measurement).milliseconds,
    );
    const row = { "SIMD ms": rounded(used), "TypeScript ms": rounded(hidden) };
    return [name, { ...row, ratio: rounded(hidden / used) }];
  });
  return Object.fromEntries(rows);
}

const long = (): Record<string, object> => againstStlf("long", Object.keys(LONG_SETS));
const cold = (): Record<string, object> => againstStlf("cold", ["daily", "hourly", "m4-weekly"]);

function againstStlf(kind: "long" | "cold", names: readonly string[]): Record<string, object> {
  const rows = names.map((name) => {
    const set = LONG_SETS[name];
    const { milliseconds, peakMegabytes } = measure(kind, name);
    const lines = kind === "cold" ? firstLines(set) : sampleOf(set);
    const stlf = runPeer({
      series: lines.map(({ train }) => train),
      horizon: lines.map(({ test }) => test.length),
      stlf: set.periods,
      cold: kind === "cold" || undefined,
      rounds: 1,
      passes: 1,
    });
    const row = {
      series: lines.length,
      "ours ms": rounded(milliseconds),
      "stlf ms": rounded(stlf),
      "ours / stlf": rounded(milliseconds / stlf),
      "peak MB": rounded(peakMegabytes),
    };
    return [name, row];
  });
  return Object.fromEntries(rows);
}

function gaps(): Record<string, object> {
  const rows = Object.keys(GAP_TRIALS).map((name) => {
    const [none, few] = inTurn(
      [0, FEW_GAPS],
      TURNS,
      (count) => measure("gaps", name, count).milliseconds,
    ).map((times) => Math.min(...times));
    const row = {
      "no gaps ms": rounded(none),
      [`${FEW_GAPS} gaps ms`]: rounded(few),
      ratio: rounded(few / none),
    };
    return [name, row];
  });
  return Object.fromEntries(rows);
}

const growth = (): Record<string, object> => growthOf(Object.keys(GROWTH), SERIES_ROWS);
const logs = (): Record<string, object> => growthOf(Object.keys(LOGS), LOG_ROWS);

function growthOf(names: readonly string[], sizes: readonly number[]): Record<string, object> {
  const [small, large] = sizes.map((size) => size.toLocaleString("en"));
  const rows = names.map((name) => {
    const [few, many] = sizes.map((count) => measure("growth", name, count));
    const row = {
      [`${small} ms`]: rounded(few.milliseconds),
      [`${large} ms`]: rounded(many.milliseconds),
      ratio: rounded(many.milliseconds / few.milliseconds),
      [`${small} MB`]: rounded(few.peakMegabytes),
      [`${large} MB`]: rounded(many.peakMegabytes),
    };
    return [name, row];
  });
  return Object.fromEntries(rows);
}

/** The one part that goes by the clock, so it needs a computer with nothing else to do. */
function pool(): Record<string, object> {
  const threads = Math.max(2, availableParallelism());
  const works = [
    [PRODUCTS, `${PRODUCTS} monthly series`],
    ["backtest", "Backtest of ten years of days, 40 origins"],
  ];
  const trials = works.flatMap((work) => ["add-in", "command"].map((host) => [...work, host]));
  const rows = trials.flatMap(([work, title, host]) => {
    const runs = inTurn(
      [1, threads],
      POOL_TURNS,
      (count) => runScript("pool.ts", [host, work, count]) as PoolMeasurement,
    );
    if (new Set(runs.flat().map(({ digest }) => digest)).size > 1)
      throw new Error(`The ${host}'s results differ.`);
    const fastest = runs.map((each) => each.sort((a, b) => a.wallSeconds - b.wallSeconds)[0]);
    const again = runs.map((each) => Math.min(...each.map((run) => run.secondCallSeconds ?? NaN)));
    return fastest.map(({ wallSeconds, cpuSeconds, peakMegabytes }, i) => [
      `${title}, ${host}, ${i === 0 ? "1 thread" : `${threads} threads`}`,
      {
        seconds: rounded(wallSeconds),
        "of 1 thread": rounded(wallSeconds / fastest[0].wallSeconds),
        "CPU seconds": rounded(cpuSeconds),
        "peak MB": rounded(peakMegabytes),
        ...(again[i] > 0 && {
          "2nd call": rounded(again[i]),
          "2nd, of 1 thread": rounded(again[i] / again[0]),
        }),
      },
    ]);
  });
  return Object.fromEntries(rows);
}

function largest(): Record<string, object> {
  const rows = Object.keys(LARGEST).map((name) => {
    const { milliseconds, peakMegabytes } = measure("largest", name);
    return [name, { seconds: rounded(milliseconds / 1000), "peak MB": rounded(peakMegabytes) }];
  });
  return Object.fromEntries(rows);
}

console.log(`${cpus()[0].model}, Node ${process.version}`);
const wanted = process.argv.slice(2);
for (const [name, part] of Object.entries({
  races,
  ets,
  counts,
  simd,
  long,
  cold,
  gaps,
  growth,
  logs,
  pool,
  largest,
})) {
  if (wanted.length === 0 || wanted.includes(name)) console.table(part());
}
