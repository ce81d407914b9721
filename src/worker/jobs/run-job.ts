import { type ProgressListener, withProgress } from "../../analysis/progress";
import { callFormula } from "../../tables/call-formula";
import type { Formula } from "../../tables/formula";
import { MODEL_FORMULAS } from "../../tables/models/formulas";
import { withDateCells } from "./date-cells";
import { loadHolidays, namesHolidays } from "./holiday-data";
import type { Job, Outcome } from "../messages";
import { fetched, outcomeOfError } from "../missing-code";

const FORECASTING = new Map<string, Formula>(Object.entries(MODEL_FORMULAS));

/** Does a job on the calling thread. Never rejects. */
export async function runJob(job: Job, onProgress: ProgressListener | undefined): Promise<Outcome> {
  try {
    return { type: "result", value: withProgress(onProgress, await taskFor(job)) };
  } catch (error) {
    return outcomeOfError(error);
  }
}

/** Loads whatever code a job needs, and gives its work, which is synchronous and may be repeated. */
export async function taskFor(job: Job): Promise<() => unknown> {
  const { kind, name, args, dateType } = job;
  if (kind === "query") {
    if (namesHolidays(job)) await loadHolidays();
    const { QUERIES } = await fetched(
      () => import(/* webpackChunkName: "questions" */ "../../analysis/guide"),
      "This step",
    );
    // The client's `query` has checked the name and the argument against QUERIES.
    const queries: Record<string, (argument: never) => unknown> = QUERIES;
    return () => queries[name](args[0] as never);
  }
  const formulas = await formulasWith(name);
  const formula = formulas.get(name);
  if (namesHolidays(job, formula?.parameters)) await loadHolidays();
  const called =
    formula && dateType ? new Map([[name, withDateCells(formula, dateType)]]) : formulas;
  return () => callFormula(called, name, args);
}

/** The first forecast should not wait for the code of other formulas, so that is fetched on first use. */
async function formulasWith(name: string): Promise<ReadonlyMap<string, Formula>> {
  if (FORECASTING.has(name)) return FORECASTING;
  if (name === "ARIMA.RUN") {
    const sas = await fetched(
      () => import(/* webpackChunkName: "sas" */ "../../sas/formula"),
      name,
    );
    return sas.SAS_FORMULAS;
  }
  if (name === "ARIMA.OUTLOOK") {
    const outlook = await fetched(
      () => import(/* webpackChunkName: "outlook" */ "../../tables/outlook/formula"),
      name,
    );
    return new Map(Object.entries(outlook.OUTLOOK_FORMULAS));
  }
  if (name === "ARIMA.BY") {
    const groups = await fetched(
      () => import(/* webpackChunkName: "groups" */ "../../tables/groups/formula"),
      name,
    );
    return new Map(Object.entries(groups.GROUP_FORMULAS));
  }
  const [{ FIT_FORMULAS }, { IDENTIFICATION_FORMULAS }] = await fetched(
    () =>
      Promise.all([
        import(/* webpackChunkName: "identify" */ "../../tables/models/fit-formulas"),
        import(/* webpackChunkName: "identify" */ "../../tables/identify/formulas"),
      ]),
    name,
  );
  return new Map(Object.entries({ ...FIT_FORMULAS, ...IDENTIFICATION_FORMULAS }));
}
