import { expect, it } from "vitest";
import { casePath } from "../support/cases";
import { runCommand } from "./run-command";

async function salesWith(...flags) {
  const { stdout } = await runCommand("forecast", casePath("leads-and-sales"), ...flags);
  const rows = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows).toHaveLength(1 + 2 * 12);
  return rows.filter(([name]) => name === "Sales").map((row) => Number(row[2]));
}

it("forecasts a column from one that leads it, as far as that goes", async () => {
  const [led, alone] = [await salesWith(), await salesWith("--input", "none")];
  // Sales were made as 200 + 2 × Leads three months earlier, and the last Leads are these.
  [542, 621, 462].forEach((leads, t) =>
    expect(Math.abs(led[t] - 200 - 2 * leads)).toBeLessThan(25),
  );
  expect(led.slice(3)).toEqual(alone.slice(3));
  expect(led[1]).not.toBe(alone[1]);
});
