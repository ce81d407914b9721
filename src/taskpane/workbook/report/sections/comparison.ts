// What has moved since a forecast was kept. Only the periods that both cover are compared, and the
// groups that only one of them has are counted apart.
import { listInWords } from "../../../advice/wording";
import { sheetReference } from "../../address";
import type { SheetCell } from "../../types";
import { hasTotals } from "../compute/calls";
import { CLOSED, KEPT_HEADER, type KeptForecast, type KeptRow, originOf } from "../compute/kept";
import { CHART_NAMES, COLORS, KEY_JOINT, TOTAL } from "../layout";
import type { Chart, Row } from "../plan/section";
import type { Member } from "../plan/series-list";
import type { Line } from "../plan/spill";
import {
  constant,
  type Figure,
  isBelow,
  isSame,
  lines,
  minus,
  over,
  plus,
  size,
  unlessError,
  when,
  type Words,
  words,
} from "../words/live";
import { amount, change, counted, date, gap, signed } from "../words/live-text";
import { type Context, heading, illustrated, isRateShown, LONGEST_NAMES, NOTHING } from "./context";

const MOST_COMPARED = 3;
/** A sheet keeps 15 digits, so a move below this share of the total is none. */
const ROUNDING = 1e-10;
/** Periods that had happened when the forecast was kept, that have happened since, and that lie ahead. */
const SPANS = ["before", "since", "ahead"] as const;
type Span = (typeof SPANS)[number];

/** Sums over a span, of the groups that both forecasts have; and what the others add. */
type Sums = Record<
  "count" | "said" | "now" | "saidAdjustment" | "nowAdjustment" | "come" | "gone",
  Figure
>;

/** The latest for each month's data. What was kept from today's data matters only while nothing older does. */
export function worthComparing(
  all: readonly KeptForecast[],
  origin: SheetCell,
  unit = "",
): KeptForecast[] {
  const alike = all.filter((kept) => kept.unit === unit);
  const latest = alike.filter(
    (kept, i) => !alike.slice(i + 1).some((later) => originOf(later) === originOf(kept)),
  );
  const older = latest.filter((kept) => originOf(kept) !== origin);
  return (older.length > 0 ? older : latest).slice(-MOST_COMPARED).reverse();
}

