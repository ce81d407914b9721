// What the workbook remembers of each live report, so that the pane can update, copy and keep it.
// Workbooks store this shape, and with it the choices of state/wizard-state.ts. Any change to either
// needs a new version.
import * as v from "valibot";
import { nameByPlace } from "../../../state/saved-states";
import { locationSchema, stateSchema, type WizardState } from "../../../state/wizard-state";
import { rangeOf } from "../../address";
import { runInExcel } from "../../run-in-excel";
import { REPORTS } from "../../saved-state";
import type { ColumnRoles } from "../../types";
import { SETTINGS } from "../layout";

const VERSION = 2;
/** The least recently written gives way, so that the workbook's settings stay small. */
const MAX_RECORDS = 50;

function list<T>(item: v.GenericSchema<T>): v.GenericSchema<readonly T[]> {
  return v.array(item);
}

const box = v.strictObject({
  row: v.number(),
  column: v.number(),
  rowCount: v.number(),
  columnCount: v.number(),
});
const marks = v.record(v.string(), v.string());
const formats = v.strictObject({ amount: v.string(), date: v.string() });
const typed = v.optional(v.strictObject({ at: box, from: v.string() }));

const releasedSheet = v.strictObject({
  id: v.string(),
  cells: marks,
  styles: list(v.string()),
  plan: v.string(),
});

/** As version 1 had it. It stays so until its report is used: see adopt.ts. */
const released = v.strictObject({
  location: locationSchema,
  subject: v.string(),
  shape: v.string(),
  page: releasedSheet,
  workings: releasedSheet,
  chart: v.strictObject({ dates: box, seed: box, frame: box, hasDateAxis: v.boolean(), formats }),
  forecasts: v.strictObject({ column: v.number(), keyCount: v.number() }),
  typed,
  kept: v.optional(v.string()),
});

const rowsSheet = v.strictObject({
  id: v.string(),
  sections: v.record(
    v.string(),
    list(
      v.strictObject({
        key: v.optional(v.union([v.string(), v.number()])),
        marks: v.string(),
        look: v.string(),
      }),
    ),
  ),
  widths: list(v.number()),
});

const chart = v.strictObject({
  name: v.string(),
  points: box,
  series: list(
    v.strictObject({
      name: v.string(),
      kind: v.picklist(["Area", "Column", "Line"]),
      color: v.optional(v.string()),
      isBold: v.optional(v.boolean()),
      isUnlisted: v.optional(v.boolean()),
    }),
  ),
  hasDateAxis: v.boolean(),
  formats: v.strictObject({ amount: v.optional(v.string()), date: v.string() }),
});

/** What is forecast. An update cannot turn a report into one of another subject. */
const subject = v.strictObject({
  values: list(v.number()),
  /** Of those lines, as state/follow-lines.ts knows them. */
  keys: list(v.string()),
  /** All else that decides where the workings' tables stand. */
  shape: v.string(),
});

const record = v.strictObject({
  /** The cells that its formulas read, under a name of their own. */
  data: locationSchema,
  /** The name of the saved analysis that it was made from. */
  analysis: v.string(),
  subject,
  choices: v.optional(stateSchema),
  model: v.string(),
  events: v.optional(list(v.strictObject({ word: v.string(), sentence: v.string() }))),
  page: rowsSheet,
  periods: v.optional(rowsSheet),
  workings: v.strictObject({
    id: v.string(),
    cells: marks,
    styles: list(v.string()),
    /** The mark of what the pane chose for each setting. */
    settings: marks,
    hasFirstLayout: v.optional(v.boolean()),
  }),
  /** By the section that each is in. */
  charts: v.record(v.string(), chart),
  formats,
  /** Set for a report on a year: its label, and what its periods are if not the data's own. */
  year: v.optional(v.strictObject({ label: v.string(), unit: v.optional(v.string()) })),
  typed,
  /** The id of the sheet of kept forecasts. */
  kept: v.optional(v.string()),
  /** Set from when an update starts to write until it is done. */
  isUnfinished: v.optional(v.boolean()),
});

const document = v.strictObject({
  version: v.picklist([1, VERSION]),
  reports: v.array(v.union([record, released])),
});

export type ReportRecord = v.InferOutput<typeof record>;
export type ReleasedRecord = v.InferOutput<typeof released>;
export type Subject = v.InferOutput<typeof subject>;
type AnyRecord = ReportRecord | ReleasedRecord;

