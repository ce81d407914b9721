/** Less its mean at each position of a cycle, over so many rows. Gaps stay. */
export function centred(values: Float64Array, cycle: number, rows = values.length): Float64Array {
  const [sums, counts] = [new Float64Array(cycle), new Float64Array(cycle)];
  for (let t = 0; t < rows; t++) {
    if (Number.isNaN(values[t])) continue;
    sums[t % cycle] += values[t];
    counts[t % cycle]++;
  }
  return values.map((value, t) => value - (sums[t % cycle] / counts[t % cycle] || 0));
}
