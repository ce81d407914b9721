import { ArimaError } from "../../engine/errors";
import { note } from "../../engine/finding";
import { type Cell, isMissing, type Line, toGrid } from "../cells/cells";
import { isNumeric, toNumber } from "../cells/text-number";
import { isDateLike } from "../dates/date-column";
import { isScenarioLine } from "../dates/scenario-line";
import { isInputDatum } from "../periods/inputs";
import type { ReadingFinding } from "../reading-facts";
import type { ReadOptions, SeriesArguments } from "../series";
import { align, type Alignment, datesRunningOn, NEIGHBOURS, standsApart } from "./alignment";
import { asOf } from "./as-of";
import { type Block, blockOf, dateBlock, splitValues } from "./blocks";
import { isPercentHeader } from "./column-kinds";
import { type Extent, extentOf, isHeading, nameOf, namesOf } from "./headings";
import type { Body, Layout } from "./layout";
import { withoutNotes } from "./notes";
import { runsInRows, runsInRowsBeside } from "./orientation";
import { withActualsOnly } from "./scenarios";
import { unrollYearTable } from "./year-table";

const HEADER_YEARS = { first: 1900, last: 2100 };
/** With no dates to show it, a year is a header only this many ranges away from the values. */
const HEADER_YEAR_DISTANCE = 5;
/** Numbers that differ by less than this share are of one size. */
const LIKE_SIZE = 0.2;

/** Finds which way the arguments run and where their headers end, and lines them up. */
export function readLayout(args: SeriesArguments, options: ReadOptions): Layout {
  const layout = wholeLayout(args, options);
  return options.asof === undefined ? layout : asOf(layout, options.asof, options);
}

function wholeLayout(args: SeriesArguments, { duplicates }: ReadOptions): Layout {
  const findings: ReadingFinding[] = [];
  const [valueGrid, dateGrid, inputGrid] = (["values", "dates", "inputs"] as const).map((name) =>
    toGrid(args[name], name),
  );
  const unrolled = dateGrid.height + inputGrid.height === 0 && unrollYearTable(valueGrid);
  if (unrolled) return unrolled;
  const givenDates = dateGrid.height > 0 ? dateBlock(dateGrid, findings) : undefined;
  const inRows = givenDates
    ? runsInRowsBeside(valueGrid, givenDates.lines[0].length, givenDates.inRows)
    : runsInRows(valueGrid);
  const {
    values: selected,
    dates: ownDates,
    labels,
  } = splitValues(blockOf(valueGrid, inRows, "values"), givenDates?.lines[0], findings);
  const dates = givenDates ?? ownDates;
  const isCounted = duplicates === "count";
  const values = isCounted ? oneForEachRow(dates) : selected;
  const extent = extentOf(values.lines, values.size, isNumeric);
  const inputs =
    inputGrid.height > 0
      ? blockOf(inputGrid, runsInRowsBeside(inputGrid, extent.end, inRows), "inputs")
      : undefined;

  const sharesRows = dates === ownDates || args.source !== undefined || isCounted;
  const byDates = dates && alignDates(extent, dates, sharesRows);
  const head = byDates?.top ?? undatedTop(extent);
  const below = { ...extent, head, first: Math.max(extent.first, head) };
  const byInputs =
    inputs && align(below, extentOf(inputs.lines, inputs.size, isInputDatum), "inputs");
  const top = Math.max(head, byInputs?.top ?? 0);

  if (top > 1)
    findings.push(note("skipped-headers", { count: top, line: inRows ? "column" : "row" }));
  if (top > 0 && isNumeric(values.lines[0]?.[top - 1])) {
    findings.push(note("numeric-header", { header: String(values.lines[0][top - 1]) }));
  }
  if (byDates?.shift) findings.push(note("lined-up", { argument: "dates" }));
  if (byInputs?.shift) findings.push(note("lined-up", { argument: "inputs" }));
  const names = namesOf(values.lines, top, byDates?.shift ? [] : dates?.lines[0]);
  // The unit may have a row of its own, below the name.
  const arePercent = values.lines.map(
    (line, i) =>
      (args.isShownAsPercent === true && !isCounted) ||
      [names[i], line[top - 1]].some((cell) => typeof cell === "string" && isPercentHeader(cell)),
  );
  const dateTop = top + (byDates?.shift ?? 0);
  const read = withoutNotes({
    values: { ...bodyOf(values, top, "values", args), names, arePercent },
    dates: dates && bodyOf(dates, dateTop, "dates", args),
    inputs: inputs && bodyOf(inputs, top + (byInputs?.shift ?? 0), "inputs", args),
    labels: labels?.lines[0].slice(top),
    items: dates?.items?.slice(dateTop),
    findings,
  });
  if (!read.dates) return read;
  const slips = sharesRows ? [] : datesRunningOn(read, read.dates);
  const layout = { ...read, findings: [...read.findings, ...slips] };
  const isScenario = read.labels && isScenarioLine(read.labels, read.dates.lines[0]);
  const tags = isScenario ? read.labels : dates?.tags?.slice(dateTop);
  return tags ? withActualsOnly(layout, read.dates, tags) : layout;
}

