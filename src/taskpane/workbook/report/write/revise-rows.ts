// Works out the steps that take a sheet of sections from what it holds to a new layout. The report's
// rows stay where they are, so that the user's formulas still find them, and get their new contents.
// Whatever the user wrote beside a period or a series moves to where that now is.
//
// The steps may break off anywhere. Their order sees to it that each entry is always beside its own
// period, and each of our rows within its section's name, so that the next update can finish the job.
import { type Box, box } from "../../address";
import { hashOf } from "../../hash";
import type { Rows } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import type { Layout, Row, Section } from "../plan/section";
import { isFormula, markOf } from "./marks";

/** What the workbook remembers of one of our rows. */
export interface RowRecord {
  readonly key?: string | number;
  /** Of each cell, joined by spaces. */
  readonly marks: string;
  /** Of its formats. */
  readonly look: string;
}

export type SectionRecords = Readonly<Record<string, readonly RowRecord[]>>;

export interface FoundSheet {
  /** From A1 on, with formulas as such. */
  readonly cells: Rows;
  /** Where each section's name is now. */
  readonly sections: Readonly<Record<string, Box | undefined>>;
}

export type Step =
  | { readonly kind: "insert" | "delete"; readonly row: number; readonly count: number }
  | { readonly kind: "name"; readonly id: string; readonly at?: Box }
  | { readonly kind: "move"; readonly from: Box; readonly to: Box }
  | {
      readonly kind: "write";
      readonly row: number;
      /** As `Range.formulas` takes them. A null leaves its cell as it is. */
      readonly cells: readonly (SheetCell | null)[];
      /** Set if the row needs new formats: so many columns lose theirs, and then get those of the plan. */
      readonly restyle?: { readonly columnCount: number; readonly as: Row };
    };

export interface Revision {
  readonly steps: readonly Step[];
  /** The row of the sheet that each planned row ends up in, by section. */
  readonly rows: Readonly<Record<string, readonly number[]>>;
  /** Where the user's text stands in place of a label of ours. */
  readonly overrides: readonly Box[];
  /** Where the user's entries have gone that were in the way, or whose period has left the report. */
  readonly displaced: readonly Box[];
}

/** A row of the sheet as it was found. */
interface Slot {
  readonly cells: readonly SheetCell[];
  /** Set if it is one of ours, with the marks of all that it may hold. */
  own?: RowRecord & { readonly known: ReadonlySet<string> };
  entries: Entry[];
}

/** A cell of the user's: the column that it was found in, and where it is now. */
interface Entry {
  readonly found: number;
  slot: Slot;
  column: number;
}

/** A row as it is to be: one of the plan, or one of the user's. */
interface Target {
  readonly row?: Row;
  /** For a row that stays only for its entries: the period or series that they were beside. */
  readonly label?: string | number;
  readonly sources: readonly Slot[];
}

/** A row's cells as `Range.formulas` takes them. Those that a cell covers or spills into are null. */
export function contentsOf({ cells }: Row, isLive: boolean): (SheetCell | null)[] {
  const escape = (cell: SheetCell): SheetCell =>
    typeof cell === "string" && cell !== "" ? `'${cell}` : Number.isNaN(cell) ? "" : cell;
  return cells.flatMap(({ value, text, spill = [], span = 1 }) => [
    isLive && text ? `=${text}` : escape(value),
    ...spill.map((cell) => (isLive ? null : escape(cell))),
    ...Array<null>(span - 1).fill(null),
  ]);
}

function lookOf({ cells, height }: Row): string {
  return hashOf([height, cells.map(({ span, spill, style }) => [span, spill?.length, style])]);
}

/** @param found The row as Excel gives it back, which may spell a formula otherwise. */
export function recordOf(row: Row, found?: readonly (SheetCell | undefined)[]): RowRecord {
  const marks = contentsOf(row, true).map((cell, column) => {
    if (cell === null) return "";
    const isText = typeof cell === "string" && cell.startsWith("'");
    return markOf(isText ? cell.slice(1) : isFormula(cell) ? (found?.[column] ?? cell) : cell);
  });
  return {
    ...(row.key !== undefined && { key: row.key }),
    marks: marks.join(" "),
    look: lookOf(row),
  };
}

