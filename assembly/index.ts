// The engine's hottest loops in AssemblyScript, for WebAssembly's 128-bit SIMD. Each has a twin in
// src/engine that does the same arithmetic in the same order, so that both give the same digits.
// Vectors are given by their addresses, and src/engine/simd lays them out.

export { chandrasekhar } from "./chandrasekhar";
export { divide, multiply } from "./lag-polynomial";
export { cholesky, projectOut } from "./matrices";
export { addProduct, addScaled, dot } from "./vectors";
