import type { ColumnProposal } from "../../series/layout/columns";
import type { Role } from "../../series/layout/roles";
import { query } from "../../worker/client";
import { readSource } from "../workbook";
import type { ColumnRoles, Source } from "../workbook/types";
import { followLines, lineKeys } from "./follow-lines";
import { budgetsOf, rolesOf } from "./roles";
import { overlaps } from "./saved-states";
import { seriesRequest } from "./series-request";
import { locationOf, newState, THIS_YEAR, type WizardState } from "./wizard-state";

export interface OpenData {
  readonly source: Source;
  readonly lineNames: readonly string[];
  /** What each line of numbers was taken for. */
  readonly lineRoles: ColumnProposal["roles"];
  readonly state: WizardState;
  /** Whether the choices were made earlier and have just been taken up again. */
  readonly wasRestored: boolean;
  /** Whether a choice has been made since. */
  readonly isTouched?: boolean;
  /** What could not be taken up again. */
  readonly problem?: string;
}

/**
 * A source with its columns as proposed and no other choice made.
 *
 * @param inRows Whether its series run along rows. Guessed if absent, as is a table of years.
 * @param isNew False spares the search for a statement, where earlier choices will be taken up.
 */
export async function openAfresh(
  source: Source,
  inRows?: boolean,
  isNew = true,
): Promise<OpenData> {
  const { cells, dateFormatted } = source;
  const proposal = await query("proposeColumns", { cells, dateFormatted, inRows });
  if (proposal.isYearTable && inRows === undefined) {
    const values = [source.area.columnCount - 1];
    const roles = { inRows: false, values, inputs: [], isYearTable: true };
    const apart = await openAfresh(source, false);
    return { ...apart, state: { ...newState(source, roles), lines: apart.state.lines } };
  }
  // Dates that cannot be read still count as dates, so that the reader says what is wrong with them.
  const dates = proposal.unreadDates === undefined ? proposal.dateParts : [proposal.unreadDates];
  const { groups, every, isCounted, roles: lineRoles } = proposal;
  // A total of several series is worked out from them, and keeps its place among them.
  const totals = [...lineRoles.keys()].filter(
    (line) => lineRoles[line] === "total" && groups.length === 0 && proposal.values.length > 1,
  );
  const measures = isCounted
    ? [...proposal.identifiers, ...dates]
    : totals.length > 0
      ? [...proposal.values, ...totals].sort((a, b) => a - b)
      : proposal.values;
  const values = groups.length > 0 || isCounted ? measures.slice(0, 1) : measures;
  const plans = [...lineRoles.keys()].filter((line) => lineRoles[line] === "plan");
  const budgets = budgetsOf(values, plans, proposal.names);
  const roles = rolesOf(proposal.inRows, dates, {
    values,
    inputs: proposal.inputs,
    groups,
    budgets,
  });
  // Future values can be set in the pane only where each row is a period of its own.
  const usable = (role: Role): Promise<number[]> => {
    const lines = [...lineRoles.keys()].filter((line) => lineRoles[line] === role);
    return usableInputs(groups.length === 0 && !every ? lines : [], source, roles, role === "flag");
  };
  const [occasions, prices] = await Promise.all([usable("flag"), usable("price")]);
  const inputs = [...roles.inputs, ...occasions, ...prices].sort((a, b) => a - b);
  const reading = every && { every, ...(isCounted && { duplicates: "count" as const }) };
  const state = {
    ...newState(source, { ...roles, inputs }, reading),
    lines: lineKeys(source, proposal.names, roles.inRows),
    repeatInputs: prices.length > 0,
  };
  const open = { source, lineNames: proposal.names, lineRoles, state, wasRestored: false };
  return isNew ? { ...open, state: { ...state, ...(await aboutTheYear(source, state)) } } : open;
}