/** Tells our rows of a section from the user's, and in each our cells from theirs. */
function recognise(slots: readonly Slot[], records: readonly RowRecord[]): void {
  const marks = records.map((record) => record.marks.split(" "));
  slots.forEach((slot, i) => {
    const found = new Set(slot.cells.map(markOf).filter(Boolean));
    const scores = marks.map((own) => new Set(own.filter((mark) => found.has(mark))).size);
    const best = Math.max(0, ...scores);
    // A row without formulas, such as the title, is still ours when the user has retyped all of it.
    const isRetyped =
      (slots.length === records.length || slots.length === 1) &&
      records[i]?.marks.includes("=") === false;
    const position =
      best > 0 ? scores.indexOf(best, scores[i] === best ? i : 0) : isRetyped ? i : -1;
    if (position < 0) return;
    const { key } = records[position];
    const known = new Set(marks.filter((_, j) => records[j].key === key).flat());
    slot.own = { ...records[position], known };
    slot.entries = slot.entries.filter(({ column }) => !known.has(markOf(slot.cells[column])));
  });
}

/** Each planned row, followed by the user's rows that stood below it. Those of a row that has gone come last. */
function targetsOf(slots: readonly Slot[], rows: readonly Row[]): Target[] {
  const groups: { own?: Slot; below: Slot[] }[] = [{ below: [] }];
  for (const slot of slots) {
    if (slot.own) groups.push({ own: slot, below: [] });
    else if (slot.entries.length > 0) groups[groups.length - 1].below.push(slot);
  }
  const unkeyed = groups.filter(({ own }) => own && own.own?.key === undefined);
  const theirs = (some: readonly Slot[]): Target[] => some.map((slot) => ({ sources: [slot] }));
  const left = new Set(groups);
  const planned = rows.flatMap((row, i) => {
    const matching =
      row.key === undefined
        ? unkeyed.slice(i, i + 1)
        : groups.filter(({ own }) => own?.own?.key === row.key);
    for (const group of matching) left.delete(group);
    return [
      { row, sources: matching.flatMap(({ own }) => own ?? []) },
      ...theirs(matching.flatMap(({ below }) => below)),
    ];
  });
  const gone = [...left].flatMap(({ own, below }) => [
    ...(own && (own.entries.length > 0 || (below.length > 0 && own.own?.key !== undefined))
      ? [{ label: own.own?.key, sources: [own] }]
      : []),
    ...theirs(below),
  ]);
  return [...planned, ...gone];
}

interface Options {
  readonly isLive?: boolean;
  /** Whether the last update broke off, so that no row's formats can be trusted. */
  readonly isUnfinished?: boolean;
}

export function reviseRows(
  layout: Layout,
  records: SectionRecords,
  found: FoundSheet,
  options: Options = {},
): Revision {
  const sheet = new Sheet(found, options);
  const dropped = Object.keys(records).filter(
    (id) => !layout.sections.some((section) => section.id === id),
  );
  for (const id of dropped) sheet.revise({ id, rows: [] }, records[id]);
  const placed = layout.sections.map(
    (section) => [section.id, sheet.revise(section, records[section.id] ?? [])] as const,
  );
  const boxes = (entries: readonly Entry[]): Box[] =>
    entries.map(({ slot, column }) => box(sheet.rowOf(slot), column));
  return {
    steps: sheet.steps,
    rows: Object.fromEntries(
      placed.map(([id, slots]) => [id, slots.map((slot) => sheet.rowOf(slot))]),
    ),
    overrides: boxes(sheet.overrides),
    displaced: boxes(sheet.displaced),
  };
}

/** The sheet as the steps so far leave it. */
class Sheet {
  readonly steps: Step[] = [];
  readonly overrides: Entry[] = [];
  readonly displaced: Entry[] = [];
  private readonly slots: Slot[];
  private readonly named: ReadonlyMap<string, Slot[]>;
  /** The last row of the section before. */
  private previous?: Slot;

