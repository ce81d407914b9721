// Arguments in the wrong places. argument-kinds.ts tells what each looks like, and this file moves
// each to a parameter that takes its kind, to show the formula that was meant.
import { ArimaError, quote } from "../../engine/errors";
import { type Cell, lineOf, toGrid } from "../../series/cells/cells";
import { COMMON_OPTIONS } from "../../syntax/option-values";
import type { Formula, FormulaArguments, ParameterName } from "../formula";
import { type ArgumentKind, kindOf } from "./argument-kinds";

interface Given {
  readonly parameter: ParameterName;
  readonly kind: ArgumentKind;
  readonly value: unknown;
}

const RANGES: readonly ArgumentKind[] = ["dates", "numbers"];
/** What each parameter takes, of the kinds that can be told apart. One not listed takes anything. */
const TAKES: Partial<Record<ParameterName, readonly ArgumentKind[]>> = {
  horizon: ["number", "length"],
  model: ["model"],
  inputModel: ["model"],
  differencing: ["number", "model"],
  lags: ["number", "model"],
  dates: RANGES,
  timeline: RANGES,
  inputs: RANGES,
  budget: ["number", ...RANGES],
  adjustments: RANGES,
  groups: RANGES,
  options: ["options"],
};
const IN_WORDS: Partial<Record<ArgumentKind, string>> = {
  number: "a number",
  length: "a horizon",
  model: "a model",
  options: "options",
  dates: "dates",
  numbers: "a range of numbers",
};
const LONGEST_SHOWN = 38;

/**
 * Runs a formula. If it fails and its arguments look misplaced, says so instead. Text in the place of
 * data is refused beforehand, since it could pass for the header of an empty column.
 */
export function explainingSlips<T>(
  name: string,
  formula: Formula,
  args: FormulaArguments,
  compute: () => T,
): T {
  const optionNames = [...COMMON_OPTIONS, ...formula.options];
  const givenAs = (parameter: ParameterName): Given => {
    const value = args[parameter];
    return { parameter, value, kind: kindOf(value, optionNames) };
  };
  const slip = (): ArimaError | undefined => findSlip(name, formula.parameters.map(givenAs));
  const hasTextForData = (["dates", "inputs"] as const).some(
    (parameter) =>
      isShort(args[parameter]) && ["options", "model"].includes(givenAs(parameter).kind),
  );
  const refusal = hasTextForData ? slip() : undefined;
  if (refusal) throw refusal;
  try {
    return compute();
  } catch (error) {
    throw (error instanceof ArimaError && slip()) || error;
  }
}

/** Spares a sound call a second look at its data. */
function isShort(argument: unknown): boolean {
  return !Array.isArray(argument) || argument.length === 1;
}

function findSlip(name: string, given: readonly Given[]): ArimaError | undefined {
  const [first, second, third] = given;
  const isTarget = ["number", "length"].includes(first.kind);
  if (first.parameter === "target_date") {
    const isSwapped = second.kind === "dates" && third.kind === "numbers";
    if (isSwapped || (first.kind === "numbers" && ![...RANGES, "other"].includes(second.kind))) {
      return slipError(
        "The target comes first here, then the values, then their dates",
        `${name}(target_date, values, timeline)`,
      );
    }
    // FORECAST.ETS's own further arguments are numbers, and are honoured.
    if (given.slice(3).some(({ kind }) => kind === "number")) return undefined;
  }
  const hasTargets = isTarget || (first.kind !== "numbers" && third.kind === "dates");
  if (
    second.parameter === "horizon" &&
    hasTargets &&
    [second, third].every(({ kind }) => RANGES.includes(kind))
  ) {
    return slipError(
      `These are FORECAST.ETS's arguments, and ${name} starts with the values`,
      `ARIMA.AT(target_date, values, timeline) for one number, or =${name}(values, horizon, , dates) for a table`,
    );
  }
  const misfit = given.find((each) => !fits(each));
  const meant = misfit && rearranged(given);
  if (!meant) return undefined;
  const problem =
    meant[0] === "values" && first.kind === "dates" && misfit.kind === "numbers"
      ? "The values come first, and their dates later"
      : `${misfit.parameter} was given ${IN_WORDS[misfit.kind]}`;
  return slipError(problem, `${name}(${meant.join(", ").replace(/(, )+$/, "")})`);
}

function fits({ kind, parameter }: Given): boolean {
  // Lags and differences may be listed in cells.
  if (kind === "numbers" && (parameter === "lags" || parameter === "differencing")) return true;
  return kind === "blank" || kind === "other" || (TAKES[parameter]?.includes(kind) ?? true);
}

/** The text of each argument in its proper place. Undefined if some argument has none. */
function rearranged(given: readonly Given[]): string[] | undefined {
  const parameters = given.map(({ parameter }) => parameter);
  const misfits = given.filter((each) => !fits(each));
  const hasMisfit = (kind: ArgumentKind): boolean => misfits.some((each) => each.kind === kind);
  // A range may be one that its parameter takes, and yet belong to another.
  const isDisplaced = ({ kind, parameter }: Given): boolean =>
    kind === "dates"
      ? (parameter === "values" && hasMisfit("numbers")) ||
        (parameter === "inputs" &&
          given.some((each) => each.parameter === "dates" && !RANGES.includes(each.kind)))
      : kind === "numbers" && parameter === "dates" && hasMisfit("dates");
  const moved = given.filter((each) => misfits.includes(each) || isDisplaced(each));
  const meant = given.map((each) =>
    each.kind === "blank" || moved.includes(each) ? "" : shown(each, each.parameter),
  );
  for (const each of moved) {
    const homes =
      each.kind === "numbers"
        ? parameters.filter((parameter) => parameter === "values" || parameter === "inputs")
        : parameters.filter((parameter) => TAKES[parameter]?.includes(each.kind));
    const home = homes.find((parameter) => meant[parameters.indexOf(parameter)] === "");
    if (home) meant[parameters.indexOf(home)] = shown(each, home);
    // A horizon that was copied along with ARIMA.FORECAST's other arguments is simply dropped.
    else if (homes.length > 0 || moved.length === 1) return undefined;
  }
  return meant;
}

/** A short setting as typed, and anything else by the name of its parameter. */
function shown({ value }: Given, parameter: ParameterName): string {
  const grid = toGrid(value, parameter);
  const [cell]: readonly Cell[] = grid.height * grid.width === 1 ? lineOf(grid, 0, true) : [];
  if (typeof cell === "number") return String(cell);
  return typeof cell === "string" && cell.length <= LONGEST_SHOWN ? quote(cell) : parameter;
}

function slipError(problem: string, formula: string): ArimaError {
  return new ArimaError("BAD_ARGUMENT", `${problem}. You probably meant =${formula}`);
}
