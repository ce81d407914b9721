// The tables of several series, in the source's order with subtotals in place: their totals on the
// page, and all their periods on a sheet of its own.
import { NOTE_HEADER } from "../../../../tables/note-column";
import { notationOf } from "../../number-formats";
import type { Style } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import { hasTotals } from "../compute/calls";
import { COLORS, STYLES } from "../layout";
import { categories } from "../plan/points";
import type { Cell, Layout, Row } from "../plan/section";
import type { Member } from "../plan/series-list";
import { type Line, roomFor } from "../plan/spill";
import { asFigure, isEmpty, type Live, minus, over, times, when, type Words } from "../words/live";
import { isWithinYear } from "../words/sentences";
import { type Context, header, heading, unless } from "./context";
import { BEHIND } from "./opening";
import {
  limitTitles,
  type Table,
  TOTAL_STYLE,
  yearColumns,
  yearFigure,
  yearLabel,
} from "./period-table";

/** Over a year of days. */
const MOST_ACROSS = 400;
const NOTE_POINTS = 420;

interface Column {
  readonly title: Words | string;
  cell(member: Member): Cell;
}

function amountStyle({ workings }: Context, { rate }: Member): Style {
  if (rate === undefined) return { numberFormat: workings.formats.amount };
  return { numberFormat: rate.isPercent ? "0.0%" : "#,##0.00" };
}

function totalColumns(context: Context, hasLimits: boolean): Column[] {
  const { series, shown, request, year, workings } = context;
  const isAveraged = (member: Member): boolean =>
    !year && (request.isAveraged || member.rate !== undefined);
  const isPercent = (member: Member): boolean =>
    notationOf(amountStyle(context, member).numberFormat ?? "").isPercent;
  const figure = (name: string, member: Member): Live<SheetCell> => {
    const cell = series.cell(name, member.position);
    return isAveraged(member) ? over(asFigure(cell), shown.periods) : yearFigure(name, cell);
  };
  const inPoints = (difference: Live<SheetCell>): Cell => ({
    ...unless(shown.trouble, times(asFigure(difference), 100)),
    style: { numberFormat: '+0.0" points";-0.0" points";0.0" points"' },
  });
  const amounts = (name: string, title: Words | string = name): Column => ({
    title,
    cell: (member) =>
      name === "Gap" && isPercent(member)
        ? inPoints(figure(name, member))
        : {
            ...unless(shown.trouble, figure(name, member)),
            style: { ...amountStyle(context, member), bold: name === series.total },
          },
  });
  const [low, high] = limitTitles(
    year?.figures.level ?? workings.figure("Level of all", series.table.level),
  );
  // Beyond a year, the periods a year before are partly the forecast itself.
  const isFair = year ? undefined : isWithinYear(shown, request);
  const change: Column = {
    title: "Year on year",
    cell(member) {
      const [now, before] = [series.total, "Year Before"].map((name) =>
        asFigure(figure(name, member)),
      );
      const cell: Cell = isPercent(member)
        ? inPoints(minus(now, before))
        : {
            ...unless(shown.trouble, series.cell("Change", member.position)),
            style: { numberFormat: "+0.0%;-0.0%;0.0%" },
          };
      return isFair
        ? {
            ...cell,
            text: `IF(IFERROR(${isFair.text},FALSE),${cell.text},"")`,
            value: isFair.value ? cell.value : "",
          }
        : cell;
    },
  };
  const chance: Column = {
    title: "Chance",
    cell: (member) => ({
      ...unless(shown.trouble, figure("Chance", member)),
      style: { numberFormat: "0%" },
    }),
  };
  return [
    ...(year
      ? yearColumns(year, year.hasBudget).map((name) => amounts(name))
      : [amounts("Total", "Forecast")]),
    ...(year?.hasBudget ? [chance] : []),
    ...(hasLimits ? [amounts("Lower", low), amounts("Upper", high)] : []),
    change,
  ];
}

function rowOf({ series }: Context, member: Member, cells: readonly Cell[]): Row {
  const { name, position, isSum, rate } = member;
  const label: Cell = {
    text: `IFERROR(INDEX(${series.names.text},${position.text}),"")`,
    value: name,
    style: { align: "Left" },
  };
  const style = isSum && rate === undefined ? TOTAL_STYLE : {};
  return {
    key: name,
    cells: [label, ...cells].map((cell) => ({ ...cell, style: { ...cell.style, ...style } })),
  };
}

export function seriesTable(context: Context): Table {
  const { series, request, year } = context;
  const columns = totalColumns(context, !year?.hasBudget);
  const row = (member: Member): Row =>
    rowOf(
      context,
      member,
      columns.map(({ cell }) => cell(member)),
    );
  const lead = series.members[series.picked.value - 1];
  // A statement's bottom line keeps its place too.
  const isMoved = (member: Member): boolean => member === lead && lead.isSum && hasTotals(request);
  const title = year
    ? `${year.figures.label} by series`
    : `${request.isAveraged ? "Averages" : "Totals"} over the whole forecast`;
  return {
    head: [heading(title), header(["Series", ...columns.map((column) => column.title)])],
    total: lead.isSum ? [{ ...row(lead), key: undefined }] : [],
    rows: series.members.filter((member) => !isMoved(member)).map(row),
  };
}