  constructor(
    { cells, sections }: FoundSheet,
    private readonly options: Options,
  ) {
    const bottom = Math.max(
      cells.length,
      ...Object.values(sections).map((at) => (at ? at.row + at.rowCount : 0)),
    );
    this.slots = Array.from({ length: bottom }, (_, row) => slotOf(cells[row]));
    this.named = new Map(
      Object.entries(sections).map(([id, at]) => [
        id,
        at ? this.slots.slice(at.row, at.row + at.rowCount) : [],
      ]),
    );
  }

  rowOf(slot: Slot): number {
    return this.slots.indexOf(slot);
  }

  /** Gives the slot of each of its rows. */
  revise({ id, rows }: Section, records: readonly RowRecord[]): Slot[] {
    const slots = this.named.get(id) ?? [];
    recognise(slots, records);
    const extent = Math.max(1, ...rows.map((row) => contentsOf(row, true).length));
    // A row that looks blank is given up to the user, who may have typed a sum there.
    const [first] = slots;
    if (first?.own && rows[0]?.reach && first.entries.some(({ column }) => column < extent)) {
      this.steps.push({ kind: "write", row: this.rowOf(first), cells: clearing(first) });
      first.own = undefined;
    }
    const isTheirs = (slot?: Slot): boolean =>
      slot !== undefined && !slot.own && slot.entries.length > 0;
    while (isTheirs(slots[0])) slots.shift();
    while (isTheirs(slots.at(-1))) slots.pop();
    leaveFilledColumns(slots, extent);

    const targets = targetsOf(slots, rows);
    const top =
      slots.length > 0 ? this.rowOf(slots[0]) : this.previous ? this.rowOf(this.previous) + 1 : 0;
    const name = (count: number): void =>
      void this.steps.push({
        kind: "name",
        id,
        at: count > 0 ? box(top, 0, count, extent) : undefined,
      });
    const insert = (at: number, count: number): void => {
      const added = Array.from({ length: count }, () => slotOf());
      if (top + at < this.slots.length) this.steps.push({ kind: "insert", row: top + at, count });
      this.slots.splice(top + at, 0, ...added);
      slots.splice(at, 0, ...added);
      name(slots.length);
    };
    // Within the rows, so that a sum over them takes the new ones in.
    if (targets.length > slots.length)
      insert(slots.length - Number(slots.length > 1), targets.length - slots.length);

    const [begun, filled] = [new Set<number>(), new Set<number>()];
    const fill = (i: number): void => {
      if (begun.has(i)) return;
      begun.add(i);
      const to =
        slots[i].entries.length > 0
          ? targets.findIndex(({ sources }) => sources.includes(slots[i]))
          : i;
      if (to !== i) fill(to);
      if (to !== i && !filled.has(to)) {
        // Rows that change places wait for each other, so one of them goes by way of a spare row.
        insert(slots.length, 1);
        this.fill(slots[slots.length - 1], { ...targets[to], sources: [slots[i]] }, rows[0], false);
      }
      if (targets[i]) this.fill(slots[i], targets[i], rows[0]);
      filled.add(i);
    };
    for (const i of [...slots.keys()]) fill(i);

    const spare = slots.length - targets.length;
    if (spare > 0) this.steps.push({ kind: "delete", row: top + targets.length, count: spare });
    this.slots.splice(top + targets.length, spare);
    const count = targets.map(({ row }) => row !== undefined).lastIndexOf(true) + 1;
    if (count > 0 || this.named.has(id)) name(count);
    if (count > 0) this.previous = slots[targets.length - 1];
    return slots.filter((_, i) => targets[i]?.row);
  }

