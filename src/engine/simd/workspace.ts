// The hottest loops have twins in assembly/, compiled to WebAssembly with SIMD. This file loads them,
// and the others here copy vectors into their memory and back. Copying costs a fraction of the loops,
// and leaves nothing in that memory between calls.

import binary from "./binary.json";

/** A place in WebAssembly's memory, in bytes. */
type Address = number;

/** What assembly/index.ts exports. Its files name the arguments. */
interface Loops {
  readonly memory: WebAssembly.Memory;
  readonly chandrasekhar: (...args: number[]) => number;
  readonly cholesky: (...args: number[]) => number;
  readonly projectOut: (...args: number[]) => void;
  readonly dot: (...args: number[]) => number;
  readonly addScaled: (...args: number[]) => void;
  readonly addProduct: (...args: number[]) => void;
  readonly multiply: (...args: number[]) => void;
  readonly divide: (...args: number[]) => void;
}

/** The terms of a lag polynomial. */
export interface Terms {
  readonly terms: Float64Array;
  readonly lags: readonly number[];
}

export const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** WebAssembly's memory never shrinks, so a filter keeps its columns there to this many numbers: 16 MB. */
export const MOST_AT_ONCE = 2e6;
const PAGE_BYTES = 65_536;
/** Every vector's room is a multiple of this many numbers, since loops run past a ragged end. */
const TURN = 8;
/** With fewer steps in a loop, the copying costs more than it saves. */
const FEWEST_STEPS = 128;
/** Fewer numbers are quicker to copy one by one. */
const FEWEST_FOR_A_VIEW = 40;

export class Workspace {
  private numbers: Float64Array;
  private integers: Int32Array;
  private used = 0;

  constructor(readonly loops: Loops) {
    this.numbers = new Float64Array(loops.memory.buffer);
    this.integers = new Int32Array(loops.memory.buffer);
  }

  /** Forgets every vector. */
  clear(): this {
    this.used = 0;
    return this;
  }

  /** Room for some numbers, with whatever was there before. */
  allot(count: number): Address {
    const address = this.used;
    this.used += roomFor(count);
    if (this.used > this.numbers.length * BYTES) this.grow();
    return address;
  }

  /** A copy of a vector, in room of its own. */
  put(vector: Float64Array): Address {
    const address = this.allot(vector.length);
    this.write(address, vector);
    return address;
  }

  /** Lays terms out as assembly/layout.ts describes. */
  putTerms({ terms, lags }: Terms): Address {
    const address = this.allot(2 * lags.length);
    for (let i = 0, at = address / BYTES; i < lags.length; i++, at += 2) {
      this.numbers[at] = terms[lags[i]];
      this.integers[2 * at + 2] = lags[i] * BYTES;
    }
    return address;
  }

  write(address: Address, vector: Float64Array): void {
    this.numbers.set(vector, address / BYTES);
  }

  fill(address: Address, count: number, value: number): void {
    for (let i = 0, at = address / BYTES; i < count; i++) this.numbers[at + i] = value;
  }

  numberAt(address: Address): number {
    return this.numbers[address / BYTES];
  }

  /** Copies numbers out, to the entries of `target` from `from` up to `to`. */
  read(address: Address, target: Float64Array, from = 0, to = target.length): void {
    const { numbers } = this;
    const shift = address / BYTES - from;
    if (to - from >= FEWEST_FOR_A_VIEW)
      target.set(numbers.subarray(shift + from, shift + to), from);
    else for (let i = from; i < to; i++) target[i] = numbers[shift + i];
  }

  private grow(): void {
    const { memory } = this.loops;
    memory.grow(Math.ceil((this.used - memory.buffer.byteLength) / PAGE_BYTES));
    this.numbers = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }
}

/** In bytes. */
export function roomFor(count: number): number {
  return ((count + TURN - 1) & -TURN) * BYTES;
}

/** Null once loading has failed. */
let workspace: Workspace | null | undefined;

/** An empty workspace, or undefined where the TypeScript loop is to run. */
export function workspaceFor(steps: number): Workspace | undefined {
  if (steps < FEWEST_STEPS) return undefined;
  if (workspace === undefined) workspace = load();
  return workspace?.clear();
}

function load(): Workspace | null {
  try {
    const module = new WebAssembly.Module(new Uint8Array(binary));
    const { exports } = new WebAssembly.Instance(module, { chandrasekhar: { log: Math.log } });
    return new Workspace(exports as unknown as Loops);
  } catch {
    // Safari before 16.4 has no SIMD, and a content security policy can forbid WebAssembly.
    return null;
  }
}
