// Which cells of a budget hold its amounts, and which their dates and names.
import { ArimaError } from "../../engine/errors";
import { counted } from "../../engine/wording";
import { type Grid, type Line, linesOf, toGrid } from "../cells/cells";
import { isNumeric } from "../cells/text-number";
import { readAxis } from "../dates/axis";
import { isDateText } from "../dates/date-column";
import { findDateLines, isHeadedAsDates } from "../dates/recognize";
import { plainFiscal } from "../dates/typed-date";
import { readKeyColumns } from "../groups/key-columns";
import { BLANK_KEY } from "../groups/long-table";
import { foldKey } from "../groups/partition";
import { isAmountHeader, isPlanHeader, isPlanWord } from "../layout/column-kinds";
import { isHeading, namesOf } from "../layout/headings";
import type { Body, Layout } from "../layout/layout";
import { runsInRows } from "../layout/orientation";
import { filledOutline } from "../layout/outline";
import type { GroupArguments } from "../read-groups";
import { keyColumnOf, type PlanKeys, planKey } from "./plan-keys";

/** What a budget is read beside. */
export interface BudgetedTable {
  readonly args: GroupArguments;
  readonly headers: readonly string[];
  /** Of each series, where there are no groups. */
  readonly names: readonly string[];
  /** The first day of the outlook's year. */
  readonly start: number;
  /** The first day of the period so many after the one that holds a day. */
  dayAfter(day: number, periods: number): number;
}

/** Lines of amounts, and what each of their rows is for. */
export interface Shape {
  readonly lines: readonly Line[];
  readonly top: number;
  /** Whether the lines are rows of the range. */
  readonly inRows: boolean;
  /** Absent where the amounts are the year's. */
  readonly dates?: Line;
  /** Whether rows past the last date are the periods after it. */
  readonly runsOn?: boolean;
  /** Null for a line that is no budget. `row` counts from `top`, as it does in `dates`. */
  keysAt(line: number, row: number): PlanKeys | null;
}

const CURE =
  "Select the same cells as for values, or a table with headers and dates such as Jan 2025.";

/** With dates or names of its own, down or across. */
export function ownTable(grid: Grid, table: BudgetedTable, { values }: Layout): Shape | undefined {
  const { headers, names } = table;
  if (grid.width === 1 || grid.height === 1) return undefined;
  const isLong = linesOf({ ...grid, height: 1 }, true)[0].every(
    (cell) => !isNumeric(cell) && !isDateText(cell),
  );
  const inRows = !(isLong && grid.width === 2) && runsInRows(grid);
  const all = linesOf(grid, inRows);
  // After a year and a month, small amounts would pass for days.
  const found = findDateLines(all).filter(
    (line, i) => i === 0 || !isPlanWord(`${all[line][0]}`) || !all[line].some(isNumeric),
  );
  const dated = found.length > 0 ? found : [all.findIndex(isHeadedAsDates)].filter((i) => i >= 0);
  // Amounts that rise evenly can pass for dates.
  const isAmounts = (line: Line): boolean => !isHeadedAsDates(line) && !line.some(isDateText);
  if (all.length === values.lines.length && dated.some((i) => isAmounts(all[i]))) return undefined;
  const axis = readAxis(dated.map((i) => all[i]));
  // Without any date, the first row is still the header.
  const top = axis
    ? Math.abs(axis.dates.findIndex((cell) => isDateText(plainFiscal(cell)) || isNumeric(cell)))
    : 1;
  const rest = all.filter((line, i) => !dated.includes(i) && line.length > top);
  const keyLines = headers.map((_, column) =>
    inRows ? undefined : rest.find((line) => keyColumnOf(line[top - 1], headers) === column),
  );
  const isText = (line: Line): boolean => !line.slice(top).some(isNumeric);
  if (headers.length === 1 && names.length !== 1 && !inRows) keyLines[0] ??= rest.find(isText);
  if (!axis && !keyLines.some(Boolean)) return undefined;

  const amounts = rest.filter((line) => !keyLines.includes(line) && !isText(line));
  const own = namesOf(amounts, top, axis?.dates).map((name) => name ?? "");
  const plans = amounts.filter((_, i) => isPlanHeader(own[i]));
  const known = new Set(names.map(foldKey));
  const isWide =
    !keyLines.some(Boolean) &&
    (names.length === 1
      ? plans.length === 0 && amounts.length > 1
      : own.some((name) => known.has(foldKey(name))) ||
        !own.some((name) => isPlanHeader(name) || isAmountHeader(name) || name === "") ||
        (inRows && amounts.length > 1));
  const [lines = []] = isWide
    ? [amounts]
    : [amounts, plans, amounts.filter((_, i) => /budget/i.test(own[i]))].filter(
        ({ length }) => length === 1,
      );
  if (lines.length === 0)
    throw fault(
      `budget has ${counted(amounts.length, "column")} of amounts. Head one of them Budget.`,
    );
  const rows = [...lines[0].keys()].slice(top);
  const filled = keyLines.map((line) => line && (filledOutline(line, rows) ?? line));
  const corner = axis?.dates.slice(0, top).map((cell) => keyColumnOf(cell, headers)) ?? [];
  const ofLines = lines.map((line, i) =>
    headers.map((_, column) => {
      if (headers.length === 1) return planKey(own[i]);
      return planKey(line[corner.some((at) => at >= 0) ? corner.indexOf(column) : column]);
    }),
  );
  const tags = axis?.tags?.map((tag) => isPlanWord(String(tag)));
  return {
    ...{ lines, top, inRows, dates: axis?.dates.slice(top) },
    keysAt: (line, row) => {
      if (tags?.includes(true) && !tags[top + row]) return null;
      return isWide ? ofLines[line] : filled.map((keys) => planKey(keys?.[top + row]));
    },
  };
}

