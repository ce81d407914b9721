/** Bytes in a number, and in the two that an instruction takes at once. */
export const ONE = 8;
export const TWO = 16;

/** Bytes in a term of a polynomial. Each has its weight, and then its lag in bytes. */
export const TERM = 16;

export function weightOf(term: i32): f64 {
  return load<f64>(term);
}

export function lagOf(term: i32): i32 {
  return load<i32>(term, ONE);
}
