import type { JobControls } from "../../../../worker/pool/job-queue";
import { listInWords } from "../../../advice/wording";
import type { WizardState } from "../../../state/wizard-state";
import { type Box, box, rangeOf } from "../../address";
import { readValues } from "../../fill-sheet";
import { hashOf } from "../../hash";
import { freeSheetNames, show } from "../../new-sheet";
import { nameData } from "../../read-source";
import { runInExcel } from "../../run-in-excel";
import { REPORTS } from "../../saved-state";
import type { ReportRequest, ReportResult, Setting, SheetCell } from "../../types";
import { Calls } from "../compute/calls";
import { computeReport } from "../compute/compute-report";
import { SETTINGS, TEXT_WIDTH } from "../layout";
import { PICK_ROW, planReport, type ReportPlan } from "../plan/plan-report";
import type { Layout } from "../plan/section";
import { settingsOf } from "../plan/settings";
import { requireReport } from "./adopt";
import { drawCharts } from "./charts";
import { readKept } from "./kept-forecasts";
import { markOf } from "./marks";
import { readBack } from "./read-back";
import { type ReportRecord, saveRecord } from "./records";
import { type FoundSheet, type Revision, reviseRows } from "./revise-rows";
import { findSections, recordsOf } from "./rows-sheet";
import {
  cellOf,
  findCells,
  isAsMarked,
  isWithin,
  keyOf,
  marksOf,
  placeOf,
  plannedKeys,
  reviseCells,
  SETTING_KEYS,
  writeWorkings,
} from "./workings-sheet";
import { finishSheets, noteWorkings, recordFrom, sheetNamesFor, writeRows } from "./write-report";

/** With more of our own cells changed than this, rows or columns of the workings have been moved. */
const MOST_OVERWRITTEN = 4;
const MOST_PLACES_NAMED = 4;

const UNFINISHED = "The last update of this report did not finish. Press Update report.";

type RowsRecord = ReportRecord["page"];

/** The report's sheets as they are. One that has been deleted has no name, nor have rearranged workings. */
interface Inspection {
  readonly names: Partial<ReportPlan["names"]> & { readonly page: string };
  readonly rearranged?: string;
  /** What the settings' cells hold. */
  readonly settings: Partial<Record<Setting, SheetCell>>;
}

function inspect(record: ReportRecord): Promise<Inspection> {
  return runInExcel(async (context) => {
    const sheets = [record.page, record.periods, record.workings].map(
      (own) => own && context.workbook.worksheets.getItemOrNullObject(own.id).load("name"),
    );
    await context.sync();
    const [page, periods, workings] = sheets.map((sheet) =>
      sheet?.isNullObject ? undefined : sheet,
    );
    const present = [page, periods, workings].flatMap((sheet) =>
      sheet ? { sheet, lock: sheet.protection.load("protected") } : [],
    );
    await context.sync();
    const locked = present.find(({ lock }) => lock.protected)?.sheet.name;
    if (locked !== undefined) {
      throw new Error(
        `The sheet "${locked}" is protected, so nothing was changed. Choose Review > Unprotect Sheet, then try again.`,
      );
    }
    const names = { page: page?.name ?? "", periods: periods?.name };
    if (!workings) return { names, settings: {} };

    const { cells } = record.workings;
    const settingKeys = SETTING_KEYS.map(([, key]) => key);
    const found = await findCells(workings, [...Object.keys(cells), ...settingKeys]);
    const changed = Object.keys(cells).filter(
      (key) =>
        !isAsMarked(cells, key, found.get(key)) &&
        !settingKeys.includes(key) &&
        !(record.typed && isWithin(key, record.typed.at)) &&
        !(record.isUnfinished && found.get(key) === ""),
    );
    if (changed.length > MOST_OVERWRITTEN)
      return { names, rearranged: workings.name, settings: {} };
    const values = await readValues(workings, box(0, 0, TEXT_WIDTH * 2, 2));
    const settings = Object.entries(SETTINGS).map(([name, { row, column }]) => [
      name,
      values[row][column],
    ]);
    return { names: { ...names, workings: workings.name }, settings: Object.fromEntries(settings) };
  });
}

/** A setting that the user has typed on the sheet holds, until they make another choice in the pane. */
function editsOf(
  asked: ReportRequest,
  record: ReportRecord,
  { settings }: Inspection,
): NonNullable<ReportRequest["edited"]> {
  const chosen = settingsOf(asked, new Calls(asked).options);
  const edits = (Object.entries(settings) as [Setting, SheetCell][]).filter(([name, typed]) => {
    const before = (record.workings.settings[name] ?? "").split(" ");
    return before[0] === markOf(chosen[name]) && !before.includes(markOf(typed));
  });
  return Object.fromEntries(edits);
}