/** Cell for cell beside the values, or one figure for the year beside each series. */
export function besideValues(grid: Grid, { args, names }: BudgetedTable, layout: Layout): Shape {
  const { values, dates = values } = layout;
  const { inRows } = values;
  const across = ({ fullHeight, fullWidth }: Grid): number => (inRows ? fullHeight : fullWidth);
  const along = inRows ? grid.fullWidth : grid.fullHeight;
  const lines = linesOf(grid, inRows);
  const isYears = names.length > 1 && along === 1;
  const filled = values.lines.reduce((most, { length }) => Math.max(most, length), 0);
  if (!isYears && along < filled)
    throw fault(
      `budget has ${counted(along, inRows ? "column" : "row")}, and values has ${values.top + filled}. ${CURE}`,
    );
  const top = isYears ? 0 : topOf(lines, along, values, dates);
  const shape = { lines, top, inRows, dates: isYears ? undefined : dates.lines[0], runsOn: true };

  // Lines of dates or labels that were selected with the values are not counted in their positions.
  const given = toGrid(args.values, "values");
  const spare = (inRows ? given.height : given.width) - 1 - (values.positions.at(-1) ?? 0);
  const shift = across(grid) - across(given) + spare;
  const own = namesOf(lines, top).map((name) =>
    names.find((each) => foldKey(each) === foldKey(name ?? "")),
  );
  const isByName = names.length > 1 && own.every((name, i) => name ?? lines[i].length === 0);
  if (!isByName && ![0, spare, Number(isYears)].includes(shift))
    throw fault(
      `budget has ${counted(across(grid), inRows ? "row" : "column")}, and values has ${across(given)}. ${CURE}`,
    );
  const groups = toGrid(args.groups, "groups");
  if (groups.height > 0 || layout.items) {
    const rows = [...dates.lines[0].keys()].filter((row) => dates.lines[0][row] !== null);
    const keys =
      layout.items && groups.height === 0
        ? [layout.items.map(planKey)]
        : readKeyColumns(groups, layout, dates).map(
            (column) => filledOutline(column.keys, rows) ?? column.keys,
          );
    const keysAt = (line: number, row: number): PlanKeys | null =>
      line === shift ? keys.map((column) => column[row] ?? BLANK_KEY) : null;
    return { ...shape, runsOn: false, keysAt };
  }
  const keys = lines.map((_, i) =>
    isByName ? own[i] : names[values.positions.indexOf(i - shift)],
  );
  return { ...shape, keysAt: (line) => (keys[line] === undefined ? null : [keys[line]]) };
}

/** How many cells of headers a budget has: as many as a range of its size, unless its cells deny it. */
function topOf(lines: readonly Line[], size: number, values: Body, dates: Body): number {
  const hasHeading = (row: number): boolean =>
    lines.some((line) => isHeading(line[row]) && !isDateText(line[row]));
  const twin = [dates, values].find((body) => body.top + body.size === size);
  const top = twin?.top ?? values.top;
  if (hasHeading(0)) return hasHeading(top - 1) ? top : Math.max(1, twin?.top ?? 0);
  const hasFigures = lines.some((line) => isNumeric(line[top - 1]) && line[top - 1] !== 0);
  if (twin) return hasFigures && !isNumeric(values.names[0]) ? 0 : top;
  return hasFigures || size === dates.size || size === values.size ? 0 : top;
}

function fault(message: string): ArimaError {
  return new ArimaError("BAD_ARGUMENT", message);
}
