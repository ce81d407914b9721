import { Columns } from "../math/columns";
import { mapped } from "../math/sequence";
import { scratchVector } from "../math/vectors";
import type { CoefficientLayout, InputOffsets } from "../model/coefficients";
import { LagPolynomial } from "../model/lag-polynomial";
import type { ArimaSpec, InputTerm } from "../model/specification";

/** A column whose multiple, sign × coefficient, is part of the model. */
export interface LinearTerm {
  readonly coefficient: number;
  readonly sign: 1 | -1;
  readonly column: Float64Array;
}

/** The mean and input effects of a model over the rows from `start` up to `end`. */
export class Regression {
  readonly terms: LinearTerm[] = [];
  /** The terms' columns, in order. */
  readonly columns: Columns;
  private readonly transfers: Transfer[] = [];
  private readonly weights: Float64Array;

  /** @param inputs Per input term, its differenced values by row. */
  constructor(
    spec: ArimaSpec,
    layout: CoefficientLayout,
    inputs: readonly Float64Array[],
    start: number,
    end: number,
  ) {
    if (spec.mean) {
      this.terms.push({ coefficient: 0, sign: 1, column: scratchVector(end - start).fill(1) });
    }
    spec.inputs.forEach((term, i) => {
      let filtered = inputs[i];
      if (term.denominator.length > 0 || term.numerator.length > 1) {
        const transfer = new Transfer(term, layout.inputs[i], inputs[i]);
        this.transfers.push(transfer);
        filtered = transfer.output;
      }
      [0, ...(term.numerator[0] ?? [])].forEach((lag, position) => {
        const shift = term.delay + lag;
        this.terms.push({
          coefficient: layout.inputs[i].gain + position,
          sign: lag === 0 ? 1 : -1,
          column: filtered.subarray(start - shift, end - shift),
        });
      });
    });
    const vectors = mapped(this.terms, ({ column }) => column);
    this.columns = new Columns(
      vectors,
      (i) => !this.transfers.some(({ output }) => output.buffer === vectors[i].buffer),
    );
    this.weights = scratchVector(vectors.length);
  }

  /** Adds scale × the effects to `target`, bringing the terms' columns up to date first. */
  addTo(target: Float64Array, coefficients: Float64Array, scale: number): Float64Array {
    for (const transfer of this.transfers) transfer.update(coefficients);
    const { terms, weights } = this;
    for (let i = 0; i < terms.length; i++) {
      weights[i] = scale * terms[i].sign * coefficients[terms[i].coefficient];
    }
    return this.columns.addTo(target, weights);
  }
}

/** The part of a transfer function that is not linear: later numerator factors and the denominator. */
class Transfer {
  readonly output: Float64Array;
  private readonly numerator: LagPolynomial;
  private readonly denominator: LagPolynomial;
  private readonly numeratorOffset: number;

  constructor(
    term: InputTerm,
    private readonly offsets: InputOffsets,
    private readonly input: Float64Array,
  ) {
    this.output = new Float64Array(input.length);
    this.numerator = new LagPolynomial(term.numerator.slice(1));
    this.denominator = new LagPolynomial(term.denominator);
    this.numeratorOffset = offsets.gain + 1 + (term.numerator[0]?.length ?? 0);
  }

  /** The input is taken to have always equalled its first value. */
  update(coefficients: Float64Array): void {
    const { output, input } = this;
    output.set(input);
    this.numerator.set(coefficients, this.numeratorOffset).multiply(output, input[0]);
    const damping = this.denominator.set(coefficients, this.offsets.denominator).valueAtOne();
    // A denominator with a root at 1 has no steady state, and starts from zero.
    this.denominator.divide(output, damping === 0 ? 0 : output[0] / damping);
  }
}