  /**
   * Gives a slot, whose other entries have left, its new contents and the entries that go with them.
   *
   * @param sample A row of the section, to format a label by.
   */
  private fill(
    slot: Slot,
    { row, label, sources }: Target,
    sample: Row | undefined,
    isFinal = true,
  ): void {
    const labelled = {
      cells:
        label === undefined
          ? []
          : [{ value: label, style: { ...sample?.cells[0].style, bold: false } }],
    };
    const contents = contentsOf(row ?? labelled, this.options.isLive ?? true);
    const taken = new Set<number>();
    const arrivals = sources.flatMap((source) =>
      source.entries.map((entry) => {
        const isOverride =
          row !== undefined &&
          standsForLabel(source, entry.found) &&
          !isFormula(contents[entry.found] ?? "=");
        const isFree = (column: number): boolean =>
          column >= contents.length &&
          !taken.has(column) &&
          !isPinned(slot, column) &&
          (column === entry.found || (source.cells[column] ?? "") === "");
        let column = entry.found;
        while (!isOverride && !isFree(column)) column++;
        taken.add(column);
        if (isFinal && isOverride) this.overrides.push(entry);
        else if (isFinal && (column !== entry.found || (source.own && !row)))
          this.displaced.push(entry);
        return { entry, column };
      }),
    );
    const move = ({ entry, column }: (typeof arrivals)[number]): void => {
      if (entry.slot === slot && entry.column === column) return;
      this.steps.push({
        kind: "move",
        from: box(this.rowOf(entry.slot), entry.column),
        to: box(this.rowOf(slot), column),
      });
      Object.assign(entry, { slot, column });
    };
    const staying = arrivals.filter(({ entry }) => entry.slot === slot);
    staying.forEach(move);
    if (row || slot.own || !sources.includes(slot)) {
      const cells = clearing(slot);
      contents.forEach((cell, column) => (cells[column] = cell ?? cells[column] ?? null));
      for (const { column } of staying) if (column < cells.length) cells[column] = null;
      // Text that is written into a cell formatted as text would keep its apostrophe.
      const isText = row?.cells.some(({ style }) => style?.numberFormat === "@");
      const isSame =
        row &&
        slot.own?.look === lookOf(row) &&
        slot.entries.every(({ found }) => found >= contents.length);
      const columnCount = Math.max(1, cells.length, slot.own?.marks.split(" ").length ?? 0);
      const restyle =
        isSame && !isText && !this.options.isUnfinished
          ? undefined
          : { columnCount, as: row ?? labelled };
      this.steps.push({ kind: "write", row: this.rowOf(slot), cells, restyle });
    }
    arrivals.forEach(move);
  }
}

function slotOf(cells: readonly SheetCell[] = []): Slot {
  const slot: Slot = { cells, entries: [] };
  slot.entries = cells.flatMap((cell, column) =>
    cell === "" ? [] : { found: column, slot, column },
  );
  return slot;
}

/** Whether a cell of the user's stays where it is, whatever its row becomes. */
function isPinned({ cells, own, entries }: Slot, column: number): boolean {
  const cell = cells[column] ?? "";
  return (
    cell !== "" && !own?.known.has(markOf(cell)) && !entries.some(({ found }) => found === column)
  );
}

/** Blanks for a row's cells that are ours. */
function clearing({ cells, own }: Slot): (SheetCell | null)[] {
  const blanks = cells.map((cell) => (cell !== "" && own?.known.has(markOf(cell)) ? "" : null));
  return blanks.slice(0, blanks.lastIndexOf("") + 1);
}

/** Whether the user's entry has taken the place of a constant of ours. */
function standsForLabel({ cells, own }: Slot, column: number): boolean {
  const mark = own?.marks.split(" ")[column];
  return Boolean(mark) && !mark?.startsWith("=") && !cells.some((cell) => markOf(cell) === mark);
}

/** A formula that the user has filled down beside every row belongs to no period, and stays put. */
function leaveFilledColumns(slots: readonly Slot[], extent: number): void {
  const own = slots.filter((slot) => slot.own);
  if (own.length < 2) return;
  const isFilled = (column: number): boolean =>
    column >= extent && own.every(({ cells }) => isFormula(cells[column] ?? ""));
  for (const slot of own) slot.entries = slot.entries.filter(({ column }) => !isFilled(column));
}
