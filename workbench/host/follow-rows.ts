// Univer moves cells and formulas when rows or columns are inserted or deleted. This moves what the
// host keeps beside them, by the rule that Excel has for any reference.
import {
  InsertColMutation,
  InsertRowMutation,
  RemoveColMutation,
  RemoveRowMutation,
} from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import { book, type Sheet } from "../grid/grid";
import { moveTable, tables } from "../grid/tables";
import { charts } from "./charts";
import { definedNames } from "./names";
import { Range } from "./range";
import { lists } from "./validation";

const EDITS = {
  [InsertRowMutation.id]: ["Row", 1],
  [RemoveRowMutation.id]: ["Row", -1],
  [InsertColMutation.id]: ["Column", 1],
  [RemoveColMutation.id]: ["Column", -1],
} as const;

export function followRowsAndColumns(): void {
  book.onCommandExecuted(({ id, params }) => {
    if (!(id in EDITS)) return;
    const [line, sign] = EDITS[id];
    const [start, end] = [`start${line}`, `end${line}`] as const;
    const { subUnitId, range } = params as { subUnitId: string; range: IRange };
    const [at, count] = [range[start], range[end] - range[start] + 1];
    /** Undefined if nothing of it is left. */
    const moved = (area: IRange): IRange | undefined => {
      const shifted = (index: number, least: number): number =>
        index < at ? index : Math.max(least, index + sign * count);
      const [first, last] = [shifted(area[start], at), shifted(area[end], at - 1)];
      return first <= last ? { ...area, [start]: first, [end]: last } : undefined;
    };
    const isEdited = (sheet: Sheet): boolean => sheet.getSheetId() === subUnitId;

    for (const name of definedNames) if (name.sheetId === subUnitId) name.area &&= moved(name.area);
    for (const table of tables)
      if (isEdited(table.sheet)) moveTable(table, moved(table.area) ?? table.area);
    for (const chart of charts) {
      if (isEdited(chart.sheet)) chart.area = moved(chart.area) ?? chart.area;
      for (const { ranges } of chart.series.all) {
        for (const part of ["values", "categories"] as const) {
          const cells = ranges[part];
          if (cells && isEdited(cells.sheet))
            ranges[part] = new Range(cells.sheet, moved(cells.area) ?? cells.area);
        }
      }
    }
    const own = [...lists].filter(([key]) => key.startsWith(`${subUnitId}:`));
    for (const [key] of own) lists.delete(key);
    for (const [key, source] of own) {
      const [row, column] = key.split(":").slice(-2).map(Number);
      const cell = moved({ startRow: row, endRow: row, startColumn: column, endColumn: column });
      if (cell) lists.set(`${subUnitId}:${cell.startRow}:${cell.startColumn}`, source);
    }
  });
}