/** Brings a report up to date where it stands, and loses nothing that the user has written. */
export async function updateReport(
  id: string,
  asked: ReportRequest,
  choices: WizardState,
  controls: JobControls = {},
  store = REPORTS,
): Promise<ReportResult> {
  const record = await requireReport(id, store);
  const inspection = await inspect(record);
  const isInPlace = inspection.names.workings !== undefined;
  const edited = editsOf(asked, record, inspection);
  const hasFirstLayout = isInPlace && record.workings.hasFirstLayout;
  const report = await computeReport({ ...asked, edited, hasFirstLayout }, controls);
  const needsSheets = !isInPlace || (report.keyCount > 0 && !inspection.names.periods);
  const [, newPeriods, newWorkings] = needsSheets
    ? await freeSheetNames(...sheetNamesFor(report))
    : [];
  const { page, periods = newPeriods, workings = newWorkings } = inspection.names;
  const names = { page, periods, workings };
  const kept = await readKept(record.kept);
  controls.signal?.throwIfAborted();

  // Nothing is written until all of it has been worked out.
  const noRows: RowsRecord = { id: "", sections: {}, widths: [] };
  const before = {
    periods: inspection.names.periods ? (record.periods ?? noRows) : noRows,
    workings: isInPlace ? record.workings : { id: "", cells: {}, styles: [], settings: {} },
  };
  const revise = (layout: Layout, { sections }: RowsRecord, found: FoundSheet): Revision =>
    reviseRows(layout, sections, found, { isUnfinished: record.isUnfinished });
  const { plan, ofPage, ofPeriods, ofWorkings } = await runInExcel(
    async ({ workbook: { worksheets } }) => {
      let plan = planReport(report, names, kept);
      const ofPage = revise(
        plan.page,
        record.page,
        await findSections(worksheets.getItem(page), record.page.sections),
      );
      const [pickRow = PICK_ROW] = ofPage.rows.pick;
      if (pickRow !== PICK_ROW) plan = planReport(report, names, kept, pickRow);
      const foundPeriods = before.periods.id
        ? await findSections(worksheets.getItem(periods), before.periods.sections)
        : { cells: [], sections: {} };
      const { cells } = before.workings;
      const found = isInPlace
        ? await findCells(worksheets.getItem(workings), [
            ...Object.keys(cells),
            ...plannedKeys(plan.workings),
          ])
        : new Map();
      if (isInPlace) await checkTypedInputs(worksheets.getItem(workings), record, plan);
      // A sheet of periods that the report no longer has is emptied.
      const layout =
        plan.periods ??
        (before.periods.id ? { sections: [], widths: before.periods.widths } : undefined);
      return {
        plan,
        ofPage,
        ofPeriods: layout && { layout, ...revise(layout, before.periods, foundPeriods) },
        ofWorkings: reviseCells(plan.workings, cells, found),
      };
    },
  );

  const { settings, ...planned } = recordFrom(report, plan, choices, record.data.name ?? "");
  const either = (own: RowsRecord, layout: Layout): RowsRecord => {
    const sections = { ...own.sections };
    for (const [section, rows] of Object.entries(recordsOf(layout)))
      sections[section] = [...(sections[section] ?? []), ...rows];
    return { ...own, sections, widths: [] };
  };
  const joined = (a: Record<string, string>, b: Record<string, string>): Record<string, string> =>
    Object.fromEntries(
      Object.keys({ ...a, ...b }).map((key) => [key, `${a[key] ?? ""} ${b[key] ?? ""}`]),
    );
  const { trouble } = plan.places;
  const warnings: string[] = [];
  try {
    const sheets = await runInExcel(async (context) => {
      const { worksheets } = context.workbook;
      const sheetOf = (name: string, own: string): Excel.Worksheet =>
        (own ? worksheets.getItem(name) : worksheets.add(name)).load("id");
      const [periodsSheet, workingsSheet] = [
        ofPeriods && sheetOf(periods, before.periods.id),
        sheetOf(workings, before.workings.id),
      ];
      await context.sync();
      // From here on either state of a cell counts as ours, so that the next update can finish this one.
      const cells = joined(joined(before.workings.cells, marksOf(plan.workings)), {
        [keyOf(trouble)]: markOf(UNFINISHED),
      });
      await saveRecord(
        {
          ...record,
          page: either(record.page, plan.page),
          periods: ofPeriods &&
            periodsSheet && { ...either(before.periods, ofPeriods.layout), id: periodsSheet.id },
          workings: {
            ...before.workings,
            id: workingsSheet.id,
            cells,
            settings: joined(before.workings.settings, settings),
          },
          charts: {},
          isUnfinished: true,
        },
        store,
      );
      // The page says so in place of any figure, until this cell gets its formula back last of all.
      const isLast = ({ at }: { at: Box }): boolean => keyOf(at) === keyOf(trouble);
      if (!ofWorkings.theirs.includes(keyOf(trouble)))
        rangeOf(workingsSheet, trouble).values = [[UNFINISHED]];
      if (!isInPlace) workingsSheet.showGridlines = false;
      const rows = {
        page: await writeRows(worksheets.getItem(page), plan.page, ofPage, record.page),
        periods:
          ofPeriods &&
          periodsSheet &&
          (await writeRows(periodsSheet, ofPeriods.layout, ofPeriods, before.periods)),
      };
      await writeWorkings(
        workingsSheet,
        plan.workings,
        ofWorkings.contents.filter((block) => !isLast(block)),
        before.workings.styles,
      );
      await writeWorkings(
        workingsSheet,
        plan.workings,
        ofWorkings.contents.filter(isLast),
        plan.workings.styles.map(hashOf),
      );
      return {
        ...rows,
        workings: {
          ...(await noteWorkings(workingsSheet, plan, ofWorkings.theirs)),
          settings,
          hasFirstLayout,
        },
      };
    });
    warnings.push(
      ...(await drawCharts(
        plan,
        ofPage,
        isInPlace && record.page.widths.length > 0 ? record.charts : {},
      )),
      ...(await finishSheets(plan, ofPage, plan.periods && !before.periods.id ? [periods] : [])),
    );
    await nameData(planned.data, true);
    await saveRecord({ ...planned, ...sheets, kept: record.kept }, store);
  } catch (cause) {
    const message = `The update broke off, so do not use "${page}" yet. Nothing of yours is lost. Update again to finish it.`;
    throw new Error(`${message} ${(cause as Error).message}`, { cause });
  }
  await show(page);

  const isPick = (at: Box): boolean => at.row === ofPage.rows.pick[0];
  const typedSettings = (Object.keys(edited) as Setting[]).map((name) => SETTINGS[name]);
  warnings.push(
    ...(inspection.rearranged
      ? [
          `"${inspection.rearranged}" had been rearranged, so the report has new workings, on "${workings}", with the pane's settings. You may delete the old sheet.`,
        ]
      : []),
    ...about(
      [...typedSettings, ...ofWorkings.theirs.map(cellOf)],
      (places) =>
        `What you entered in ${places} of "${workings}" was left as it is, so the report may differ from the preview.`,
    ),
    ...about(
      ofPage.overrides.filter((at) => !isPick(at)),
      (places) => `What you entered in ${places} of "${page}" was left as it is.`,
    ),
    ...[[page, ofPage] as const, [periods, ofPeriods] as const].flatMap(([name, revision]) =>
      about(
        revision?.displaced ?? [],
        (places) =>
          `Entries of yours that were in the way, or whose row has left the report, are now in ${places} of "${name}".`,
      ),
    ),
  );
  const isSteered = ofWorkings.theirs.length > 0 || ofPage.overrides.some(isPick);
  return {
    action: "updated",
    sheetName: page,
    id,
    warnings,
    trouble: await readBack(plan, isSteered, controls.signal),
  };
}

/** The typed inputs start at the first period ahead, so new rows give each of their cells another date. */
async function checkTypedInputs(
  sheet: Excel.Worksheet,
  { typed, workings }: ReportRecord,
  plan: ReportPlan,
): Promise<void> {
  if (!typed || plan.typed?.from === typed.from) return;
  const { row, column } = typed.at;
  const [moved] = (await readValues(sheet, typed.at)).flatMap((cells, r) =>
    cells.flatMap((cell, c) => {
      const at = box(row + r, column + c);
      return cell === "" || isAsMarked(workings.cells, keyOf(at), cell) ? [] : [at];
    }),
  );
  if (moved) {
    throw new Error(
      `You have typed a future input in ${placeOf(moved)} of "${plan.names.workings}", and an update would move it to another date. Nothing was changed. Clear that cell, and set the input here in the pane.`,
    );
  }
}

function about(cells: readonly Box[], say: (places: string) => string): string[] {
  if (cells.length === 0) return [];
  const places = cells.slice(0, MOST_PLACES_NAMED).map(placeOf);
  if (cells.length > places.length) places.push(`${cells.length - places.length} more cells`);
  return [say(listInWords(places))];
}
