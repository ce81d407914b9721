// Fails if the default forecast has lost accuracy on a fixed sample of the sets. See docs/benchmarks.md.
import { scoreCounts } from "./counts";
import { DATA_SETS, type DataSetName, readDataSet, sampleOf } from "./data-sets";
import { average, score } from "./scores";

/** Lines in the sample, and the MASE that release 02b8db2 has on them. */
const FLOORS: Readonly<Partial<Record<DataSetName, readonly [lines: number, mase: number]>>> = {
  "m3-monthly": [250, 0.776],
  "m3-quarterly": [250, 1.09],
  "m3-yearly": [350, 2.564],
  "m4-yearly": [500, 2.963],
  "us-retail": [80, 1.188],
  "store-weekly": [484, 0.899],
  "m4-weekly": [60, 2.118],
  daily: [30, 0.752],
  "nn5-daily": [30, 0.56],
  "m4-hourly": [70, 0.775],
};
/** A sample is noisier than its set, so it may be this much worse. */
const ALLOWANCE = 1.01;
const LEAST_COVERAGE = 88;
/** The count model was built to reach these. */
const CAR_PARTS = { RMSSE: 0.6, totalLoss: 0.205 };

const parts = scoreCounts(readDataSet("car-parts"));
const holdsCounts = parts.RMSSE <= CAR_PARTS.RMSSE && parts.totalLoss <= CAR_PARTS.totalLoss;
console.log(
  "car-parts".padEnd(16),
  `RMSSE ${parts.RMSSE.toFixed(3)}, total's loss ${parts.totalLoss.toFixed(3)}`,
  holdsCounts ? "" : "BELOW THE FLOOR",
);
if (!holdsCounts) process.exitCode = 1;

for (const [set, [count, released]] of Object.entries(FLOORS)) {
  const name = set as DataSetName;
  const scores = sampleOf(name, count).map((line) => score(line, DATA_SETS[name]));
  const [mase, coverage] = (["MASE", "coverage"] as const).map((measure) =>
    average(scores.map((each) => each[measure])),
  );
  const holds = mase <= ALLOWANCE * released && coverage >= LEAST_COVERAGE;
  const figures = `MASE ${mase.toFixed(3)} against ${released}, coverage ${coverage.toFixed(1)}`;
  console.log(set.padEnd(16), figures, holds ? "" : "BELOW THE FLOOR");
  if (!holds) process.exitCode = 1;
}
