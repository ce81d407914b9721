// The one place where findings become words. Each file beside this one covers one list of kinds.
import { type Finding, isWarning } from "../findings/finding";
import { ANALYSIS_SENTENCES } from "./analysis";
import { CHOICE_SENTENCES } from "./choice";
import { DRIVER_SENTENCES } from "./drivers";
import { HISTORY_SENTENCES } from "./history";
import { GROUP_SENTENCES } from "./groups";
import { IDENTIFICATION_SENTENCES } from "./identification";
import { PLANNING_SENTENCES } from "./planning";
import { READING_SENTENCES } from "./reading";

const SENTENCES = {
  ...READING_SENTENCES,
  ...CHOICE_SENTENCES,
  ...IDENTIFICATION_SENTENCES,
  ...HISTORY_SENTENCES,
  ...ANALYSIS_SENTENCES,
  ...GROUP_SENTENCES,
  ...PLANNING_SENTENCES,
  ...DRIVER_SENTENCES,
};

export function sentenceOf({ kind, facts }: Finding): string {
  // The compiler cannot see that a finding's facts are those of its own kind.
  return (SENTENCES[kind] as (facts: Finding["facts"]) => string)(facts);
}

/** For a list in which warnings stand among notes. */
export function labelledSentenceOf(finding: Finding): string {
  return (isWarning(finding) ? "Warning: " : "") + sentenceOf(finding);
}

/** The first sentence says what was found. Any others say what can be done about it. */
export function gistOf(finding: Finding): string {
  return sentenceOf(finding).replace(/\. [A-Z].*/s, ".");
}
