import type { OptionName, Options } from "../syntax/option-values";

export type TableCell = string | number | boolean;

/** Rows of cells. `evaluate` pads short rows and blanks any number that is not finite. */
export type Table = TableCell[][];

export type ParameterName =
  | "groups"
  | "values"
  | "horizon"
  | "model"
  | "dates"
  | "inputs"
  | "differencing"
  | "lags"
  | "input"
  | "inputModel"
  | "table"
  | "program"
  | "target_date"
  | "timeline"
  | "aggregation"
  | "budget"
  | "adjustments"
  | "options";

/** Arguments by name, as Excel passed them. An omitted one is null or undefined. */
export type FormulaArguments = Readonly<Partial<Record<ParameterName, unknown>>>;

export interface Formula {
  /** In the order that workbooks store them. Only ever append. */
  readonly parameters: readonly ParameterName[];
  /** The options it takes beyond `COMMON_OPTIONS`. */
  readonly options: readonly OptionName[];
  /** True where the first row is data, so that `header` and `columns` have nothing to act on. */
  readonly headerless?: boolean;
  /** The text to read options from, where other arguments than `options` set some. */
  optionsIn?(args: FormulaArguments): unknown;
  compute(args: FormulaArguments, options: Options): Table;
}
