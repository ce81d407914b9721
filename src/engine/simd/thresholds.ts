// What a loop and its twin must agree on. assembly/ imports this file, so it holds only numbers.

/** Products of smaller numbers are subnormal, and a processor takes a hundred times as long over those. */
export const NEGLIGIBLE = 1e-150;

/** Chandrasekhar's gain counts as settled once its next change is at the level of rounding. */
export const SETTLED = 1e-16;
export const ROWS_BETWEEN_CHECKS = 32;
/** f is at least 1 in theory; far less means that rounding has taken over. */
export const LOWEST_VARIANCE = 0.99;
/** The determinant is kept as a product, to save a logarithm per row, until it nears overflow. */
export const LARGEST_PRODUCT = 1e200;
