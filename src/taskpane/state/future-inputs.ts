import type { SeriesSummary } from "../../analysis/guide/describe-series";
import type { FutureInputs } from "../../analysis/guide/future-inputs";
import { formatNumber } from "../advice/wording";
import type { Plan, WizardState } from "./wizard-state";

/** A row per period and a column per input. NaN where there is no value. */
export type InputRows = readonly (readonly number[])[];

/** A move of this share is plausible even for an input that has hardly moved. */
const USUAL_MOVE = 0.25;

type Choices = Pick<WizardState, "roles" | "typedInputs" | "repeatInputs" | "plans">;

export function typedValue(choices: Choices, input: number, place: string): number | undefined {
  const column = choices.roles.inputs[input];
  return choices.typedInputs.find((typed) => typed.column === column && typed.place === place)
    ?.value;
}

export function withTypedValue(
  choices: Choices,
  input: number,
  place: string,
  value: number | undefined,
): WizardState["typedInputs"] {
  const column = choices.roles.inputs[input];
  const others = choices.typedInputs.filter(
    (typed) => typed.column !== column || typed.place !== place,
  );
  return value === undefined ? others : [...others, { column, place, value }];
}

/** Places are ISO dates or counts, so they sort as text does once numbers are compared whole. */
const comparePlaces = new Intl.Collator("en", { numeric: true }).compare;

function covers({ from, to }: Plan, place: string): boolean {
  return comparePlaces(from, place) <= 0 && comparePlaces(place, to) <= 0;
}

/** A new plan takes the place of those for the same input that it covers. */
export function withPlan(plans: readonly Plan[], added: Plan): Plan[] {
  const isReplaced = ({ column, from, to }: Plan): boolean =>
    column === added.column && covers(added, from) && covers(added, to);
  return [...plans.filter((plan) => !isReplaced(plan)), added];
}

/** Why the effect of such a value is in doubt: it lies further from the history than that is wide. */
export function doubtAbout(
  { ranges, kinds }: FutureInputs,
  input: number,
  name: string,
  value: number,
): string | undefined {
  const [least, most] = ranges[input];
  const reach = Math.max(most - least, USUAL_MOVE * Math.max(Math.abs(least), Math.abs(most)));
  const isFar = value < least - reach || value > most + reach || (value < 0 && least >= 0);
  if (!isFar || kinds[input] === "occasion") return undefined;
  return `${name} has only been between ${formatNumber(least)} and ${formatNumber(most)}, so the effect of ${formatNumber(value)} is a guess`;
}

/** "Price is 10.7 for March 2026 to May 2026". Undefined for a plan outside the forecast. */
export function planInWords(
  plan: Plan,
  { periods }: FutureInputs,
  input: number,
  name: string,
): string | undefined {
  const labels = periods
    .filter(({ place, values }) => Number.isNaN(values[input]) && covers(plan, place))
    .map(({ label }) => label);
  return labels.length > 0
    ? `${name} is ${formatNumber(plan.value)} for ${[...new Set([labels[0], labels.at(-1)])].join(" to ")}`
    : undefined;
}

function plannedValue({ roles, plans }: Choices, input: number, place: string): number | undefined {
  return plans.filter((plan) => plan.column === roles.inputs[input] && covers(plan, place)).at(-1)
    ?.value;
}

/** What an input is when nothing is planned: off if it marks occasions, and else as it last was. */
export function usualValue({ kinds, lastKnown }: FutureInputs, input: number): number {
  return kinds[input] === "occasion" ? 0 : lastKnown[input];
}

/** For each input that has a plan in these periods, its value without the plan. */
export function unplannedValues(future: FutureInputs, choices: Choices): (number | undefined)[] {
  return future.kinds.map((kind, input) => {
    const isPlanned = future.periods.some(({ place, values }) => {
      const typed = kind === "occasion" ? typedValue(choices, input, place) : undefined;
      return (
        Number.isNaN(values[input]) && (typed || plannedValue(choices, input, place) !== undefined)
      );
    });
    return isPlanned ? usualValue(future, input) : undefined;
  });
}

/** Whether the pane fills in an input's usual value wherever nothing else gives one. */
export function isTakenAsUsual(future: FutureInputs, choices: Choices, input: number): boolean {
  const isOnSheet = future.periods.some(({ values }) => !Number.isNaN(values[input]));
  const hasPlan = choices.plans.some(({ column }) => column === choices.roles.inputs[input]);
  return hasPlan || (future.kinds[input] === "occasion" && !isOnSheet);
}

/** The sheet's values come first, then typed ones, then plans, then the usual value or the one before. */
export function completeInputs(future: FutureInputs, choices: Choices): InputRows {
  const previous = [...future.lastKnown];
  const isUsual = previous.map((_, input) => isTakenAsUsual(future, choices, input));
  return future.periods.map(({ place, values }) =>
    values.map((value, input) => {
      if (!Number.isNaN(value)) return (previous[input] = value);
      const typed = typedValue(choices, input, place);
      // A new price holds until the next, but a promotion does not run on.
      if (typed !== undefined && future.kinds[input] !== "occasion") previous[input] = typed;
      const unset = isUsual[input]
        ? usualValue(future, input)
        : choices.repeatInputs
          ? previous[input]
          : NaN;
      return typed ?? plannedValue(choices, input, place) ?? unset;
    }),
  );
}

/** The default horizon, or less where the inputs are known only part of the way. */
export function usualHorizon({ defaultHorizon, futureRows }: SeriesSummary): number {
  return Math.min(defaultHorizon, futureRows || defaultHorizon);
}

/** How many periods, from the first, have a value for every input. */
export function periodsCovered(rows: InputRows): number {
  const firstLacking = rows.findIndex((row) => row.some(Number.isNaN));
  return firstLacking < 0 ? rows.length : firstLacking;
}