export function comparisonRows(context: Context): Row[] {
  const { workings, shown, points, kept, year, voice, request, series } = context;
  const [[first]] = shown.rows;
  // The first period that has not wholly happened.
  const open = workings.figure("First open period", {
    text: `INDEX(${points.dates.text},IFERROR(XMATCH(${shown.future("1")},${points.dates.text},-1),1))`,
    value: points.dates.values.filter((day) => day <= first).at(-1) ?? points.dates.values[0],
  });
  const isShared = ({ rows }: KeptForecast): boolean =>
    rows.some((row) => points.dates.values.includes(row.date));
  const compared = worthComparing(kept?.forecasts.filter(isShared) ?? [], open.value, year?.unit);
  if (!kept || compared.length === 0) return [];
  const spanOf = (row: KeptRow): Span =>
    row.isClosed ? "before" : row.date < open.value ? "since" : "ahead";
  const apart = compared.flatMap((each, k) =>
    groupsApart(context, each, spanOf).map((entry) => ({ ...entry, key: `${k} ${entry.key}` })),
  );
  const table = workings.block(
    "apart",
    {
      "Groups apart": { text: "", values: apart.map(({ key }) => key) },
      Come: { text: "", values: apart.map(({ come }) => come) },
      Gone: { text: "", values: apart.map(({ gone }) => gone) },
    },
    Math.max(1, apart.length),
  );

  const key = workings.figure("Its name", series.keyOf());
  const unit = year?.unit ?? voice.unit;
  const show = (figure: Figure): Words => amount(figure, voice.notation);
  const stories = compared.map((each, k) => {
    const sum = summer(context, each, key, open.text, spanOf);
    const [before, since, ahead] = SPANS.map((span): Sums => {
      const [come, gone] = [table.Come, table.Gone].map(({ text, values }) =>
        apart.length === 0
          ? constant(0)
          : workings.figure("Apart", {
              text: `SUM((${table["Groups apart"].text}="${k} ${span} "&${key.text})*${text})`,
              value:
                values[apart.findIndex((entry) => entry.key === `${k} ${span} ${key.value}`)] ?? 0,
            }),
      );
      return {
        ...{ come, gone, count: sum(span, "1", () => 1) },
        said: minus(
          sum(span, "said", (row) => row.forecast),
          gone,
        ),
        now: minus(
          sum(span, "now", (_, now) => now),
          come,
        ),
        saidAdjustment: sum(span, "planned", (row) => row.adjustment),
        nowAdjustment: sum(span, "adjusted", (_, __, adjustment) => adjustment),
      };
    });
    const part = ({ count, ...sums }: Sums, which: string, outcome: string): Words => {
      const [said, now] = [sums.said, sums.now].map((total) =>
        workings.figure("Like for like", request.isAveraged ? over(total, count) : total),
      );

      const result = when(
        isSame(show(said), show(now)),
        "the same",
        words`${show(now)}, ${change(minus(now, said), said, voice.notation)}`,
      );
      return workings.figure(
        "In words",
        when(
          isBelow(0, count),
          words` For ${counted(count, unit)} ${which} it said ${show(said)}; ${outcome} ${result}.`,
          "",
        ),
      );
    };
    const day = date(constant(Math.floor(each.keptOn)), { ...voice.dates, detail: "day" }).value;
    const story = words`Forecast kept on ${day}.${part(since, "since", "the actual was")}${part(ahead, "still ahead", "it is now")}`;
    const said = when(isBelow(0, plus(since.count, ahead.count)), story, "");
    if (k > 0) return { said };
    const missWith = sum(
      "since",
      "(planned<>0)*ABS(now-said)",
      (row, now) => Number(row.adjustment !== 0) * Math.abs(now - row.forecast),
    );
    const missWithout = sum(
      "since",
      "(planned<>0)*ABS(now-said+planned)",
      (row, now) => Number(row.adjustment !== 0) * Math.abs(now - row.forecast + row.adjustment),
    );
    const helped = when(
      isBelow(0, plus(missWith, missWithout)),
      words`Your adjustments ${when(isBelow(missWith, missWithout), "helped", "hurt")}: the forecast missed by ${gap(missWith, voice.notation)} with them, and would have missed by ${gap(missWithout, voice.notation)} without.`,
      "",
    );
    const chart = request.isAveraged ? undefined : waterfall(context, before, since, ahead);
    return {
      said: lines([said, workings.figure("In words", helped), namesApart(context, each)]),
      chart,
    };
  });
  const all = unlessError(lines(stories.map(({ said }) => workings.figure("In words", said))), "");
  const said = when(isRateShown(context), "Rates are not compared. Pick an amount above.", all);
  return [heading("What has moved"), illustrated(context, "Comparison", said, stories[0].chart)];
}

/** Gives the sum of a term over a span of the kept rows of the series shown. */
function summer(
  { workings, points, kept }: Context,
  { keptOn, at, rows }: KeptForecast,
  key: Words,
  open: string,
  spanOf: (row: KeptRow) => Span,
): (
  span: Span,
  term: string,
  valueOf: (row: KeptRow, now: number, adjustment: number) => number,
) => Figure {
  const cells = (title: (typeof KEPT_HEADER)[number]): string =>
    sheetReference({ ...at, column: KEPT_HEADER.indexOf(title), sheetName: kept?.sheetName ?? "" });
  const found = (line: Line): string => `IFERROR(INDEX(${line.text},i),"")`;
  const names = [
    `i,XMATCH(${cells("Period")},${points.dates.text})`,
    `now,${found(points.amounts)}`,
    `adjusted,${points.adjustments ? `IFERROR(1*${found(points.adjustments)},0)` : 0}`,
    `said,${cells("Forecast")}`,
    `planned,${cells("Adjustment")}`,
    `own,ISNUMBER(now)*(IFERROR(ABS(${cells("Kept on")}-${keptOn}),1)<0.000001)*(${cells("Series")}&""=${key.text})`,
  ];
  const wasOpen = `(${cells("State")}<>"${CLOSED}")`;
  const tests = {
    before: `(1-${wasOpen})`,
    since: `${wasOpen}*(${cells("Period")}<${open})`,
    ahead: `${wasOpen}*(${cells("Period")}>=${open})`,
  };
  return (span, term, valueOf) =>
    workings.figure(`Kept, ${span}`, {
      text: `LET(${names.join()},SUM(IF(own*${tests[span]},${term},0)))`,
      value: rows.reduce((total, row) => {
        const i = points.dates.values.indexOf(row.date);
        const now = points.amounts.values[i];
        const counts = row.name === key.value && spanOf(row) === span && typeof now === "number";
        return counts
          ? total + valueOf(row, now, Number(points.adjustments?.values[i] ?? 0))
          : total;
      }, 0),
    });
}

