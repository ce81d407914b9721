// Cuts each real series of a table to its last few months in turn, and scores its next year.
import { evaluate } from "../src/evaluate";
import { asColumn, serialAt } from "./data-sets";
import { hierarchies, type Hierarchy } from "./hierarchy-sets";
import { average } from "./scores";

const FIGURES = ["mean", "alone", "borrowing", "held alone", "held"] as const;
const LENGTHS = [5, 9, 15];
/** The lenders need no more, and cut series are few enough not to lend to each other. */
const [KEPT_MONTHS, TURNS] = [72, 4];

export function reportYoung(): void {
  for (const table of hierarchies().filter(({ period }) => period === 12)) {
    for (const length of LENGTHS) {
      const misses = Array.from({ length: TURNS }, (_, turn) =>
        missesOf(table, length, turn),
      ).flat();
      const figures = FIGURES.map(
        (name) => `${name} ${average(misses.map((each) => each[name])).toFixed(1)}%`,
      );
      console.log(`${table.name}, ${length} months`.padEnd(32), figures.join("  "));
    }
  }
}

/** Mean absolute percentage errors of the mean of its months, of ARIMA.FORECAST and of ARIMA.BY, and what their 95% limits held. */
function missesOf(
  { groups, length: end }: Hierarchy,
  length: number,
  turn: number,
): Record<(typeof FIGURES)[number], number>[] {
  const isCut = (group: number): boolean => group % TURNS === turn;
  const dateAt = (t: number): number => serialAt("2020-01-01", "month", t - end);
  const rows = groups.flatMap(({ keys, values }, group) =>
    values
      .map((value, t) => [keys.join(), value, dateAt(t)] as const)
      .slice(end - (isCut(group) ? length : KEPT_MONTHS), end),
  );
  const [keys, values, dates] = [0, 1, 2].map((i) => asColumn(rows.map((row) => row[i])));
  const long = evaluate("ARIMA.BY", keys, values, dates, 12).slice(1) as number[][];
  return groups.flatMap(({ values: all }, group) => {
    if (!isCut(group)) return [];
    const own = all.slice(end - length, end);
    const when = asColumn(own.map((_, t) => dateAt(end - length + t)));
    const alone = evaluate("ARIMA.FORECAST", asColumn(own), 12, null, when);
    const miss = (forecastAt: (lead: number) => unknown): number =>
      average(
        all
          .slice(end, end + 12)
          .map((actual, h) => 100 * Math.abs(Number(forecastAt(h)) / actual - 1)),
      );
    const held = (limitsAt: (lead: number) => number[]): number =>
      average(
        all
          .slice(end, end + 12)
          .map((actual, h) => (limitsAt(h)[0] <= actual && actual <= limitsAt(h)[1] ? 100 : 0)),
      );
    return {
      mean: miss(() => average(own)),
      alone: miss((lead) => alone[lead + 1][1]),
      borrowing: miss((lead) => long[12 * group + lead][2]),
      "held alone": held((lead) => alone[lead + 1].slice(3) as number[]),
      held: held((lead) => long[12 * group + lead].slice(4)),
    };
  });
}
