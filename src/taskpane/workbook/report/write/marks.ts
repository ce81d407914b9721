// How an update tells the report's cells from the user's. Each of ours is noted as a short hash, its
// mark. A cell that no longer matches, or is filled without one, is theirs.
import { formulaName } from "../../../../functions/names";
import { hashOf } from "../../hash";
import type { SheetCell } from "../../types";

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+|#REF)!`;
/** Excel rewrites these when rows or columns are inserted, and when sheets or tables are renamed. */
const REFERENCE = new RegExp(
  String.raw`(?:${SHEET})?(?:\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?|#REF!(?!\$))`,
  "gu",
);
const TABLE_PART = /[\p{L}\p{N}_.\\]+\[(?:\[(?:'.|[^\]'])*\][,:]? ?)+\]/gu;
/** The first releases noted which columns a formula referred to on other sheets. */
const OTHER_SHEET = /(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+)!(\$[A-Z]+)\$\d+(?:(:\$[A-Z]+)\$\d+)?/gu;

/** Excel may give a formula as its file stores it, where ARIMA.FIT is _xldudf_ARIMA_FIT. */
const STORED_CALL = /(?:\[\d+\]!)?_xldudf_(?:\w+_)?([A-Z]+)_([A-Z]+)(?=\()/g;
const STORED_PREFIX = /\b_xl(?:fn|ws|pm)\./g;

function asTyped(formula: string): string {
  return formula
    .replace(STORED_CALL, (_, family, name) => formulaName(`${family}.${name}`))
    .replace(STORED_PREFIX, "");
}

export function isFormula(cell: SheetCell): cell is `=${string}` {
  return typeof cell === "string" && cell.startsWith("=");
}

/** A formula's starts with an equals sign, and a blank cell's is empty. */
export function markOf(cell: SheetCell): string {
  if (!isFormula(cell)) return cell === "" ? "" : hashOf(cell);
  return `=${hashOf(asTyped(cell).replace(TABLE_PART, "!").replace(REFERENCE, "!"))}`;
}

/** What the first releases may have noted of a cell. */
export function releasedMarksOf(cell: SheetCell): string[] {
  if (!isFormula(cell)) return [hashOf(cell)];
  return [asTyped(cell), cell].map((formula) =>
    hashOf(formula.replace(TABLE_PART, "[]").replace(OTHER_SHEET, "!$1$2")),
  );
}
