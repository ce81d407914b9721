import * as v from "valibot";
import { newDataName } from "../workbook/names";
import type { ColumnRoles, SourceLocation } from "../workbook/types";
import { fitsWithin } from "./roles";

// Workbooks store this shape. Any change needs a new version in saved-states.ts.

export const STEPS = ["data", "stabilise", "identify", "fit", "outliers", "forecast"] as const;

/** Horizons that end with a year, and make the report one on that year. */
export const THIS_YEAR = "this year";
export const YEARS = [THIS_YEAR, "next year"];

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const positiveCount = v.pipe(count, v.minValue(1));
const finite = v.pipe(v.number(), v.finite());

function list<T>(item: v.GenericSchema<T>): v.GenericSchema<readonly T[]> {
  return v.array(item);
}

export const locationSchema = v.strictObject({
  area: v.strictObject({
    sheetName: v.string(),
    row: count,
    column: count,
    rowCount: positiveCount,
    columnCount: positiveCount,
  }),
  name: v.optional(v.string()),
  tableName: v.optional(v.string()),
  isOpenEnded: v.optional(v.boolean()),
  isOpenRight: v.optional(v.boolean()),
});

const roles = v.strictObject({
  inRows: v.boolean(),
  date: v.optional(count),
  dateParts: v.optional(list(count)),
  values: list(count),
  inputs: list(count),
  groups: v.optional(list(count)),
  budgets: v.optional(list(count)),
  isYearTable: v.optional(v.boolean()),
});

/** Each entry is the formula option of the same name. */
const reading = v.strictObject({
  period: v.optional(v.pipe(finite, v.minValue(1))),
  duplicates: v.optional(v.picklist(["sum", "mean", "last", "count"])),
  every: v.optional(v.picklist(["day", "week", "month", "quarter", "year"])),
  absent: v.optional(v.picklist(["zero", "gap"])),
  partial: v.optional(v.picklist(["keep", "skip"])),
  yearstart: v.optional(v.pipe(positiveCount, v.maxValue(12))),
  zeros: v.optional(v.picklist(["keep", "missing"])),
  dateorder: v.optional(v.picklist(["dmy", "mdy"])),
  decimal: v.optional(v.picklist(["point", "comma"])),
});

const stabilising = v.strictObject({
  transform: v.variant("kind", [
    v.strictObject({ kind: v.picklist(["none", "log", "sqrt"]) }),
    v.strictObject({ kind: v.literal("boxcox"), lambda: finite }),
  ]),
  differences: count,
  seasonalDifferences: count,
});

const modelChoice = v.variant("kind", [
  v.strictObject({
    kind: v.literal("orders"),
    p: count,
    q: count,
    seasonalP: count,
    seasonalQ: count,
    drift: v.boolean(),
    fourier: list(v.strictObject({ period: finite, harmonics: positiveCount })),
  }),
  v.strictObject({ kind: v.literal("text"), text: v.string() }),
]);

const event = v.strictObject({
  type: v.picklist(["additive", "shift", "temporary"]),
  /** As model text has it: "1899", "2020-03-01" or "#50". */
  place: v.string(),
  /** For prose: "March 2020". */
  label: v.string(),
  length: positiveCount,
  around: v.optional(list(v.nullable(finite))),
});

/** What was decided about one value column. An absent choice follows the recommendation. */
const study = v.strictObject({
  column: count,
  stabilising: v.optional(stabilising),
  model: v.optional(modelChoice),
  /** Models that were tried, which stay in the comparison. */
  tried: list(modelChoice),
  events: v.optional(list(event)),
});

/** A value for one input over a run of future periods, which are named as in model text. */
const plan = v.strictObject({ column: count, from: v.string(), to: v.string(), value: finite });

