import type { Formula } from "./formula";
import { GROUP_FORMULAS } from "./groups/formula";
import { IDENTIFICATION_FORMULAS } from "./identify/formulas";
import { FIT_FORMULAS } from "./models/fit-formulas";
import { MODEL_FORMULAS } from "./models/formulas";
import { OUTLOOK_FORMULAS } from "./outlook/formula";

/** The formulas that need nothing from src/sas, by the names that workbooks store. */
export const TABLE_FORMULAS: ReadonlyMap<string, Formula> = new Map(
  Object.entries({
    ...MODEL_FORMULAS,
    ...FIT_FORMULAS,
    ...GROUP_FORMULAS,
    ...OUTLOOK_FORMULAS,
    ...IDENTIFICATION_FORMULAS,
  }),
);
