import type { Options } from "../syntax/option-values";
import type { FormulaArguments } from "../tables/formula";
import { type TableName, TABLES } from "./forecast-report";
import { UsageError } from "./usage-error";

interface TableFlags {
  readonly table?: string;
  readonly target?: readonly string[];
  readonly horizon?: string;
  readonly budget?: readonly string[];
  readonly adjustments?: string;
}

/** The table that --table names, or that the other flags leave no doubt of. */
export function chooseTable(flags: TableFlags, { per, since, output }: Options): TableName {
  const { table, target, horizon } = flags;
  const planFlag = (["budget", "adjustments"] as const).find((flag) => flags[flag] !== undefined);
  const implied = (planFlag ?? since) ? "outlook" : per && !output ? "total" : "forecast";
  const typed = table ?? (target ? "at" : implied);
  const word = typed.toLowerCase().replace(/^arima\./, "");
  const names = Object.keys(TABLES) as TableName[];
  const name = names.find((each) => [word, `${word}s`, word.replace(/s$/, "")].includes(each));
  if (!name) throw new UsageError(`--table cannot be "${typed}". Choose from ${names.join(", ")}.`);
  if (name === "at" && !target)
    throw new UsageError("--table at needs a date. Add one, as in --target 2030-12-31.");
  if (name !== "at" && target)
    throw new UsageError(`--target does not apply to --table ${name}. Remove one of them.`);
  if (name !== "outlook" && planFlag)
    throw new UsageError(`--${planFlag} applies only to --table outlook. Remove one of them.`);
  if (horizon !== undefined && ["at", "effects", "explain"].includes(name))
    throw new UsageError(`--horizon does not apply to ${TABLES[name]}. Remove it.`);
  return name;
}

/** Refuses columns that a table's formula has no argument for. */
export function checkRanges(name: TableName, { groups, inputs }: FormulaArguments): void {
  if (groups && name !== "forecast" && name !== "outlook") {
    throw new UsageError(
      `${TABLES[name]} takes no groups. For each group's total, ask for the forecast with --options output=summary. To add the groups up, add --by none --options duplicates=sum.`,
    );
  }
  if (inputs && name === "at")
    throw new UsageError("ARIMA.AT takes no inputs. Add --input none, or remove --target.");
}
