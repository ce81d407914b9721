import type { SeriesRequest } from "../../analysis/guide/series-request";
import { notationOf, valueFormat } from "../workbook/number-formats";
import { linesOf } from "../workbook/report/compute/data-arguments";
import type { ColumnRoles, Source } from "../workbook/types";
import { dateLinesOf, valueLinesOf } from "./roles";
import { optionText, type Reading } from "./wizard-state";

/** Some series of the source, as the worker's queries take them. */
export function seriesRequest(
  source: Source,
  roles: ColumnRoles,
  reading: Reading,
  values: readonly number[],
  isByGroup = false,
): SeriesRequest {
  const cells = (lines: readonly number[]): unknown =>
    lines.length > 0 ? linesOf(source, lines, roles.inRows).cells : undefined;
  // The pane sees blanks as blanks, so a zero is a zero unless the analyst says otherwise.
  const zeros = reading.zeros ?? "keep";
  // The steps study the sum of the groups.
  const duplicates = reading.duplicates ?? (roles.groups && !isByGroup ? "sum" : undefined);
  const options = optionText({ ...reading, zeros, duplicates });
  return {
    values: cells(valueLinesOf(source, roles, values)),
    dates: cells(dateLinesOf(roles)),
    inputs: cells(roles.inputs),
    ...(isByGroup && { groups: cells(roles.groups ?? []) }),
    isShownAsPercent: notationOf(valueFormat(source, { ...roles, values })).isPercent,
    // Messages then count rows as the sheet does, not from the top of the selection.
    source: roles.inRows
      ? undefined
      : { name: "sheet", rows: source.cells.map((_, i) => source.area.row + i + 1) },
    options: source.uses1904Dates ? `${options}; datesystem=1904` : options,
  };
}
