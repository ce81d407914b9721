import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { casePath, caseSheet } from "../support/cases";
import { runCommand, temporaryFolder } from "./run-command";

async function printed(name, ...flags) {
  const { stdout, stderr } = await runCommand(
    "forecast",
    casePath(name),
    "--model",
    "(0,1,1)",
    ...flags,
  );
  return { stderr, rows: Papa.parse(stdout, { header: true, dynamicTyping: true }).data };
}

function fileWith(text) {
  const path = join(temporaryFolder(), "plan.csv");
  writeFileSync(path, text);
  return path;
}

describe("the command's outlook", () => {
  const planned = caseSheet("actual-and-budget")
    .rows.slice(-12)
    .reduce((sum, row) => sum + row[2], 0);

  it.each([
    [["--table", "outlook"], planned],
    [["--budget", "C"], planned],
    [["--budget", "125000"], 125_000],
    [["--budget", "none"], null],
  ])("has its budget from %j", async (flags, budget) => {
    const { rows } = await printed("actual-and-budget", ...flags);
    expect(rows).toMatchObject([{ Period: 2025, Budget: budget }]);
  });

  it("finds a budget among the periods, and keeps a Total row", async () => {
    const marked = await printed(
      "actual-budget-columns",
      "--table",
      "outlook",
      "--options",
      "asof=2024-06",
    );
    expect(marked.rows[0].Budget).toBe(600_000);
    const { rows } = await printed("year-part-filled", "--table", "outlook");
    expect(rows[3].Outlook).toBeCloseTo(rows[0].Outlook + rows[1].Outlook + rows[2].Outlook, 6);
  });

  it("takes a budget and adjustments from files", async () => {
    const { rows } = await printed(
      "profit-and-loss",
      ...["--budget", fileWith("Account,Budget\nPayroll,600000\nRent,110000")],
      ...[
        "--adjustments",
        fileWith('Account,From,To,Add,Reason\nRent,2025-10,2025-11,"1,500",=1+1'),
      ],
    );
    expect(rows[8]).toMatchObject({ Series: "Overheads", Budget: 710_000, Adjustment: 3000 });
    expect(rows[7].Note).toMatch(/^Adjusted.*=1\+1/);
  });

  it.each([
    [["--table", "total", "--budget", "C"], /only to --table outlook/],
    [["--budget", "Plan"], /no column "Plan"/],
    [["--adjustments", "nowhere.csv"], /no file "nowhere.csv"/],
  ])("refuses %j", async (flags, message) => {
    expect((await printed("actual-and-budget", ...flags)).stderr).toMatch(message);
  });
});
