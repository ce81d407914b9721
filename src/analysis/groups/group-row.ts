import type { Failure } from "../../engine/errors";
import type { Forecast } from "../../engine/forecast/combine";
import type { Finding } from "../findings/finding";
import type { Summary } from "./summary";
import type { RowKeys } from "./total-keys";

/** What a group or a total is answered with: a forecast, or the reason why it has none. */
export interface GroupRow {
  readonly keys: RowKeys;
  readonly forecast?: Forecast;
  /** Of a group, as in its own forecast. */
  readonly lacking?: Float64Array;
  readonly errors?: Float64Array;
  /** Where the request has spans. */
  readonly summary?: Summary;
  /** The amount that its notes put in doubt: its forecast, or what it last sold in as many periods if that is more. */
  readonly stake?: number;
  readonly failure?: Failure;
  readonly findings: readonly Finding[];
}

export interface GroupForecasts {
  readonly rows: readonly GroupRow[];
  /** What holds for the whole table. */
  readonly findings: readonly Finding[];
}
