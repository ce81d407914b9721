import * as v from "valibot";
import { hashOf } from "../workbook/hash";
import type { Store } from "../workbook/saved-state";
import type { SourceLocation } from "../workbook/types";
import { stateSchema, type WizardState } from "./wizard-state";

const VERSION = 4;
/** The least recently changed gives way, so that the workbook's settings stay small. */
const MAX_SAVED = 50;

const versioned = v.object({ version: v.pipe(v.number(), v.integer()) });
/** Each version from 2 on only adds to the one before. Version 4 has the data's name and its lines. */
const document = v.strictObject({
  version: v.picklist([2, 3, VERSION]),
  analyses: v.array(stateSchema),
});

/** What a workbook holds: its states, latest first, or why they cannot be used. */
export interface Saved {
  readonly states: readonly WizardState[];
  readonly problem?: string;
}

/** Just what the migration reads. The rest is checked afterwards, as later versions only add to it. */
const version1 = v.strictObject({
  version: v.literal(1),
  analyses: v.array(v.looseObject({ step: v.string(), studies: v.array(v.unknown()) })),
});

/** In version 1 every step after the first showed the model of the steps. */
function migrated(stored: unknown): unknown {
  if (!v.is(version1, stored)) return stored;
  const analyses = stored.analyses.map((analysis) => ({
    ...analysis,
    usesSteps: analysis.step !== "data" || analysis.studies.length > 0,
    plans: [],
  }));
  return { version: VERSION, analyses };
}

/** Earlier versions knew data by its place. The same place gives the same name, for its reports too. */
export function nameByPlace({ area, tableName }: SourceLocation): string {
  const place = tableName ?? [area.sheetName, area.row, area.column];
  return `data_${hashOf([place, area.columnCount])}`;
}

/** Months across were not followed as they grew. */
function named(state: WizardState): WizardState {
  const { location, roles } = state;
  if (location.name) return state;
  const sides = { isOpenRight: true, ...(roles.inRows && { isOpenEnded: true }) };
  return { ...state, location: { ...location, ...sides, name: nameByPlace(location) } };
}

const CONSEQUENCE = "It is left untouched. You can still forecast, but new choices are not saved.";

export function parseSaved(stored: unknown): Saved {
  if (stored === undefined || stored === null) return { states: [] };
  const parsed = v.safeParse(document, migrated(stored));
  if (parsed.success) return { states: parsed.output.analyses.map(named) };
  const cause =
    v.is(versioned, stored) && stored.version > VERSION
      ? "comes from a newer version of this add-in"
      : "is damaged and cannot be reopened";
  return { states: [], problem: `The analysis saved in this workbook ${cause}. ${CONSEQUENCE}` };
}

export function saveState(store: Store, state: WizardState): Promise<Saved> {
  return replaceState(store, state.location, [state]);
}

export function removeState(store: Store, data: SourceLocation): Promise<Saved> {
  return replaceState(store, data, []);
}

/** Reads the slot again first, since a co-author's add-in may have written to it meanwhile. */
async function replaceState(
  store: Store,
  data: SourceLocation,
  latest: readonly WizardState[],
): Promise<Saved> {
  const saved = parseSaved(await store.load());
  if (saved.problem) return saved;
  const others = saved.states.filter(({ location }) => !isSameData(location, data));
  const states = [...latest, ...others].slice(0, MAX_SAVED);
  // Checked on the way out too: a value that we could not read back would block later saves.
  await store.store(v.parse(document, { version: VERSION, analyses: states }));
  return { states };
}

export function isSameData(a: SourceLocation, b: SourceLocation): boolean {
  return a.name === b.name;
}

export function overlaps({ area: a }: SourceLocation, { area: b }: SourceLocation): boolean {
  return (
    a.sheetName === b.sheetName &&
    Math.max(a.row, b.row) < Math.min(a.row + a.rowCount, b.row + b.rowCount) &&
    Math.max(a.column, b.column) < Math.min(a.column + a.columnCount, b.column + b.columnCount)
  );
}