/** A budget is for a year, and only a year's outlook makes a statement foot. */
async function aboutTheYear(
  source: Source,
  { roles, reading }: WizardState,
): Promise<Partial<WizardState>> {
  const { values, groups } = roles;
  if (values.length === 0) return {};
  const [all, first] = [
    seriesRequest(source, roles, reading, values, true),
    seriesRequest(source, roles, reading, values.slice(0, 1)),
  ];
  const [statement, summary] = await Promise.all([
    values.length > 1 || groups ? query("describeStatement", { data: all }) : undefined,
    // Data that cannot be read yet is no reason not to open it.
    query("describeSeries", { data: first }).catch(() => undefined),
  ]);
  const [year] = summary?.years ?? [];
  const isMarked = summary?.findings.some(
    ({ kind, facts }) => kind === "plans-left-out" && facts.isSure,
  );
  const budgets = roles.budgets ?? (isMarked ? values : undefined);
  const bottomLine = statement?.rows.map(({ rule }) => rule).lastIndexOf("sum") ?? -1;
  if (!year || (!budgets && bottomLine < 0)) return {};
  return {
    horizon: THIS_YEAR,
    roles: { ...roles, ...(budgets && { budgets }) },
    focus: groups ? undefined : values[bottomLine],
  };
}

/**
 * The lines whose future the pane can fill in. A price stays as it is. A flag must be one that is off
 * until something is planned, as a promotion is and a weekend is not.
 */
async function usableInputs(
  lines: readonly number[],
  source: Source,
  roles: ColumnRoles,
  areFlags: boolean,
): Promise<number[]> {
  if (lines.length === 0 || roles.values.length === 0) return [];
  const data = seriesRequest(source, { ...roles, inputs: lines }, {}, roles.values.slice(0, 1));
  // Data that cannot be read yet is no reason not to open it.
  const future = await query("futureInputs", { data, horizon: 1 }).catch(() => undefined);
  const varies = (line: number): boolean =>
    new Set(
      (roles.inRows ? source.cells[line] : source.cells.map((row) => row[line])).filter((cell) =>
        /\d/.test(String(cell)),
      ),
    ).size > 1;
  return lines.filter((line, input) =>
    areFlags ? future?.kinds[input] === "occasion" : future && varies(line),
  );
}

const COLUMNS_CHANGED =
  "The columns of the data have changed, so they were read afresh. Check them, then try again.";

/** A source with earlier choices, which follow their lines. Without the lines, only what needs none. */
export async function openWith(source: Source, earlier: WizardState): Promise<OpenData> {
  const fresh = await openAfresh(source, earlier.roles.inRows, false);
  const location = locationOf(source, earlier.location.name);
  const { report, horizon, budget, adjustments } = earlier;
  const followed = followLines(earlier, fresh);
  const state = {
    ...(followed ?? { ...fresh.state, report, horizon, budget, adjustments }),
    location,
  };
  return withLinked({ ...fresh, state, problem: followed ? undefined : COLUMNS_CHANGED });
}

/** Takes up the first earlier state for the same cells, so that none is overwritten unseen. */
export async function openSelected(
  source: Source,
  earlier: readonly WizardState[],
): Promise<OpenData> {
  for (const state of earlier.filter(({ location }) => overlaps(location, source))) {
    const { area } = state.location;
    const isInPlace = (["row", "column", "columnCount"] as const).every(
      (side) => area[side] === source.area[side] || (side === "columnCount" && state.roles.inRows),
    );
    if (!state.lines && !isInPlace) continue;
    const opened = await openWith(source, state);
    if (opened.problem === COLUMNS_CHANGED) continue;
    return { ...opened, state: { ...opened.state, step: "data" }, wasRestored: true };
  }
  return openAfresh(source);
}

/** Reads the tables of budget and adjustments too. One that has been deleted leaves the choices. */
export async function withLinked(open: OpenData): Promise<OpenData> {
  let { state, problem } = open;
  const linked: { budget?: Source; adjustments?: Source } = {};
  for (const part of ["budget", "adjustments"] as const) {
    const location = state[part];
    if (typeof location !== "object") continue;
    const table = await readSource(location).catch((error: Error) => {
      // Excel's own refusals have a cause, and pass.
      if (error.cause) throw error;
    });
    if (table?.cells.flat().some(Boolean)) linked[part] = table;
    else {
      state = { ...state, [part]: undefined };
      problem = `The table of the ${part} has been deleted, so it no longer counts. Check the preview, then try again.`;
    }
  }
  return { ...open, source: { ...open.source, linked }, state, problem };
}

export function hasSameCells(a: Source | undefined, b: Source | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.address === b.address &&
    a.tableName === b.tableName &&
    a.cells.every((row, r) => row.every((cell, c) => cell === b.cells[r][c])) &&
    hasSameCells(a.linked?.budget, b.linked?.budget) &&
    hasSameCells(a.linked?.adjustments, b.linked?.adjustments)
  );
}
