// How one row of a statement is worked out from others.

export interface Term {
  readonly row: number;
  /** In a rule, 1 or −1. */
  readonly weight: number;
}

/** A ratio has two terms: its numerator, whose weight may be 100 for a percentage, and its denominator. */
export interface Rule {
  readonly kind: "sum" | "ratio";
  readonly terms: readonly Term[];
}

/** By row. No rule leads back to its own row, and no ratio is a term. */
export type Rules = Map<number, Rule>;

/** The rows without a rule that a sum comes to, each with its weight. */
export function linesOf(rules: Rules, terms: readonly Term[]): Term[] {
  const weights = new Map<number, number>();
  for (const { row, weight } of terms) {
    const rule = rules.get(row);
    for (const line of rule ? linesOf(rules, rule.terms) : [{ row, weight: 1 }])
      weights.set(line.row, (weights.get(line.row) ?? 0) + weight * line.weight);
  }
  return [...weights].flatMap(([row, weight]) => (weight === 0 ? [] : { row, weight }));
}

export function restsOn(rules: Rules, row: number, other: number): boolean {
  return row === other || !!rules.get(row)?.terms.some((term) => restsOn(rules, term.row, other));
}
