// A sheet of the report is a list of sections, each of whole rows. No formula here refers to its own
// sheet, so a section can stand anywhere, and the user's rows can lie between and within them.
import { type Box, box } from "../../address";
import type { Style } from "../../sheet-plan";
import type { SheetCell } from "../../types";

export interface Cell {
  /** What it shows today. */
  readonly value: SheetCell;
  /** Its formula, without the equals sign. Absent for a constant. */
  readonly text?: string;
  /** What the formula spills to its right today. */
  readonly spill?: readonly SheetCell[];
  /** The columns that it takes, if it is merged. */
  readonly span?: number;
  readonly style?: Style;
}

export interface Row {
  /** The period or series that it is about. What the user writes beside it stays with that. */
  readonly key?: string | number;
  readonly cells: readonly Cell[];
  /** In points. */
  readonly height?: number;
  /** Lies over the last cell. */
  readonly chart?: Chart;
  /** Set if its formulas spill downwards: how many rows get its formats. It looks blank until they do. */
  readonly reach?: number;
}

export interface Section {
  /** Workbooks store it, in a name. */
  readonly id: string;
  /** None, where the section does not apply. */
  readonly rows: readonly Row[];
}

export interface Layout {
  readonly sections: readonly Section[];
  /** In points. */
  readonly widths: readonly number[];
}

export interface ChartSeries {
  readonly name: string;
  readonly kind: "Area" | "Column" | "Line";
  /** Absent for one that only carries the others. */
  readonly color?: string;
  readonly isBold?: boolean;
  readonly isUnlisted?: boolean;
}

export interface Chart {
  readonly name: string;
  /** Among the workings: a column of categories, and then one for each series. */
  readonly points: Box;
  readonly series: readonly ChartSeries[];
  readonly hasDateAxis: boolean;
  /** Without `amount` the chart has no scale. */
  readonly formats: { readonly amount?: string; readonly date: string };
}

/** Above a chart's points, a cell that holds a plain number for the chart to start from. */
export function seedOf({ points }: Chart): Box {
  return box(points.row - 3, points.column);
}
