import fc from "fast-check";
import { expect, it } from "vitest";
import { median, ranked } from "../../../src/engine/math/ranks";

const values = fc.array(
  fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer(), fc.constant(NaN), fc.constant(Infinity)),
  { maxLength: 200, size: "max" },
);

// The expected values come from sorting.
it("finds any rank among ties and gaps, and leaves the values as they are", () => {
  fc.assert(
    fc.property(values, fc.nat(200), (list, index) => {
      const given = Float64Array.from(list);
      const sorted = given.filter((value) => !Number.isNaN(value)).sort();
      const { length } = sorted;
      expect(ranked(given, index)).toBe(sorted[index] ?? NaN);
      expect(median(given)).toBe((sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2);
      expect([...given]).toEqual(list);
    }),
    { seed: 4, numRuns: 500 },
  );
});