const choices = v.strictObject({
  location: locationSchema,
  /** What each line of the data was known by when its index was noted: see follow-lines.ts. */
  lines: v.optional(list(v.string())),
  /** The id of the report that these choices update. */
  report: v.optional(v.string()),
  /** The year's amount, or a table of its own. A budget among the data is in `roles`. */
  budget: v.optional(v.union([finite, locationSchema])),
  adjustments: v.optional(locationSchema),
  roles,
  reading,
  step: v.picklist(STEPS),
  /** The value column that the steps examine. */
  focus: v.optional(count),
  studies: list(study),
  /** With several value columns: which are forecast, and by what. */
  scope: v.picklist(["each-automatic", "all-with-model", "focus-only"]),
  /** Whether the model of the steps is used, in place of the automatic blend. */
  usesSteps: v.boolean(),
  /** A number of periods, a length of time such as "1 year", "this year" or "next year". */
  horizon: v.optional(v.union([positiveCount, v.string()])),
  /** Whether the periods are summed up by their average. Absent, it is guessed. */
  isAveraged: v.optional(v.boolean()),
  /** As the options of these names. */
  holidays: v.optional(v.string()),
  ignore: v.optional(v.string()),
  ceiling: v.optional(v.union([finite, v.literal("none")])),
  /** Set to keep the automatic blend from setting anything aside. */
  keepsAll: v.optional(v.boolean()),
  levels: v.pipe(
    v.array(v.pipe(finite, v.gtValue(0), v.ltValue(100))),
    v.minLength(1),
    v.readonly(),
  ),
  /** The lowest value that a forecast or a limit may show. */
  floor: v.optional(finite),
  /** Kept by period, so that they stay with their dates when the data grows. */
  typedInputs: list(v.strictObject({ column: count, place: v.string(), value: finite })),
  /** Where they overlap, the later one counts. */
  plans: list(plan),
  /** Whether an input with no future value repeats the one before. */
  repeatInputs: v.boolean(),
  diagnostics: list(v.picklist(["explain", "fit", "stats", "check", "outliers", "backtest"])),
  live: v.boolean(),
});

export const stateSchema = v.pipe(
  choices,
  v.check(({ location: { area }, roles }) =>
    fitsWithin(roles, roles.inRows ? area.rowCount : area.columnCount),
  ),
);

export type Step = (typeof STEPS)[number];
export type WizardState = v.InferOutput<typeof stateSchema>;
export type Reading = WizardState["reading"];
export type Study = WizardState["studies"][number];

export type Plan = WizardState["plans"][number];

export function locationOf(
  source: SourceLocation,
  name = source.name ?? newDataName(),
): SourceLocation {
  const { area, tableName, isOpenEnded, isOpenRight } = source;
  return { area, name, tableName, isOpenEnded, isOpenRight };
}

export function newState(
  source: SourceLocation,
  roles: ColumnRoles,
  reading: Reading = {},
): WizardState {
  return {
    location: locationOf(source),
    roles,
    reading,
    step: "data",
    usesSteps: false,
    plans: [],
    studies: [],
    scope: "each-automatic",
    levels: [95],
    typedInputs: [],
    repeatInputs: false,
    diagnostics: ["explain", "backtest"],
    live: true,
  };
}

/** Going to a step that builds the model takes that model up. */
export function withChange(state: WizardState, change: Partial<WizardState>): WizardState {
  const isBuilding = change.step !== undefined && !["data", "forecast"].includes(change.step);
  const { period, every } = change.reading ?? state.reading;
  const isOtherSeries = period !== state.reading.period || every !== state.reading.every;
  const studies = state.studies.map((study) =>
    isOtherSeries && isOnlyAccepted(study)
      ? { ...study, model: undefined, stabilising: undefined }
      : study,
  );
  return { ...(isBuilding ? usingSteps(state) : state), studies, ...change };
}

function usingSteps(state: WizardState): WizardState {
  const scope = state.scope === "each-automatic" ? "all-with-model" : state.scope;
  return { ...state, usesSteps: true, scope };
}

/** Whether the orders are a recommendation that was let stand. They outlast new values, but not new settings. */
export function isOnlyAccepted({ model, tried }: Study): boolean {
  return (
    model?.kind === "orders" &&
    !tried.some((each) => JSON.stringify(each) === JSON.stringify(model))
  );
}

export function focusOf({ roles, focus }: WizardState): number {
  return focus !== undefined && roles.values.includes(focus) ? focus : roles.values[0];
}

export function studyOf(state: WizardState): Study {
  const column = focusOf(state);
  const found = state.studies.find((study) => study.column === column);
  return found ?? { column, tried: [] };
}

export function withStudy(state: WizardState, change: Partial<Study>): WizardState {
  const study = { ...studyOf(state), ...change };
  const others = state.studies.filter(({ column }) => column !== study.column);
  return { ...usingSteps(state), studies: [...others, study] };
}

/** The `options` argument of every formula: "period=12; duplicates=sum". */
export function optionText(options: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${value}`)
    .join("; ");
}
