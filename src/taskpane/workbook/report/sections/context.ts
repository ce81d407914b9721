// What every section draws on, and the kinds of row that they share.
import type { Notation } from "../../number-formats";
import type { Style } from "../../sheet-plan";
import type { ReportRequest, SheetCell } from "../../types";
import type { Kept } from "../compute/kept";
import { COLORS, linesFor, PAGE_COLUMNS, STYLES } from "../layout";
import type { Shown } from "../plan/figures";
import type { Points } from "../plan/points";
import type { Cell, Chart, Row } from "../plan/section";
import type { SeriesList } from "../plan/series-list";
import type { Workings } from "../plan/workings";
import type { Year } from "../plan/year";
import { constant, type Live, when, type Words } from "../words/live";
import type { Voice } from "../words/sentences";

export interface Context {
  readonly request: ReportRequest;
  readonly workings: Workings;
  readonly series: SeriesList;
  readonly shown: Shown;
  readonly year?: Year;
  readonly points: Points;
  readonly voice: Voice;
  readonly kept?: Kept;
  /** Of the page's columns, in points. */
  readonly widths: readonly number[];
  /** Whether the page's rows no longer cover all that the formulas give. */
  readonly isBehind: Live<boolean>;
}

/** The width of an average letter, as a share of the font's size. */
const LETTER_WIDTH = 0.5;
const TEXT_SIZE = 10;
const LINE_SPACING = 1.3;
const MARGIN = 5;
/** Excel's tallest row. */
const MOST_POINTS = 409;
export const SIDE_CHART = { points: 135, columns: 5 };
/** Excel allows 255 characters in a formula's text, and names are only part of it. */
export const LONGEST_NAMES = 100;

/** Says something of the series shown, in its own notation where that is a rate among amounts. */
export function inVoice(context: Context, say: (voice: Voice) => Words): Words {
  const { series, voice, workings } = context;
  const notations = new Map(
    series.members.flatMap(({ rate }) => (rate ? [[JSON.stringify(rate), rate]] : [])),
  );
  return [...notations].reduce(
    (otherwise, [key, notation]) =>
      when(
        isRateShown(context, (rate) => JSON.stringify(rate) === key),
        workings.figure("In words", say({ ...voice, notation, isAveraged: true })),
        workings.figure("In words", otherwise),
      ),
    say(voice),
  );
}

export function isRateShown(
  { series: { members, picked } }: Context,
  isMeant: (rate: Notation) => boolean = Boolean,
): Live<boolean> {
  const places = members.flatMap(({ rate, position }) =>
    rate && isMeant(rate) ? position.value : [],
  );
  return {
    text: `ISNUMBER(XMATCH(${picked.text},{${[0, ...places].join()}}))`,
    value: places.includes(picked.value),
  };
}

/** Blank for as long as there is a reason not to show it. */
export function unless(reason: Words, { text, value }: Live<SheetCell>): Live<SheetCell> {
  return {
    text: `IF(${reason.text}="",IFERROR(${text},""),"")`,
    value: Number.isNaN(value) ? "" : value,
  };
}

interface Look extends Style {
  /** The lines that it may need tomorrow, since a merged cell cannot grow. */
  readonly lines?: number;
  readonly span?: number;
}

export function paragraph({ widths, request }: Context, said: Cell, look: Look = {}): Row {
  const { lines = 1, span = PAGE_COLUMNS, size = TEXT_SIZE, ...style } = look;
  const letters = widths.slice(0, span).reduce((a, b) => a + b) / (LETTER_WIDTH * size);
  const needed = Math.max(linesFor(String(said.value), letters), request.live ? lines : 1);
  return {
    cells: [{ ...said, span, style: { ...style, size } }],
    height: Math.min(MOST_POINTS, Math.ceil(needed * size * LINE_SPACING + MARGIN)),
  };
}

/** A paragraph about the series shown, whose words have a cell among the workings. */
export function saying(context: Context, label: string, said: Words, look?: Look): Row {
  const { shown, workings } = context;
  return paragraph(context, unless(shown.problem, workings.figure(label, said)), look);
}

export function heading(text: Words | string): Row {
  const cell = typeof text === "string" ? { value: text } : text;
  return { cells: [{ ...cell, style: STYLES.heading }], height: 21 };
}

/** The words lie under the chart, for those who cannot see it. */
export function chartCell({ name }: Chart, span: number): Cell {
  return { value: `Chart: ${name}`, span, style: { size: 9, color: COLORS.quiet } };
}

/** Words, with any chart beside them. */
export function illustrated(context: Context, label: string, said: Words, chart?: Chart): Row {
  if (!chart) return saying(context, label, said);
  const { cells, height = 0 } = saying(context, label, said, {
    span: PAGE_COLUMNS - SIDE_CHART.columns,
    isTop: true,
  });
  return {
    cells: [...cells, chartCell(chart, SIDE_CHART.columns)],
    chart,
    height: Math.max(height, SIDE_CHART.points),
  };
}

export function header(titles: readonly (Words | Cell | string)[]): Row {
  return {
    cells: titles.map((title, i): Cell => {
      const cell: Cell = typeof title === "string" ? { value: title } : title;
      return {
        ...cell,
        style: {
          ...STYLES.header,
          ...STYLES.band,
          ...(i === 0 && { align: "Left" }),
          ...cell.style,
        },
      };
    }),
  };
}

export const NOTHING = constant("");
