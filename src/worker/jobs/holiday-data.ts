import { provideHolidays } from "../../calendar/recurring/public-holidays";
import type { Job } from "../messages";
import { fetched } from "../missing-code";

/** The option with a region, or a region's code among the days of a model word. */
const REGION_IN_TEXT = [/holidays\W+(?!none|off)\w/i, /\b(on|closed) ?\([^)]*\b[A-Z]{2}\b/];
const SETTINGS: readonly string[] = ["model", "inputModel", "options"];
/** Where a query has the sheet's cells, which may be many. */
const CELLS: readonly string[] = ["values", "dates", "inputs", "groups", "cells", "source"];

/** @param parameters Those of the job's formula. */
export function namesHolidays({ kind, args }: Job, parameters: readonly string[] = []): boolean {
  const settings =
    kind === "query" ? args : args.filter((_, i) => SETTINGS.includes(parameters[i]));
  const text = JSON.stringify(settings, (key, value: unknown) =>
    CELLS.includes(key) ? undefined : value,
  );
  return REGION_IN_TEXT.some((pattern) => pattern.test(text));
}

/** The calendars are larger than all the rest of the add-in, so they are fetched on first use. */
export async function loadHolidays(): Promise<void> {
  const { default: Holidays } = await fetched(
    () => import(/* webpackChunkName: "holidays" */ "date-holidays"),
    "The holiday calendars",
  );
  provideHolidays(() => Holidays);
}
