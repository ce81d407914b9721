import { createContext, useContext } from "react";
import type { SeriesRequest } from "../../analysis/guide/series-request";
import type { ColumnProposal } from "../../series/layout/columns";
import type { Source } from "../workbook/types";
import type { Study, WizardState } from "./wizard-state";

/** The data in hand and the choices made about it. */
export interface Session {
  readonly source: Source;
  /** A name for each column of the source, or for each row where series run along rows. */
  readonly lineNames: readonly string[];
  readonly lineRoles: ColumnProposal["roles"];
  readonly state: WizardState;
  /** The choices about the series in focus. */
  readonly study: Study;
  /** That series, as a formula would be given it. Its identity changes only with its content. */
  readonly data: SeriesRequest;
  /** Whether its values are shown as percentages. */
  readonly isPercent: boolean;
  update(change: Partial<WizardState>): void;
  /** Takes in what has changed in the workbook. */
  reread(): Promise<unknown>;
  updateStudy(change: Partial<Study>): void;
  /** As `updateStudy`, but an automatic forecast stays automatic. */
  noteInStudy(change: Partial<Study>): void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("useSession needs a SessionContext.");
  return session;
}