/** Each series' forecasts along a row, under the dates of the series that the page opens with. */
function forecastsAcross({ workings, series, shown }: Context): {
  dates: Line;
  of(member: Member): Line;
} {
  const table = workings.table(workings.report.results.forecasts ? "forecasts" : "forecast");
  const [dates, forecasts, owners] = [table.column(0), table.column("Forecast"), table.names("i")];
  // Two columns may share a header, so a series also starts where the dates start again.
  const isStart = `(i=1)+(${owners.text}<>${table.names("j").text})+(INDEX(${dates.text},i)<=INDEX(${dates.text},j))`;
  const { Start } = workings.block(
    "names",
    {
      Start: {
        text: `LET(i,SEQUENCE(${table.count.text}),j,IF(i>1,i-1,1),FILTER(i,${isStart}>0))`,
        values: dates.values.flatMap((day, i) =>
          i === 0 || owners.values[i] !== owners.values[i - 1] || day <= dates.values[i - 1]
            ? i + 1
            : [],
        ),
      },
    },
    roomFor(series.members.length),
    2,
  );
  const count = shown.rows.length;
  const rowsOf = ({ position }: Member): string =>
    `INDEX(${Start.text},${position.text})-1+SEQUENCE(1,${count})`;
  const lead = `INDEX(${dates.text},${rowsOf(series.members[series.picked.value - 1])})`;
  const across = shown.rows.map(([day]) => day);
  return {
    dates: { text: lead, values: across },
    of(member) {
      const [start, end] = Start.values.slice(member.position.value - 1);
      const own = dates.values.slice(start - 1, end && end - 1);
      const last = `IFERROR(1/(1/INDEX(${Start.text},${member.position.text}+1))-1,${table.room})`;
      return {
        text: `LET(i,${rowsOf(member)},j,INDEX(i,1,1)-1+XMATCH(${lead},INDEX(${dates.text},i)),IF(j<=${last},INDEX(${forecasts.text},j),""))`,
        values: across.map((day) =>
          own.includes(day) ? forecasts.values[start - 1 + own.indexOf(day)] : "",
        ),
      };
    },
  };
}

export function periodsSheet(context: Context): Layout | undefined {
  const { series, shown, year, workings, request, voice, isBehind } = context;
  if (series.members.length === 0 || (!year && shown.rows.length > MOST_ACROSS)) return undefined;
  const spilled = ({ text, values: [value, ...spill] }: Line, style: Style): Cell => ({
    ...unless(shown.trouble, { text, value }),
    spill,
    style,
  });
  const across = year ? undefined : forecastsAcross(context);
  const dates = year
    ? year.periods.map((_, i) => yearLabel(context, year, i))
    : [
        spilled(categories(across?.dates ?? { text: "", values: [] }, voice), {
          numberFormat: workings.formats.date,
        }),
      ];
  const columns = totalColumns(context, true);
  const rows = series.members.map((member) => {
    const line = year?.line("Outlook", true, member.position) ?? across?.of(member);
    const row = rowOf(context, member, [
      ...(line ? [spilled(line, amountStyle(context, member))] : []),
      ...columns.map(({ cell }) => cell(member)),
    ]);
    const note = {
      ...unless(shown.trouble, series.cell(NOTE_HEADER, member.position)),
      style: { ...STYLES.note, align: "Left" as const },
    };
    return { ...row, cells: [...row.cells, note] };
  });
  const unit = year?.unit ?? request.unit ?? "period";
  const isApart = !year && Boolean(request.derived?.size);
  const about = year
    ? `Actuals, and from ${year.periods.find((period) => year.cell("Forecast", period).value)?.label ?? year.periods[0].label} on the forecast with any adjustments, as of the last update.`
    : isApart
      ? "Each line is forecast by itself. In a report on this year or next year, the subtotals are worked out from the lines."
      : "Forecasts.";
  const caption = when(isEmpty(shown.trouble), when(isBehind, BEHIND, about), shown.trouble);
  const { height, ...style } = STYLES.title;
  const title = {
    value: `${year?.figures.label ?? "Forecast"} by ${unit}`,
    style: { ...style, isParagraph: false },
  };
  const head = header([
    "Series",
    ...dates,
    ...columns.map((column) => column.title),
    { value: NOTE_HEADER, style: { align: "Left" } },
  ]);
  const count = (year?.periods.length ?? shown.rows.length) + columns.length;
  return {
    sections: [
      { id: "title", rows: [{ cells: [title], height }] },
      {
        id: "note",
        rows: [{ cells: [{ ...caption, style: { ...STYLES.note, color: COLORS.quiet } }] }],
      },
      { id: "head", rows: [head] },
      { id: "rows", rows },
    ],
    widths: [context.widths[0], ...Array(count).fill(context.widths[1]), NOTE_POINTS],
  };
}