function nameOf({ keys }: Member): string {
  return keys.join(KEY_JOINT);
}

/** The series that only today's forecast has, and those that only the kept one has. */
function changedSeries(
  { series }: Context,
  { rows }: KeptForecast,
): { come: Member[]; gone: string[] } {
  const [then, now] = [new Set(rows.map(({ name }) => name)), new Set(series.members.map(nameOf))];
  const isSum = (name: string): boolean => name.split(KEY_JOINT).includes(TOTAL);
  return {
    come: series.members.filter((member) => !member.isSum && !then.has(nameOf(member))),
    gone: now.size > 0 ? [...then].filter((name) => !now.has(name) && !isSum(name)) : [],
  };
}

function namesApart(context: Context, kept: KeptForecast): Words {
  const { come, gone } = changedSeries(context, kept);
  const said = (start: string, names: readonly string[]): Words =>
    names.length > 0
      ? constant(
          `${start}: ${names.join().length > LONGEST_NAMES ? `${names.length} series` : listInWords(names)}.`,
        )
      : NOTHING;
  const how = hasTotals(context.request) ? ", and counted apart" : "";
  return lines([
    said(
      `New since then${how}`,
      come.map(({ name }) => name),
    ),
    said(`No longer there${how}`, gone),
  ]);
}

/** For each total and span, what such groups add to it before any adjustment, as of this update. */
function groupsApart(
  context: Context,
  kept: KeptForecast,
  spanOf: (row: KeptRow) => Span,
): { key: string; come: number; gone: number }[] {
  const { series, workings, year, request, points } = context;
  if (!hasTotals(request)) return [];
  const { come, gone } = changedSeries(context, kept);
  const [history, forecast] = [workings.table("history"), workings.table("forecast")];
  const owners = forecast.names("").values;
  const amountOf = (member: Member, day: SheetCell): number => {
    const period = year?.periods.find((each) => each.date === day);
    if (year && period) {
      const [outlook, adjustment] = ["Outlook", "Adjustment"].map((header) =>
        Number(year.cell(header, period, member.position).value),
      );
      return outlook - adjustment;
    }
    const ahead = forecast.rows.find(
      (row, i) => owners[i] === nameOf(member) && row[forecast.keys] === day,
    );
    return (
      Number(
        ahead?.[forecast.keys + 1] ??
          history.rows[member.position.value - 1][history.header.indexOf(day)],
      ) || 0
    );
  };
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  return series.members
    .filter(({ isSum }) => isSum)
    .flatMap((total) => {
      const holds = (keys: readonly string[]): boolean =>
        total.keys.every((key, i) => key === TOTAL || key === keys[i]);
      const [added, lost] = [
        come.filter(({ keys }) => holds(keys)),
        gone.filter((name) => holds(name.split(KEY_JOINT))),
      ];
      if (added.length + lost.length === 0) return [];
      return SPANS.map((span) => {
        const rows = kept.rows.filter(
          (row) => spanOf(row) === span && points.dates.values.includes(row.date),
        );
        const days = rows.filter(({ name }) => name === nameOf(total)).map((row) => row.date);
        return {
          key: `${span} ${nameOf(total)}`,
          come: sum(added.flatMap((member) => days.map((day) => amountOf(member, day)))),
          gone: sum(
            rows
              .filter(({ name }) => lost.includes(name))
              .map((row) => row.forecast - row.adjustment),
          ),
        };
      });
    });
}