/** A live report whose page is still there. */
export interface ListedReport {
  /** That of its page. */
  readonly id: string;
  readonly name: string;
  /** The name of its analysis. */
  readonly data: string;
  readonly subject: Subject;
  /** What its Model cell holds. */
  readonly model?: string;
  readonly isActive: boolean;
}

function shapeOf(
  groups: number,
  every: string,
  inputs: number,
  diagnostics: readonly string[],
): string {
  return [groups, every, inputs, ...diagnostics.filter((name) => name !== "backtest")].join(" ");
}

export function subjectOf(
  { reading, diagnostics, lines = [] }: WizardState,
  { values, groups = [], inputs }: ColumnRoles,
): Subject {
  const shape = shapeOf(groups.length, reading.every ?? "", inputs.length, diagnostics);
  return { values, keys: values.flatMap((line) => lines[line] ?? []), shape };
}

/** Version 1 has the lines and the period as JSON, and after them the inputs, the tables and the layout. */
export function releasedSubject({ subject: text, shape }: ReleasedRecord): Subject {
  const [values, groups, every] = JSON.parse(text) as [number[], number[], string];
  const [inputs, ...diagnostics] = shape
    .slice(text.length)
    .replace(" layout 2", "")
    .trim()
    .split(" ");
  return { values, keys: [], shape: shapeOf(groups.length, every, Number(inputs), diagnostics) };
}

/** Series may come and go, move, or be renamed. */
export function isSameSubject(a: Subject, b: Subject): boolean {
  const isInPlace =
    a.values.length > 1 && b.values.length > 1
      ? a.values.some((line) => b.values.includes(line))
      : a.values.join() === b.values.join();
  return a.shape === b.shape && (isInPlace || a.keys.some((key) => b.keys.includes(key)));
}

export function isReleased(stored: AnyRecord): stored is ReleasedRecord {
  return "location" in stored;
}

/** Undefined where what is stored is damaged, or comes from a newer version. */
export function parseRecords(stored: unknown): AnyRecord[] | undefined {
  if (stored === undefined || stored === null) return [];
  const parsed = v.safeParse(document, stored);
  return parsed.success ? parsed.output.reports : undefined;
}

export async function loadRecords(store = REPORTS): Promise<AnyRecord[]> {
  return parseRecords(await store.load()) ?? [];
}

/** Fails rather than overwrite what it cannot read. @param replaced The id of another that it succeeds. */
export async function saveRecord(
  latest: ReportRecord,
  store = REPORTS,
  replaced?: string,
): Promise<void> {
  const earlier = parseRecords(await store.load());
  if (!earlier)
    throw new Error(
      "The workbook's list of reports comes from a newer version of this add-in, or is damaged.",
    );
  const others = earlier.filter(({ page }) => page.id !== latest.page.id && page.id !== replaced);
  await store.store(
    v.parse(document, { version: VERSION, reports: [latest, ...others].slice(0, MAX_RECORDS) }),
  );
}

export function aboutRecord(stored: AnyRecord): Pick<ListedReport, "id" | "data" | "subject"> {
  const { id } = stored.page;
  return isReleased(stored)
    ? { id, data: nameByPlace(stored.location), subject: releasedSubject(stored) }
    : { id, data: stored.analysis, subject: stored.subject };
}

/** The latest first. */
export async function listReports(store = REPORTS): Promise<ListedReport[]> {
  const records = await loadRecords(store);
  if (records.length === 0) return [];
  return runInExcel(async (context) => {
    const { worksheets } = context.workbook;
    const active = worksheets.getActiveWorksheet().load("id");
    const sheets = records.map(({ page, workings }) =>
      [page, workings].map(({ id }) => worksheets.getItemOrNullObject(id).load("name")),
    );
    await context.sync();
    const models = sheets.map(([, workings]) =>
      workings.isNullObject ? undefined : rangeOf(workings, SETTINGS.model).load("values"),
    );
    await context.sync();
    return records.flatMap((stored, i) => {
      const [page] = sheets[i];
      if (page.isNullObject) return [];
      const own = [
        stored.page.id,
        stored.workings.id,
        stored.kept,
        isReleased(stored) || stored.periods?.id,
      ];
      return {
        ...aboutRecord(stored),
        name: page.name,
        model: models[i] && String(models[i].values[0][0]),
        isActive: own.includes(active.id),
      };
    });
  });
}

/** The report that one of the sheets on show belongs to. */
export async function activeReport(): Promise<ListedReport | undefined> {
  return (await listReports()).find(({ isActive }) => isActive);
}
