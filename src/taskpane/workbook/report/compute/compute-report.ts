import { ArimaError } from "../../../../engine/errors";
import type { Table } from "../../../../tables/formula";
import { compute, query } from "../../../../worker/client";
import type { JobControls } from "../../../../worker/pool/job-queue";
import { dateLinesOf, isHeader } from "../../../state/roles";
import { box, reference } from "../../address";
import type { ReportRequest } from "../../types";
import { type Call, type CallName, Calls, hasTotals } from "./calls";
import { columnsFor, isGrandTotal, KEY_JOINT, kindOf, POSITION_ROW } from "../layout";

/** A formula's text and what it spills today. */
export interface Result {
  readonly text: string;
  readonly table: Table;
}

export interface Report {
  readonly request: ReportRequest;
  readonly calls: Calls;
  /** Of each line of the source. */
  readonly headers: readonly (string | undefined)[];
  readonly results: Partial<Record<CallName, Result>> & Record<"forecast" | "history", Result>;
  /** Why a table that the report can do without is missing. */
  readonly failures: Partial<Record<CallName, string>>;
  /** How many columns of the summary name its rows. */
  readonly keyCount: number;
  /** Which of several series, from 1, that the page opens with. */
  readonly position: number;
}

const ESSENTIAL: readonly CallName[] = [
  "summary",
  "outlook",
  "notes",
  "forecasts",
  "forecast",
  "total",
  "history",
  "warnings",
  "unplanned",
  "unplannedTotal",
];
/** In the progress bar, the tables that fit models count this many times as much as the others. */
const WEIGHTS: Partial<Record<CallName, number>> = {
  summary: 30,
  outlook: 10,
  forecast: 5,
  backtest: 15,
  explain: 5,
};

const TYPED_INPUTS_ADVICE =
  "Typed inputs cannot follow a total or a note below the data. Leave that row out of the selection.";

/** Computes every table first, so that a formula that would fail never reaches the workbook. */
export async function computeReport(
  request: ReportRequest,
  controls: JobControls,
): Promise<Report> {
  const { source, roles } = request;
  const { names, headerCount } = await query(
    "proposeColumns",
    { cells: source.cells, dateFormatted: source.dateFormatted, inRows: roles.inRows },
    { signal: controls.signal },
  );
  const headers = names.map((name) => (isHeader(name) && !roles.isYearTable ? name : undefined));
  const computeWith = async (calls: Calls): Promise<Report> => ({
    ...{ request, calls, headers },
    ...(await computeTables(request, calls, controls)),
  });
  return computeWith(new Calls(request)).catch((error: unknown) => {
    const isOfInputs = error instanceof ArimaError && error.code === "BAD_INPUTS";
    if (!request.futureInputs || !isOfInputs) throw error;
    const refusal = new Error(`${error.message} ${TYPED_INPUTS_ADVICE}`);
    if (dateLinesOf(roles).length === 0) throw refusal;
    // Typed inputs are appended to the data, which for a newest-first table is the wrong end.
    return computeWith(new Calls(request, headerCount)).catch(() =>
      Promise.reject(controls.signal?.reason ?? refusal),
    );
  });
}

/**
 * The grand total, or a statement's bottom line, or else the first series that has a forecast. From 1.
 *
 * @param names Of each series that has a forecast.
 */
export function leadOf(request: ReportRequest, names: readonly (string | undefined)[]): number {
  const { roles, derived } = request;
  // Groups in several currencies have none.
  if (hasTotals(request) && isGrandTotal(names.at(-1) ?? "")) return names.length;
  const areSums = names.map(
    (name, i) =>
      name !== undefined && derived?.get(roles.groups ? name : roles.values[i]) === "sum",
  );
  return areSums.lastIndexOf(true) + 1 || names.findIndex((name) => name !== undefined) + 1 || 1;
}

async function computeTables(
  request: ReportRequest,
  calls: Calls,
  { signal, onProgress }: JobControls,
): Promise<Pick<Report, "results" | "failures" | "keyCount" | "position">> {
  const kind = kindOf(request);
  const positionCell = reference(box(POSITION_ROW, columnsFor(request).figures + 1));
  const ofOne = (value: number): Partial<Record<CallName, Call>> =>
    kind === "groups" ? {} : calls.ofOne({ text: positionCell, value });
  const weightOf = (name: string): number => WEIGHTS[name as CallName] ?? 1;
  const whole = Object.keys({ ...calls.ofAll(), ...ofOne(1) }).reduce(
    (sum, name) => sum + weightOf(name),
    0,
  );

  const results: Partial<Record<CallName, Result>> = {};
  const failures: Report["failures"] = {};
  let done = 0;
  async function run(some: Partial<Record<CallName, Call>>): Promise<void> {
    for (const [key, { name, args, text }] of Object.entries(some) as [CallName, Call][]) {
      const report = (fraction: number): void =>
        onProgress?.((done + weightOf(key) * fraction) / whole);
      report(0);
      try {
        results[key] = { text, table: await compute(name, args, { signal, onProgress: report }) };
      } catch (error) {
        if (ESSENTIAL.includes(key) || signal?.aborted) throw error;
        failures[key] = (error as Error).message;
      }
      done += weightOf(key);
    }
  }

  await run(calls.ofAll());
  const rows = results.summary?.table.slice(1) ?? [];
  if (kind === "columns" && rows.length !== request.roles.values.length) {
    throw new Error(
      "One of the columns to forecast is empty or holds dates. Leave it out, then try again.",
    );
  }
  const keyCount = kind === "columns" ? 1 : (request.roles.groups?.length ?? 0);
  const position = leadOf(
    request,
    rows.map((row) => (row[keyCount] === "" ? undefined : row.slice(0, keyCount).join(KEY_JOINT))),
  );
  await run(ofOne(position));
  return { results: results as Report["results"], failures, keyCount, position };
}
