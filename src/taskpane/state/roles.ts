import type { ColumnRoles, Source } from "../workbook/types";

/** A "date-part" gives the dates together with others, as a year and a month do. */
export type Role = "date" | "date-part" | "value" | "input" | "group" | "budget" | "unused";

export function dateLinesOf({ date, dateParts }: ColumnRoles): readonly number[] {
  return dateParts ?? (date === undefined ? [] : [date]);
}

/** The lines that a formula needs for those series: a table of years goes in whole. */
export function valueLinesOf(
  { area }: Source,
  { isYearTable }: ColumnRoles,
  values: readonly number[],
): readonly number[] {
  return isYearTable ? Array.from({ length: area.columnCount }, (_, line) => line) : values;
}

export function roleOf(roles: ColumnRoles, line: number): Role {
  if (roles.date === line) return "date";
  if (roles.dateParts?.includes(line)) return "date-part";
  if (roles.values.includes(line)) return "value";
  if (roles.groups?.includes(line)) return "group";
  if (roles.budgets?.includes(line)) return "budget";
  return roles.inputs.includes(line) ? "input" : "unused";
}

export function rolesOf(
  inRows: boolean,
  dates: readonly number[],
  {
    values,
    inputs,
    groups,
    budgets,
  }: Pick<ColumnRoles, "values" | "inputs" | "groups" | "budgets">,
): ColumnRoles {
  return {
    inRows,
    ...(dates.length > 1 ? { dateParts: dates } : { date: dates[0] }),
    values,
    inputs,
    ...(groups?.length ? { groups } : {}),
    ...(budgets?.length ? { budgets } : {}),
  };
}

/** A line has one role, and "date" takes the dates away from any other line. */
export function withRole(roles: ColumnRoles, line: number, role: Role): ColumnRoles {
  const assign = (lines: readonly number[], own: Role): number[] =>
    [...lines.filter((other) => other !== line), ...(role === own ? [line] : [])].sort(
      (a, b) => a - b,
    );
  const values = assign(roles.values, "value");
  return rolesOf(roles.inRows, role === "date" ? [line] : assign(dateLinesOf(roles), "date-part"), {
    values,
    inputs: assign(roles.inputs, "input"),
    groups: assign(roles.groups ?? [], "group"),
    // Their order pairs them with the values.
    budgets:
      hasBudgetPeriods(roles) && role !== "budget"
        ? values
        : [
            ...(roles.budgets ?? []).filter((other) => other !== line && !values.includes(other)),
            ...(role === "budget" ? [line] : []),
          ],
  });
}

function linesInUse(roles: ColumnRoles): number[] {
  return [
    ...dateLinesOf(roles),
    ...roles.values,
    ...roles.inputs,
    ...(roles.groups ?? []),
    ...(roles.budgets ?? []),
  ];
}

export function fitsWithin(roles: ColumnRoles, lineCount: number): boolean {
  return linesInUse(roles).every((line) => line < lineCount);
}

/** The reader calls a line without a header "Column 3" or "Row 3". */
export function isHeader(lineName: string): boolean {
  return !/^(Column|Row) \d+$/.test(lineName);
}

/** Whether the budget is in rows of its own, marked as such, in the same lines as the actuals. */
export function hasBudgetPeriods({ budgets = [], values }: ColumnRoles): boolean {
  return values.includes(budgets[0]);
}

/** For each line of values its budget, if every one has a plan among the data. */
export function budgetsOf(
  values: readonly number[],
  plans: readonly number[],
  names: readonly string[],
): number[] {
  if (values.length === 1 && plans.length > 0)
    return [plans.find((line) => /budget/i.test(names[line])) ?? plans[0]];
  if (plans.length !== values.length) return [];
  const shortestFirst = [...plans].sort((a, b) => names[a].length - names[b].length);
  const byName = values.map(
    (value) => shortestFirst.find((line) => names[line].includes(names[value])) ?? -1,
  );
  return plans.every((line) => byName.includes(line)) ? byName : [...plans];
}