/** From the kept total to today's. The bars stand on a common base, so that small moves show. */
function waterfall(context: Context, before: Sums, since: Sums, ahead: Sums): Chart {
  const { workings, voice, year, shown } = context;
  const all = (pick: (sums: Sums) => Figure): Figure =>
    plus(pick(before), plus(pick(since), pick(ahead)));
  const adjusted = minus(ahead.nowAdjustment, ahead.saidAdjustment);
  const start = workings.figure(
    "Kept total",
    all(({ said, gone }) => plus(said, gone)),
  );
  const exact = ({ text, value }: Figure): Figure => ({
    text: `LET(x,${text},IF(ABS(x)<=${ROUNDING}*ABS(${start.text}),0,x))`,
    value: Math.abs(value) <= ROUNDING * Math.abs(start.value) ? 0 : value,
  });
  const [restated, beaten] = [before, since].map(({ now, said }) => minus(now, said));
  const isRestated = exact(restated).value !== 0;
  const moves = Object.entries({
    Restated: restated,
    Actuals: isRestated ? beaten : plus(restated, beaten),
    Forecast: minus(minus(ahead.now, ahead.said), adjusted),
    Adjustments: adjusted,
    Groups: minus(
      all(({ come }) => come),
      all(({ gone }) => gone),
    ),
  }).filter(
    ([name, { value }]) =>
      ({
        Restated: isRestated,
        Adjustments: year?.hasAdjustments || value !== 0,
        Groups: value !== 0,
      })[name] ?? true,
  );
  const steps = moves.map(([name, move]) =>
    workings.figure(`Moved by ${name.toLowerCase()}`, exact(move)),
  );
  const levels = [start];
  for (const step of steps)
    levels.push(workings.figure("Level", plus(levels[levels.length - 1], step)));
  const extreme = (name: "min" | "max", figures: readonly Figure[]): Figure => ({
    text: `${name.toUpperCase()}(${figures.map(({ text }) => text).join()})`,
    value: Math[name](...figures.map(({ value }) => value)),
  });
  const [lowest, highest] = [extreme("min", levels), extreme("max", levels)];
  const base = workings.figure(
    "Base of the bars",
    minus(lowest, extreme("max", [over(minus(highest, lowest), 2), over(size(highest), 1000)])),
  );
  const zero = constant(0);
  const end = (name: string, level: Figure): (Words | Figure)[] => [
    lines([constant(name), amount(level, voice.notation)]),
    zero,
    minus(level, base),
    zero,
    zero,
  ];
  const rows = [
    end("Kept", start),
    ...steps.map((step, i) => [
      lines([constant(moves[i][0]), signed(step, voice.notation)]),
      minus(extreme("min", levels.slice(i, i + 2)), base),
      zero,
      extreme("max", [step, zero]),
      extreme("max", [minus(0, step), zero]),
    ]),
    end("Now", levels[levels.length - 1]),
  ];
  const at = workings.place("steps", 0, rows.length);
  const isHidden = `(${shown.problem.text}<>"")+${isRateShown(context).text}`;
  workings.plan.formulas(
    at,
    rows.map((row) => row.map(({ text }, i) => `IF(${isHidden},${i ? 0 : '""'},${text})`)),
    rows.map((row) => row.map(({ value }) => value)),
  );
  return {
    name: CHART_NAMES.moved,
    points: { ...at, columnCount: rows[0].length },
    series: [
      { name: "Base", kind: "Column", isUnlisted: true },
      { name: "Total", kind: "Column", color: COLORS.faint, isUnlisted: true },
      { name: "Up", kind: "Column", color: COLORS.accent, isUnlisted: true },
      { name: "Down", kind: "Column", color: COLORS.warning, isUnlisted: true },
    ],
    hasDateAxis: false,
    formats: { date: "General" },
  };
}
