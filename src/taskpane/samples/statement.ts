import type { SheetCell } from "../workbook/types";
import { MONTH_FORMAT, monthSerial, noise, type Sample } from "./sample";

const FIRST_YEAR = 2022;
const MONTHS = { actual: 44, all: 48, firstBudgeted: 36 };

/** `swing` is the season's share of the level, and `hope` how far the budget lies above what is usual. */
const LINES = [
  { amount: 90_000, monthlyGrowth: 0.006, swing: 0.22, hope: 0.04 },
  { amount: 30_000, monthlyGrowth: 0.011, swing: 0.06, hope: -0.01 },
  { amount: 41_000, monthlyGrowth: 0.004, swing: 0, hope: -0.025 },
  { amount: 9_000, monthlyGrowth: 0.002, swing: 0, hope: 0.02 },
];
const COST_OF_GOODS = 0.55;
/** Values stray by up to this share. */
const NOISE = 0.06;

/** One month's accounts. @param factor Moves each line, and last the share of costs, from what is usual. */
function accounts(
  month: number,
  factor: (line: number) => number,
  unit: number,
): [string, number][] {
  const rounded = (amount: number): number => unit * Math.round(amount / unit);
  const [goods, services, payroll, premises] = LINES.map(({ amount, monthlyGrowth, swing }, i) => {
    const season = 1 + swing * Math.cos((Math.PI * (month - 6)) / 6);
    return rounded(amount * (1 + monthlyGrowth * month) * season * factor(i));
  });
  const cost = rounded(COST_OF_GOODS * goods * factor(LINES.length));
  const gross = goods + services - cost;
  return [
    ["Goods", goods],
    ["Services", services],
    ["Revenue", goods + services],
    ["Cost of sales", cost],
    ["Gross profit", gross],
    ["Payroll", payroll],
    ["Premises", premises],
    ["Operating profit", gross - payroll - premises],
  ];
}

function statementRows(): SheetCell[][] {
  const chance = noise(NOISE);
  return Array.from({ length: MONTHS.all }, (_, month) => {
    const budget = accounts(month, (line) => 1 + (LINES[line]?.hope ?? 0), 100);
    return accounts(month, chance, 1).map(([account, actual], i) => [
      monthSerial(FIRST_YEAR, month),
      account,
      month < MONTHS.actual ? actual : "",
      month < MONTHS.firstBudgeted ? "" : budget[i][1],
    ]);
  }).flat();
}

/** A profit and loss statement as a ledger exports it, for ARIMA.OUTLOOK. */
export const STATEMENT_SAMPLE: Sample = {
  name: "Statement",
  description: "Profit and loss to August, with this year's budget",
  rows: [["Month", "Account", "Actual", "Budget"], ...statementRows()],
  numberFormats: [MONTH_FORMAT, "General", "#,##0", "#,##0"],
};
