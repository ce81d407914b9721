import { addressOf, rangeOf } from "../../address";
import { findNames } from "../../names";
import { BUSY, readCells } from "../../read-cells";
import { runInExcel } from "../../run-in-excel";
import type { ReportPlan } from "../plan/plan-report";
import { sectionName } from "./rows-sheet";

/** The pane has just computed every table, so the sheet's own calls should be quick. */
const PATIENCE_MILLISECONDS = 45_000;
const POLL_MILLISECONDS = 300;
/** Cells catch up one after another, so trouble counts only once it has been seen this often. */
const SIGHTINGS = 6;
/** Excel and the pane give the add-in the same numbers, so only rounding can differ. */
const TOLERANCE = 1e-6;

export const NOT_READY =
  "The report shows no forecast at present. Let it calculate, or update it, then try again.";
export const MANUAL =
  "This workbook calculates only when asked, so the report may be empty or out of date. Press F9, or choose Formulas > Calculation Options > Automatic.";
const UNKNOWN_NAME =
  "Excel shows #NAME?, so it has not loaded the add-in's formulas. Close and reopen Excel, and check that the add-in is installed only once.";
const STILL_BUSY =
  "Excel still shows #BUSY!. If that lasts, reopen the workbook. On the web, a very large result never arrives.";

export interface Reading {
  readonly isManual: boolean;
  /** Each formula that matters, with its address and any error that it shows. */
  readonly cells: readonly { readonly place: string; readonly error?: string }[];
  readonly total: unknown;
}

/**
 * Why the sheet does not show what was previewed, if it does not.
 *
 * @param isSteered Whether the report follows entries of the user's that the pane knows nothing of.
 */
export function troubleIn(
  { isManual, cells, total }: Reading,
  expected: number,
  isSteered: boolean,
): string | undefined {
  const showing = (name: string): string | undefined =>
    cells.find(({ error }) => error === name)?.place;
  const [spill, failed] = [showing("#SPILL!"), cells.find(({ error }) => error)];
  if (showing("#NAME?")) return UNKNOWN_NAME;
  if (isManual) return MANUAL;
  if (spill)
    return `${spill} shows #SPILL!, because something is in the way of its table. Move what is below it.`;
  if (showing(BUSY)) return STILL_BUSY;
  if (failed) return `${failed.place} shows ${failed.error}. Select that cell to read why.`;
  if (
    isSteered ||
    Number.isNaN(expected) ||
    Math.abs(Number(total) - expected) <= TOLERANCE * Math.abs(expected)
  )
    return undefined;
  return "The sheet's total is not the one that the pane worked out. If the data has just changed, update the report.";
}

/** Waits for the sheet to calculate, and says what is wrong with it. Canceling only ends the wait. */
export async function readBack(
  plan: ReportPlan,
  isSteered: boolean,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  let sightings = 0;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    const reading = await read(plan);
    const trouble = troubleIn(reading, plan.total.value, isSteered);
    const errors = reading.cells.flatMap(({ error }) => error ?? []);
    // On a large report the add-in's tables can be there long before the total that is read from them.
    const isAwaited =
      trouble !== undefined && errors.length === 0 && typeof reading.total !== "number";
    const isWaiting = !reading.isManual && (errors.includes(BUSY) || isAwaited);

    if (!isWaiting && (!trouble || ++sightings >= SIGHTINGS)) return trouble;
    if (signal?.aborted || Date.now() > deadline) return trouble;
    if (isWaiting) sightings = 0;
  }
}

function read({ names, callCells, page, total }: ReportPlan): Promise<Reading> {
  return runInExcel(
    async (context) => {
      const { worksheets, application } = context.workbook;
      const spilling = page.sections.filter(({ rows }) => rows[0]?.reach);
      const spills = await findNames(
        worksheets.getItem(names.page),
        spilling.map(({ id }) => sectionName(id)),
      );
      const areas = [
        ...callCells.map((at) => ({ ...at, sheetName: names.workings })),
        ...spills.flatMap((at) =>
          at
            ? Array.from({ length: at.columnCount }, (_, column) => ({
                ...at,
                column,
                columnCount: 1,
              }))
            : [],
        ),
      ];
      application.load("calculationMode");
      const [shown, ...cells] = await readCells([
        worksheets.getItem(names.workings).getRange(total.text.replace(/.*!/, "")),
        ...areas.map((area) => rangeOf(worksheets.getItem(area.sheetName), area)),
      ]);
      return {
        isManual: application.calculationMode === "Manual",
        cells: cells.map(({ values, hasErrors }, i) => ({
          place: addressOf(areas[i]),
          error: hasErrors ? String(values[0][0]) : undefined,
        })),
        total: shown.values[0][0],
      };
    },
    { delayForCellEdit: true },
  );
}
