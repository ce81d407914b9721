// Choices name the lines of the data by index. When lines are inserted, moved or deleted, each index
// follows its line, which is known by its header or else by its first cells.
import type { ColumnProposal } from "../../series/layout/columns";
import { hashOf } from "../workbook/hash";
import type { Source } from "../workbook/types";
import { budgetsOf, dateLinesOf, fitsWithin, hasBudgetPeriods, isHeader, rolesOf } from "./roles";
import { THIS_YEAR, type WizardState } from "./wizard-state";

const TELLING_CELLS = 6;

export function lineKeys({ cells }: Source, names: readonly string[], inRows: boolean): string[] {
  return names.map((name, line) => {
    if (isHeader(name)) return name;
    const own = inRows ? cells[line] : cells.map((row) => row[line]);
    return `#${hashOf(own.filter((cell) => typeof cell === "number").slice(0, TELLING_CELLS))}`;
  });
}

/** For each line before, its index now, or -1. */
function placesOf(before: readonly string[], now: readonly string[]): number[] {
  const taken = new Set<number>();
  const places = before.map((key) => {
    const place = now.findIndex((other, line) => other === key && !taken.has(line));
    taken.add(place);
    return place;
  });
  // As many strangers as there were lines between the same neighbours have only been renamed.
  for (let first = 0; first < places.length; first++) {
    if (places[first] >= 0 || places[first - 1] < 0) continue;
    const count = [...places, 0].slice(first).findIndex((place) => place >= 0);
    const start = (places[first - 1] ?? -1) + 1;
    const strangers = [...now.keys(), -1].slice(start).findIndex((line) => taken.has(line));
    if (strangers === count) for (let i = 0; i < count; i++) places[first + i] = start + i;
  }
  return places;
}

interface Fresh {
  readonly state: WizardState;
  readonly lineNames: readonly string[];
  readonly lineRoles: ColumnProposal["roles"];
}

/** The choices for the data as it is now. Undefined if a line that they rest on is gone. */
export function followLines(
  state: WizardState,
  { state: { lines = [], roles: proposed }, lineNames, lineRoles }: Fresh,
): WizardState | undefined {
  const { roles } = state;
  // The first releases noted no lines, but a budget in the place of the values shows that they moved.
  if (!state.lines || roles.isYearTable) {
    const isMoved = !roles.isYearTable && roles.values.some((line) => lineRoles[line] === "plan");
    if (isMoved || !fitsWithin(roles, lines.length)) return undefined;
    if (!roles.inRows) return { ...state, lines };
  }
  const places = placesOf(state.lines ?? lines.slice(0, state.location.area.rowCount), lines);
  const moved = (some: readonly number[] = []): number[] => some.map((line) => places[line]);
  const isNew = (line: number): boolean => !places.includes(line);
  const [dates, inputs, groups] = [dateLinesOf(roles), roles.inputs, roles.groups].map(moved);
  const kept = moved(roles.values).filter((line) => line >= 0);
  if ([...dates, ...inputs, ...groups].includes(-1)) return undefined;
  if (kept.length === 0 && roles.values.length > 0) return undefined;

  // Where all the accounts are forecast, so is a new one.
  const takesAll =
    !roles.groups &&
    (roles.inRows || kept.length > 1) &&
    proposed.values.every(
      (line) => isNew(line) || kept.includes(line) || lineRoles[line] === "total",
    );
  const values = [...kept, ...(takesAll ? proposed.values.filter(isNew) : [])].sort(
    (a, b) => a - b,
  );
  const own = moved(roles.budgets).filter((line) => line >= 0);
  const added = [...lines.keys()].filter((line) => isNew(line) && lineRoles[line] === "plan");
  const isPaired = own.length === values.length && values.every((line, i) => line === kept[i]);
  const budgets = hasBudgetPeriods(roles)
    ? values
    : isPaired
      ? own
      : budgetsOf(values, [...own, ...added], lineNames);
  const follow = <T extends { column: number }>(choices: readonly T[]): T[] =>
    choices.flatMap((each) =>
      places[each.column] >= 0 ? { ...each, column: places[each.column] } : [],
    );
  const [focus] = moved(state.focus === undefined ? [] : [state.focus]).filter((line) => line >= 0);
  return {
    ...{ ...state, lines, focus },
    horizon: state.horizon ?? (budgets.length > 0 && own.length === 0 ? THIS_YEAR : undefined),
    roles: rolesOf(roles.inRows, dates, { values, inputs, groups, budgets }),
    studies: follow(state.studies),
    typedInputs: follow(state.typedInputs),
    plans: follow(state.plans),
  };
}
