import { type IRange, merge } from "@univerjs/presets";
import { book, type Sheet } from "../grid/grid";
import { found, invalidArgument, notImplemented } from "./errors";
import { Range } from "./range";

// Univer's free edition has no charts. These classes record what the add-in asks for, and
// page/draw-chart.ts draws it. A member that is not listed here cannot be set.

export const charts: Chart[] = [];

type SavedRange = { readonly sheetId: string; readonly area: IRange } | undefined;

export interface SavedChart {
  readonly sheetId: string;
  readonly look: object;
  readonly series: readonly { look: object; values: SavedRange; categories: SavedRange }[];
}

function saveRange(range: Range | undefined): SavedRange {
  return range && { sheetId: range.sheet.getSheetId(), area: range.area };
}

function restoreRange(saved: SavedRange): Range | undefined {
  const sheet = saved && book.getSheetBySheetId(saved.sheetId);
  return sheet ? new Range(sheet, saved.area) : undefined;
}

export class Charts {
  constructor(private readonly sheet: Sheet) {}

  add(type: string, data: Range): Chart {
    if (data.rowCount * data.columnCount > 1)
      throw notImplemented("guessing a chart's series from a block of cells");
    const chart = new Chart(this.sheet, type);
    chart.series.add("Series1").setValues(data);
    charts.push(chart);
    return chart;
  }

  get items(): Chart[] {
    return charts.filter(({ sheet }) => sheet.equalTo(this.sheet));
  }

  /** Not part of Excel's API. The copies show the same cells as the originals. */
  copyTo(sheet: Sheet): void {
    for (const chart of this.items) {
      const copy = new Chart(sheet, "");
      charts.push(Object.assign(copy, chart, { sheet, id: copy.id }));
    }
  }

  getItem(id: string): Chart {
    return found(charts.find((chart) => chart.id === id));
  }
}

export class Chart {
  readonly id = crypto.randomUUID();
  name = "";
  displayBlanksAs = "Zero";
  plotVisibleOnly = true;
  area: IRange = { startRow: 1, startColumn: 1, endRow: 15, endColumn: 7 };
  readonly title = { visible: true };
  readonly format = { border: new Line() };
  readonly axes = { categoryAxis: new Axis(), valueAxis: new Axis() };
  readonly series: SeriesList;
  readonly legend = {
    visible: false,
    position: "Right",
    legendEntries: { getItemAt: (index: number) => this.series.getItemAt(index).legendEntry },
  };

  constructor(
    readonly sheet: Sheet,
    type: string,
  ) {
    this.series = new SeriesList(this, type);
  }

  /** With `save`, not part of Excel's API. */
  static restore({ sheetId, look, series }: SavedChart): Chart {
    const chart = merge(new Chart(found(book.getSheetBySheetId(sheetId)), ""), look);
    for (const { look, values, categories } of series) {
      const { ranges } = merge(chart.series.add(""), look);
      Object.assign(ranges, { values: restoreRange(values), categories: restoreRange(categories) });
    }
    return chart;
  }

  save(): SavedChart {
    const { sheet, series, ...look } = this;
    return {
      sheetId: sheet.getSheetId(),
      look,
      series: series.all.map(({ name, chartType, markerStyle, format, legendEntry, ranges }) => ({
        look: { name, chartType, markerStyle, format, legendEntry },
        values: saveRange(ranges.values),
        categories: saveRange(ranges.categories),
      })),
    };
  }

  delete(): void {
    charts.splice(charts.indexOf(this), 1);
  }

  setPosition(start: Range, end: Range): void {
    this.area = { ...start.area, endRow: end.area.endRow, endColumn: end.area.endColumn };
  }
}

class SeriesList {
  readonly all: Series[] = [];

  constructor(
    private readonly chart: Chart,
    private readonly type: string,
  ) {}

  add(name: string): Series {
    const series = new Series(name, this.type, this.chart);
    this.all.push(series);
    return series;
  }

  getItemAt(index: number): Series {
    return found(this.all[index]);
  }
}

export class Series {
  readonly ranges: { values?: Range; categories?: Range } = {};
  markerStyle = "Automatic";
  readonly format = { fill: new Fill(), line: new Line() };
  readonly legendEntry = { visible: true };

  constructor(
    readonly name: string,
    public chartType: string,
    private readonly chart: Chart,
  ) {}

  get values(): Range | undefined {
    return this.plotted(this.ranges.values);
  }

  get categories(): Range | undefined {
    return this.plotted(this.ranges.categories);
  }

  delete(): void {
    const { all } = this.chart.series;
    all.splice(all.indexOf(this), 1);
  }

  setValues(values: Range): void {
    this.ranges.values = values;
  }

  setXAxisValues(categories: Range): void {
    this.ranges.categories = categories;
  }

  /** Excel leaves hidden columns out of a chart, unless it is told otherwise. */
  private plotted(range: Range | undefined): Range | undefined {
    return this.chart.plotVisibleOnly && range?.columnHidden ? undefined : range;
  }
}

class Fill {
  color = "#4472c4";

  clear(): void {
    this.color = "none";
  }

  setSolidColor(color: string): void {
    this.color = color;
  }
}

class Line {
  color = "#4472c4";
  private points = 2;

  get weight(): number {
    return this.points;
  }
  /** Excel takes whole numbers only: github.com/OfficeDev/office-js/issues/1533. */
  set weight(points: number) {
    if (!Number.isInteger(points)) throw invalidArgument("weight");
    this.points = points;
  }
}

class Axis {
  categoryType = "Automatic";
  baseTimeUnit = "Days";
  numberFormat = "General";
  tickLabelPosition = "NextToAxis";
  visible = true;
  readonly majorGridlines = { visible: true, format: { line: new Line() } };
}
