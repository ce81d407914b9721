import { isSameCycle } from "../../binding/cycles";
import { columnName } from "../../binding/day-columns";
import type { Analysis } from "../analysis";
import { driversOf } from "../components/drivers";
import { effectsOf, mayBeChance } from "../planning/effects";
import type { Horizon } from "../planning/horizon";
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

/** The drivers, and then what else was found, without what may be chance or has just been said. */
export function patternsOf(analysis: Analysis, horizon?: Horizon): Finding[] {
  const drivers = driversOf(analysis);
  const told = drivers.flatMap((each) => (each.kind === "season-peaks" ? each.facts.cycle : []));
  const others = analysis.findings(horizon).flatMap((finding): Finding[] => {
    if (!isPattern(finding)) return [];
    if (finding.kind === "cycle")
      return told.some(({ period }) => isSameCycle(period, finding.facts.period)) ? [] : [finding];
    if (finding.kind !== "recurring-days") return [finding];
    const { rows } = effectsOf(analysis.fitted(), { ...analysis.options, level: undefined });
    const doubtful = rows.flatMap((effect) =>
      effect.cause.kind === "days" && mayBeChance(effect) ? columnName(effect.cause.days) : [],
    );
    const effects = finding.facts.effects.filter(
      ({ days }) => !doubtful.includes(columnName(days)),
    );
    return effects.length > 0 ? [{ ...finding, facts: { ...finding.facts, effects } }] : [];
  });
  return [...drivers, ...others];
}

function isPattern(finding: Finding): boolean {
  if (isWarning(finding)) return false;
  // A bound that the forecast does not reach drives nothing.
  if (finding.kind === "ceiling" || finding.kind === "held-at-ceiling")
    return finding.facts.isForecast === true;
  return PATTERNS.includes(finding.kind);
}
