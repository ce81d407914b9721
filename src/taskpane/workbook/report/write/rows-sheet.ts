// Reads a sheet of sections, and carries out the steps that revise-rows.ts works out for it.
import { type Box, box, rangeOf } from "../../address";
import { applyStyle, type Contents, filledBox, writeContents } from "../../fill-sheet";
import { findNames, nameSetter } from "../../names";
import type { Rows } from "../../sheet-plan";
import { WIDTHS } from "../layout";
import type { Layout } from "../plan/section";
import {
  type FoundSheet,
  recordOf,
  type Revision,
  type SectionRecords,
  type Step,
} from "./revise-rows";

type Write = Extract<Step, { kind: "write" }>;

/** Keeps each response under the 5 MB that Excel on the web allows, even if all cells are formulas. */
const CELLS_PER_REQUEST = 10_000;

export function sectionName(id: string): string {
  return `section_${id}`;
}

/** From A1 on. */
export async function readFormulas(sheet: Excel.Worksheet): Promise<Rows> {
  const { rowCount, columnCount } = await filledBox(sheet);
  const step = Math.ceil(CELLS_PER_REQUEST / columnCount);
  let rows: Rows = [];
  for (let row = 0; row < rowCount; row += step) {
    const part = rangeOf(sheet, box(row, 0, Math.min(step, rowCount - row), columnCount)).load(
      "formulas",
    );
    await sheet.context.sync();
    rows = rows.concat(part.formulas);
  }
  return rows;
}

export async function findSections(
  sheet: Excel.Worksheet,
  records: SectionRecords,
): Promise<FoundSheet> {
  const ids = Object.keys(records);
  const areas = await findNames(sheet, ids.map(sectionName));
  return {
    cells: await readFormulas(sheet),
    sections: Object.fromEntries(ids.map((id, i) => [id, areas[i]])),
  };
}

/** @param isNew Whether the sheet is blank, and so has no formats to clear. */
export async function carryOut(
  sheet: Excel.Worksheet,
  { steps }: Revision,
  isNew: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const setName = await nameSetter(sheet, [
    ...new Set(steps.flatMap((step) => (step.kind === "name" ? sectionName(step.id) : []))),
  ]);
  const rowsAt = ({ row, count }: { row: number; count: number }): Excel.Range =>
    rangeOf(sheet, box(row, 0, count)).getEntireRow();
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (step.kind === "insert") rowsAt(step).insert("Down");
    else if (step.kind === "delete") rowsAt(step).delete("Up");
    else if (step.kind === "name") setName(sectionName(step.id), sheet, step.at);
    else if (step.kind === "move") {
      // Excel will not clear a part of a merged cell.
      rangeOf(sheet, step.from).unmerge();
      // A copy, unlike a cut, makes a formula refer to its new row.
      rangeOf(sheet, step.to).copyFrom(rangeOf(sheet, step.from));
      rangeOf(sheet, step.from).clear();
    } else if (step.kind === "write") {
      const run = [step];
      while (continues(run[run.length - 1], steps[i + 1])) run.push(steps[++i] as Write);
      await writeRun(sheet, run, isNew, signal);
    }
  }
  await sheet.context.sync();
}

/** Like rows of a table are written and formatted as one block. */
function continues(last: Write, next?: Step): boolean {
  const lookOf = ({ cells, restyle }: Write): string =>
    JSON.stringify([cells.length, restyle?.columnCount, restyle && recordOf(restyle.as).look]);
  return (
    next?.kind === "write" &&
    next.row === last.row + 1 &&
    lookOf(next) === lookOf(last) &&
    !last.restyle?.as.cells.some(({ span }) => span)
  );
}

async function writeRun(
  sheet: Excel.Worksheet,
  run: readonly Write[],
  isNew: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const [{ row, cells, restyle }] = run;
  const columns = (column: number, count: number): Box => box(row, column, run.length, count);
  if (restyle && !isNew) {
    rangeOf(sheet, columns(0, restyle.columnCount)).unmerge();
    rangeOf(sheet, columns(0, restyle.columnCount)).clear("Formats");
  }
  const contents: Contents[] =
    cells.length > 0 ? [{ at: columns(0, cells.length), rows: run.map((each) => each.cells) }] : [];
  await writeContents(sheet, contents, signal);
  if (!restyle) return;
  const { height = WIDTHS.line, reach = 0 } = restyle.as;
  let column = 0;
  for (const { span, spill = [], style } of restyle.as.cells) {
    const at = columns(column, span ?? 1 + spill.length);
    // On a page in use, the cells further down may be the user's.
    applyStyle(
      sheet,
      { ...at, rowCount: at.rowCount + (isNew ? reach : 0) },
      { ...style, isParagraph: span !== undefined },
    );
    column += at.columnCount;
  }
  if (!isNew || height !== WIDTHS.line) applyStyle(sheet, columns(0, 1), { height });
}

export function setWidths(sheet: Excel.Worksheet, { widths }: Layout): void {
  for (let first = 0, next = 0; first < widths.length; first = next) {
    while (widths[next] === widths[first]) next++;
    applyStyle(sheet, box(0, first, 1, next - first), { width: widths[first] });
  }
}

/** @param written The sheet after the revision, whose formulas are then marked as Excel spells them. */
export function recordsOf(
  layout: Layout,
  written?: { readonly cells: Rows; readonly revision: Revision },
): SectionRecords {
  const sections = layout.sections.filter(({ rows }) => rows.length > 0);
  return Object.fromEntries(
    sections.map(({ id, rows }) => [
      id,
      rows.map((row, i) => recordOf(row, written?.cells[written.revision.rows[id][i]])),
    ]),
  );
}
