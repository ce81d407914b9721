import { newState } from "../state/wizard-state";
import { type Box, box } from "./address";
import { setNames } from "./names";
import { freeSheetName } from "./new-sheet";
import { readCells } from "./read-cells";
import { readSource } from "./read-source";
import { CHART_NAMES, HEADER_ROW } from "./report/layout";
import { FAN } from "./report/plan/points";
import { listReports, loadRecords } from "./report/write/records";
import { addChart } from "./report/write/charts";
import { updateReport } from "./report/write/update-report";
import { writeReport } from "./report/write/write-report";
import { runInExcel } from "./run-in-excel";
import { CHECK_REPORTS, CHECK_SHEET } from "./saved-state";
import type { Rows } from "./sheet-plan";
import type { ReportRequest, ReportResult } from "./types";

/** The blank and the apostrophe make Excel quote it in the addresses that functions are given. */
const NAME = "ARIMA's check";
/** Its report is named after it. */
const OF_REPORT = / (forecast|workings)$/i;

const CHART_FRAME = box(0, 0, 11, 7);

/** What a check may read of cells. */
export type CellProperty = "values" | "text" | "formulas";

/** A sheet that "Check this Excel" works on. It touches no other but those of its report. */
export interface ScratchSheet {
  readonly name: string;
  /** Enters rows from a cell on, as typing would. */
  write(address: string, rows: Rows): Promise<void>;
  read(address: string, property: CellProperty): Promise<Rows>;
  /** Gives the table's name. */
  addTable(address: string): Promise<string>;
  addTableRow(table: string, row: Rows[number]): Promise<void>;
  /** Draws the report's chart of the seven columns from this one on. False if partly refused. */
  drawChart(column: number, rowCount: number): Promise<boolean>;
  calculatesManually(): Promise<boolean>;
  /** Writes or updates the report of a block whose values have the sheet's name as their header. */
  report(
    how: "write" | "update",
    at: Box,
    request: Omit<ReportRequest, "source">,
  ): Promise<ReportResult & { readonly page: ScratchSheet }>;
}

/** Adds a scratch sheet for the time of some work, and removes it whatever happens. */
export async function withScratchSheet<T>(work: (sheet: ScratchSheet) => Promise<T>): Promise<T> {
  await removeScratchSheets();
  const { name, active } = await runInExcel(async ({ workbook: { worksheets } }) => {
    const sheet = worksheets.getActiveWorksheet().load("id");
    const { items } = await loaded(worksheets.load("name"));
    const taken = items.map((each) => each.name.replace(OF_REPORT, ""));
    return { name: freeSheetName(NAME, taken), active: sheet.id };
  });
  await CHECK_SHEET.store(name);
  try {
    await runInExcel(async ({ workbook }) => void workbook.worksheets.add(name));
    return await work(scratchSheet(name));
  } finally {
    await removeScratchSheets().catch((cause: unknown) => {
      const message = `Excel could not remove the sheets that start with "${name}". Please delete them.`;
      throw new Error(message, { cause });
    });
    await onSheet(active, async (sheet) => sheet.activate());
  }
}

/** Also those of a check that was broken off by closing or reloading the add-in. */
export async function removeScratchSheets(): Promise<void> {
  const name = await CHECK_SHEET.load();
  if (name === undefined) return;
  await runInExcel(
    async ({ workbook: { worksheets } }) => {
      const { items } = await loaded(worksheets.load("name"));
      for (const sheet of items) if (sheet.name.replace(OF_REPORT, "") === name) sheet.delete();
    },
    { delayForCellEdit: true },
  );
  for (const record of await loadRecords(CHECK_REPORTS)) {
    const own = "data" in record && record.data.name;
    if (own)
      await runInExcel(({ workbook }) =>
        setNames(workbook, workbook.worksheets.getActiveWorksheet(), { [own]: undefined }),
      );
  }
  await CHECK_REPORTS.store(undefined);
  await CHECK_SHEET.store(undefined);
}

function onSheet<T>(name: string, work: (sheet: Excel.Worksheet) => Promise<T>): Promise<T> {
  return runInExcel((context) => work(context.workbook.worksheets.getItem(name)), {
    delayForCellEdit: true,
  });
}

async function loaded<T extends OfficeExtension.ClientObject>(object: T): Promise<T> {
  await object.context.sync();
  return object;
}

function scratchSheet(name: string): ScratchSheet {
  return {
    name,
    write: (address, rows) =>
      onSheet(name, async (sheet) => {
        const { rowIndex, columnIndex } = await loaded(
          sheet.getRange(address).load(["rowIndex", "columnIndex"]),
        );
        const range = sheet.getRangeByIndexes(rowIndex, columnIndex, rows.length, rows[0].length);
        range.formulas = rows.map((row) => [...row]);
      }),
    read: (address, property) =>
      onSheet(name, async (sheet) => {
        const range = sheet.getRange(address);
        // The other checks go on in an Excel that will not tell the types of its cells.
        const [cells] = property === "values" ? await readCells([range]).catch(() => []) : [];
        return cells?.values ?? (await loaded(sheet.getRange(address).load(property)))[property];
      }),
    addTable: (address) =>
      onSheet(name, async (sheet) => {
        const table = sheet.tables.add(sheet.getRange(address), true);
        return (await loaded(table.load("name"))).name;
      }),
    addTableRow: (table, row) =>
      onSheet(
        name,
        async (sheet) => void sheet.tables.getItem(table).rows.add(undefined, [[...row]]),
      ),
    drawChart: (column, rowCount) =>
      addChart(
        name,
        name,
        {
          name: CHART_NAMES.forecast,
          points: box(HEADER_ROW - 1, column, rowCount - (HEADER_ROW - 1), 1 + FAN.length),
          series: FAN,
          hasDateAxis: true,
          formats: { amount: "0", date: "mmm yyyy" },
        },
        CHART_FRAME,
      ),
    calculatesManually: () =>
      onSheet(name, async ({ context }) => {
        const application = await loaded(context.application.load("calculationMode"));
        return application.calculationMode === Excel.CalculationMode.manual;
      }),
    async report(how, at, request) {
      const source = await readSource({ area: { ...at, sheetName: name } });
      const asked = [
        { ...request, source },
        newState(source, request.roles),
        {},
        CHECK_REPORTS,
      ] as const;
      const [earlier] = await listReports(CHECK_REPORTS);
      const result = await (how === "write"
        ? writeReport(...asked)
        : updateReport(earlier.id, ...asked));
      return { ...result, page: scratchSheet(result.sheetName) };
    },
  };
}
