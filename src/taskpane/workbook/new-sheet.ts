import { runInExcel } from "./run-in-excel";
import { applyStyle, writeContents } from "./fill-sheet";
import type { SheetPlan } from "./sheet-plan";

const MAX_NAME_LENGTH = 31;

const PROTECTED =
  "The workbook's structure is protected, so no sheet can be added. Turn off Review > Protect Workbook, then try again.";

export interface NewSheet {
  readonly name: string;
  readonly plan: SheetPlan;
}

/** A legal sheet name like `wanted` that no other sheet has. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const names = new Set(["history", ...taken.map((name) => name.toLowerCase())]);
  const legal = wanted.replace(/[\\/?*[\]:\s\p{Cc}]+/gu, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` ${copy}` : "";
    // The cut may leave half of an emoji, or an apostrophe at the end.
    const stem = legal
      .slice(0, MAX_NAME_LENGTH - suffix.length)
      .replace(/^[' ]+|[' \p{Cs}]+$/gu, "");
    const name = (stem || "Sheet") + suffix;
    if (!names.has(name.toLowerCase())) return name;
  }
}

/** Names like those wanted, for sheets yet to be added. Fails if no sheet could be. */
export function freeSheetNames(...wanted: string[]): Promise<string[]> {
  return runInExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("name");
    const protection = context.workbook.protection.load("protected");
    await context.sync();
    if (protection.protected) throw new Error(PROTECTED);
    const taken = sheets.items.map(({ name }) => name);
    return wanted.map((name) => freeSheetName(name, taken));
  });
}

/**
 * Adds sheets and has them filled. If that fails or is canceled, they are removed.
 *
 * @param fill May note further sheets that it has added.
 */
export async function withNewSheets<T>(
  names: readonly string[],
  signal: AbortSignal | undefined,
  fill: (workbook: Excel.Workbook, added: string[]) => Promise<T>,
): Promise<T> {
  const added: string[] = [];
  try {
    return await runInExcel(async (context) => {
      for (const name of names) {
        signal?.throwIfAborted();
        context.workbook.worksheets.add(name);
        await context.sync();
        added.push(name);
      }
      const filled = await fill(context.workbook, added);
      await context.sync();
      signal?.throwIfAborted();
      return filled;
    });
  } catch (error) {
    for (const name of added) await removeSheet(name);
    if (signal?.aborted) throw error;
    throw new Error(`${(error as Error).message} Nothing was changed.`, { cause: error });
  }
}

/** Adds sheets as planned, and shows the first. */
export async function addSheets(sheets: readonly NewSheet[]): Promise<void> {
  await withNewSheets(
    sheets.map(({ name }) => name),
    undefined,
    async ({ worksheets }) => {
      for (const { name, plan } of sheets) {
        const sheet = worksheets.getItem(name);
        await writeContents(sheet, plan.contents);
        for (const { at, style } of plan.styles) applyStyle(sheet, at, style);
        sheet.showGridlines = plan.hasGridlines;
      }
    },
  );
  await show(sheets[0].name);
}

/** By its name or id. A sheet that cannot be shown, such as a hidden one, is none the worse. */
export async function show(key: string): Promise<void> {
  await runInExcel((context) => {
    const sheet = context.workbook.worksheets.getItem(key);
    sheet.activate();
    sheet.getRange("A1").select();
    return context.sync();
  }).catch(() => undefined);
}

async function removeSheet(name: string): Promise<void> {
  const remove = (context: Excel.RequestContext): Promise<void> => {
    context.workbook.worksheets.getItemOrNullObject(name).delete();
    return context.sync();
  };
  await runInExcel(remove, { delayForCellEdit: true }).catch((cause: unknown) => {
    throw new Error(
      `Excel could neither finish nor remove the sheet "${name}". Delete it, then try again.`,
      { cause },
    );
  });
}