/** Counting rows is adding up a 1 for each, whatever the values hold. */
function oneForEachRow(dates: Block | undefined): Block {
  if (!dates) {
    throw new ArimaError(
      "BAD_DATES",
      "dates is empty, so no rows can be counted. Select the column that gives each row's date.",
    );
  }
  const [line] = dates.lines;
  const { head } = extentOf([line], 0, isDateOrTotal);
  const ones = line.map((cell, row) =>
    row < head ? (row === head - 1 ? "Count" : null) : isMissing(cell) || cell === 0 ? null : 1,
  );
  return { ...dates, lines: [ones], positions: [0] };
}

/** The first row of data in a table whose dates and values are known to share their rows. */
export function tableTop(values: Extent, dates: Line): number {
  const { head } = extentOf([dates], dates.length, isDateOrTotal);
  return isHeading(dates[values.head - 1], isDateOrTotal) ||
    dates.findIndex(isDateLike) >= values.head
    ? Math.max(head, values.head)
    : head;
}

function isDateOrTotal(cell: Cell | undefined): boolean {
  // A zero is a blank as desktop Excel passes it.
  return (cell !== 0 && isDateLike(cell)) || /^(grand )?total$/i.test(String(cell));
}

function alignDates(values: Extent, dates: Block, sharesRows: boolean): Alignment {
  if (sharesRows) return { shift: 0, top: tableTop(values, dates.lines[0]) };
  return align(values, extentOf(dates.lines, dates.size, isDateOrTotal), "dates");
}

/** Without dates to show where the data starts, only the numbers' sizes can. */
export function undatedTop(extent: Extent): number {
  const { lines, head, first } = extent;
  if (startsWithYear(extent)) return first + 1;
  // Under a header, "about 17" among values near 17 is a bad cell and no second header.
  const isSpoiledValue = (line: Line): boolean => {
    const [above, text, ...below] = line.slice(head - 2, head + NEIGHBOURS);
    const number = toNumber(/\d[\d.,]*/.exec(String(text))?.[0]);
    const sizes = below.map((cell) => Math.abs(toNumber(cell)));
    return (
      isHeading(above) &&
      sizes.some((size) => Math.abs(number - size) < LIKE_SIZE * size) &&
      !isHeaderYear(number)
    );
  };
  return head >= 2 && lines.length === 1 && isSpoiledValue(lines[0]) ? head - 1 : head;
}

function isHeaderYear(value: number): boolean {
  return Number.isInteger(value) && value >= HEADER_YEARS.first && value <= HEADER_YEARS.last;
}

function startsWithYear({ lines, head, first }: Extent): boolean {
  const apart = (line: Line): boolean => standsApart(line, first, HEADER_YEAR_DISTANCE);
  return (
    head === 0 &&
    lines.length > 0 &&
    lines.every((line) => isHeaderYear(toNumber(line[first])) && apart(line))
  );
}

function bodyOf(
  { lines, positions, inRows, size }: Block,
  top: number,
  name: string,
  { source }: SeriesArguments,
): Body {
  const place = (row: number): string =>
    `${inRows ? "column" : "row"} ${source?.rows[top + row] ?? top + row + 1}`;
  return {
    lines: top === 0 ? lines : lines.map((line) => line.slice(top)),
    names: lines.map((line) => nameOf(line, top)),
    positions,
    top,
    inRows,
    size: size - top,
    place,
    where: (row) => `${source?.name ?? name} ${place(row)}`,
  };
}
