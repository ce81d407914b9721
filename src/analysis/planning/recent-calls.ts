import { plainCell, toGrid } from "../../series/cells/cells";
import { shareNoMore } from "../each-series";

const MOST_ENTRIES = 100;
const MOST_CELLS = 2_000_000;
const END_OF_RANGE = Symbol();
const END_OF_ROW = Symbol();

type Ranges = Readonly<Record<string, unknown>>;

interface Entry<T> {
  readonly settings: string;
  readonly cells: readonly unknown[];
  readonly result: T;
}

let isRecalling = true;

/** Runs a task as if nothing were remembered, so that it takes the same steps on every thread. */
export function afresh<T>(task: () => T): T {
  const outer = isRecalling;
  isRecalling = false;
  try {
    return task();
  } finally {
    isRecalling = outer;
  }
}

/** Remembers what was made of some ranges. Comparing their cells costs far less than reading them. */
export class RecentCalls<T> {
  /** The latest first. */
  private entries: Entry<T>[] = [];

  constructor(private readonly most = MOST_ENTRIES) {}

  /** @param settings Everything besides the ranges that the result depends on. It must survive JSON. */
  get(ranges: Ranges, settings: unknown, make: () => T): T {
    const key = JSON.stringify(settings);
    const isSame = ({ settings, cells }: Entry<T>): boolean => {
      let i = 0;
      return settings === key && everyCell(ranges, (cell) => Object.is(cell, cells[i++]));
    };
    const known = this.entries.find(isSame);
    const entry =
      known && isRecalling ? known : { settings: key, result: make(), cells: copy(ranges) };
    if (entry === known) shareNoMore();
    let size = 0;
    const others = this.entries.filter(
      (each, i) => each !== known && i < this.most && (size += each.cells.length) <= MOST_CELLS,
    );
    this.entries = [entry, ...others];
    return entry.result;
  }
}

/** A program may change its arrays between two calls. */
function copy(ranges: Ranges): unknown[] {
  const cells: unknown[] = [];
  everyCell(ranges, (cell) => cells.push(cell) > 0);
  return cells;
}

/** Visits each cell as a primitive, and the ends that give the ranges their shapes, while `visit` agrees. */
function everyCell(ranges: Ranges, visit: (cell: unknown) => boolean): boolean {
  const visitCell = (cell: unknown): boolean => {
    const plain = typeof cell === "object" ? plainCell(cell) : cell;
    return visit(plain instanceof Date ? plain.toISOString() : plain);
  };
  for (const [name, range] of Object.entries(ranges)) {
    const { rows, fullHeight } = toGrid(range, name);
    for (let r = 0; r < fullHeight; r++) {
      const row = rows[r];
      const cells = (Array.isArray(row) || ArrayBuffer.isView(row) ? row : [row]) as unknown[];
      for (let c = 0; c < cells.length; c++) if (!visitCell(cells[c])) return false;
      if (!visit(END_OF_ROW)) return false;
    }
    if (!visit(END_OF_RANGE)) return false;
  }
  return true;
}
