import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Loading and warming up the engine takes longer than most files' tests, so they share it. Those that
// replace a module or a global start afresh.
const mocking = readdirSync("test", { recursive: true })
  .map((path) => `test/${path.replaceAll("\\", "/")}`)
  .filter((path) => /\.test\.tsx?$/.test(path) && !path.startsWith("test/e2e/"))
  .filter((path) => /\bvi\.|globalThis|@vitest-environment/.test(readFileSync(path, "utf8")));

export default defineConfig({
  test: {
    // Vitest would leave a core idle, which on two cores doubles the time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: ["test/e2e/**", ...mocking],
          isolate: false,
          testTimeout: 60_000,
        },
      },
      { test: { name: "unit-mocking", include: mocking, testTimeout: 60_000 } },
      {
        test: {
          name: "browser",
          include: ["test/e2e/**/*.test.ts"],
          // Runs only when a browser test is among those chosen.
          globalSetup: "test/e2e/support/global-setup.ts",
          // Two browsers at a time, after the unit tests.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: 60_000 } },
        },
      },
    ],
  },
});
