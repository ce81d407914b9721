import { box } from "../../address";
import { HEADER_ROW, STYLES, widthOf } from "../layout";
import { roomFor } from "./spill";
import type { TableName, Workings } from "./workings";

const TITLES: Record<TableName, string> = {
  forecast: "Forecast",
  total: "Total",
  summary: "Summary",
  forecasts: "Forecast of every series",
  byPeriod: "Totals by calendar period",
  unplanned: "Forecast without the plan",
  unplannedTotal: "Total without the plan",
  effects: "Effects",
  warnings: "Warnings",
  patterns: "Patterns",
  outlook: "Outlook",
  notes: "Its notes, without the adjustments",
  components: "Components",
  history: "Recent history",
};

/** A live forecast has formats for two more levels. */
const SPARE_COLUMNS = 4;
const LONGEST_NAME = 40;

export function nameWidth(names: readonly unknown[]): number {
  const longest = names.reduce<number>((most, name) => Math.max(most, String(name).length), 0);
  return widthOf(Math.min(longest, LONGEST_NAME));
}

/** The add-in's tables, side by side. */
export function planTables(workings: Workings): void {
  const { plan, report, columns, formats, widths } = workings;
  for (const name of Object.keys(TITLES) as TableName[]) {
    const result = report.results[name];
    if (!result) continue;
    const [header, ...rows] = result.table;
    const left = columns[name];
    plan.text(box(HEADER_ROW - 1, left), TITLES[name], STYLES.heading);
    plan.formula(box(HEADER_ROW, left), result.text, result.table);
    workings.callCells.push(box(HEADER_ROW, left));
    // These two are sentences without a header.
    if (name === "warnings" || name === "patterns") continue;

    const grows = plan.isLive && name === "forecast";
    const rowCount = grows ? roomFor(rows.length) : Math.max(1, rows.length);
    const width = header.length + (grows ? SPARE_COLUMNS : 0);
    const { keys } = workings.table(name);
    plan.style(box(HEADER_ROW, left, 1, width), {
      ...STYLES.header,
      width: Math.max(widths.amount, widthOf(10)),
    });
    plan.style(box(HEADER_ROW, left, 1, header.length), STYLES.band);
    plan.style(box(HEADER_ROW + 1, left + keys, rowCount, width - keys), {
      numberFormat: formats.amount,
    });
    if (typeof header[keys] === "number") {
      plan.style(box(HEADER_ROW, left + keys, 1, width - keys), { numberFormat: formats.date });
    }
    header.forEach((title, offset) => {
      const [top, body] = [box(HEADER_ROW, left + offset), workings.place(name, offset, rowCount)];
      if (offset < keys || title === "Period" || title === "Effect") {
        plan.style(top, {
          align: "Left",
          width: nameWidth([title, ...rows.map((row) => row[offset])]),
        });
      } else if (["Date", "Obs", "From", "To"].includes(String(title))) {
        plan.style(body, { numberFormat: formats.date, width: widths.date });
      } else if (["Change", "Percent", "Chance"].includes(String(title)))
        plan.style(body, { numberFormat: "0.0%" });
      else if (title === "Standardized") plan.style(body, { numberFormat: "0.00" });
      else if (title === "Note") plan.style(top, { align: "Left" });
      else if (String(title).length > 12) plan.style(top, { width: widthOf(String(title).length) });
    });
  }
}
