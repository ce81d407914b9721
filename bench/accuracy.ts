// Scores automatic forecasts on real series. See docs/benchmarks.md.
import { parseArgs } from "node:util";
import { scoreCounts } from "./counts";
import { type CountSetName, DATA_SETS, type DataSetName, readDataSet } from "./data-sets";
import { reportHierarchies, reportLargeTable } from "./hierarchy";
import { average, score, type Scores } from "./scores";
import { coverageOfTotals } from "./totals";
import { reportYoung } from "./young";

/** Sets that have reports of their own. */
const OWN_REPORTS: Readonly<Record<string, () => void>> = {
  "car-parts": () => reportCounts("car-parts"),
  hospital: () => reportCounts("hospital"),
  "pasta-counts": () => reportCounts("pasta-daily"),
  young: reportYoung,
  hierarchies: reportHierarchies,
  "large-table": reportLargeTable,
};

const { values: flags } = parseArgs({
  options: {
    model: { type: "string", multiple: true },
    set: { type: "string", multiple: true, default: Object.keys({ ...DATA_SETS, ...OWN_REPORTS }) },
    /** Leaves the seasonal period of undated series for the formula to detect. */
    detect: { type: "boolean", default: false },
    /** Scores only the odd or the even lines. */
    half: { type: "string" },
  },
});

function report(label: string, scores: readonly Scores[]): void {
  const figure = (name: keyof Scores, digits: number): string =>
    `${name} ${average(scores.map((each) => each[name])).toFixed(digits)}`;
  const figures = [figure("sMAPE", 2), figure("MASE", 3), figure("coverage", 1), figure("MSIS", 2)];
  console.log(label.padEnd(32), figures.join("  "));
}

function reportCounts(set: CountSetName | DataSetName): void {
  const figures = Object.entries(scoreCounts(readDataSet(set), flags.model?.[0]));
  console.log(set.padEnd(32), figures.map(([name, x]) => `${name} ${x.toFixed(3)}`).join("  "));
}

for (const set of flags.set as DataSetName[]) {
  if (set in OWN_REPORTS) {
    OWN_REPORTS[set]();
    continue;
  }
  const lines = readDataSet(set).filter(
    (_, i) => !flags.half || flags.half === (i % 2 ? "even" : "odd"),
  );
  for (const model of flags.model ?? (set.startsWith("m3") ? ["blend", "auto"] : ["blend"])) {
    report(
      `${set} ${model}`,
      lines.map((line) => score(line, DATA_SETS[set], model, "", flags.detect)),
    );
    if (set === "daily") {
      report(
        `${set} ${model} with holidays`,
        lines.map((line) => score(line, DATA_SETS[set], model, `holidays=${line.country ?? ""}`)),
      );
    }
    if (["m3-monthly", "us-retail", "store-weekly"].includes(set))
      console.log(`${set} ${model} totals`.padEnd(32), coverageOfTotals(lines, model));
  }
}
