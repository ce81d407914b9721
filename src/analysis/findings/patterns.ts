import { type Finding, isWarning } from "./finding";

/** What shapes a forecast and can be told without statistics. */
const PATTERNS: readonly Finding["kind"][] = [
  "partial-period",
  "later-start",
  "set-aside",
  "stray-signs",
  "odd-values",
  "one-off",
  "level-shift",
  "exact-pattern",
  "cycle",
  "closed",
  "recurring-days",
  "moving-stretch",
  "input-lag",
  "growth",
  "flat-forecast",
];

export function isPattern(finding: Finding): boolean {
  if (isWarning(finding)) return false;
  // A bound that the forecast does not reach drives nothing.
  if (finding.kind === "ceiling" || finding.kind === "held-at-ceiling")
    return finding.facts.isForecast === true;
  return PATTERNS.includes(finding.kind);
}
