import { counted, listed } from "../../engine/wording";
import type { GroupFacts } from "../groups/group-facts";
import { formatNumber, percent, type Sentences } from "./phrases";

export const GROUP_SENTENCES: Sentences<GroupFacts> = {
  "ends-early": ({ period, tableEnd }) =>
    `The values end with ${period}, before the table's ${tableEnd}, and are forecast as if they had carried on. If the group has stopped, leave it out, or add absent=zero.`,
  ended: ({ period }) =>
    `Its rows stop with ${period}, so it is taken to have ended, and is forecast at 0. If rows are only missing, add them, or add absent=gap.`,
  "borrowed-season": ({ lenders, isYoung }) =>
    `It is too ${isYoung ? "young" : "noisy"} to show its own season, and takes that of ${listed(lenders)}. If it is unlike them, forecast it apart with ARIMA.FORECAST.`,
  "idle-input": ({ name }) => `${name} never varied in this group, whose model does without it.`,
  "borrowed-effect": ({ name, value, change, groups }) =>
    `${name} never varied in this group, yet is planned at ${formatNumber(value)}. ` +
    (groups > 0
      ? `That ${change < 0 ? "takes off" : "adds"} ${percent(change)}, as it does in ${counted(groups, "other group")}. If this one responds otherwise, adjust the forecast.`
      : "No group shows what that does, so the forecast leaves it out. Allow for it by hand."),
  "shared-note": ({ names, of, sentence }) =>
    `${names.count} of ${of} rows (${listed(names)}) have a note like this one on the first of them: ${sentence}`,
  "no-backtest": ({ reason }) => `There is no backtest. ${reason}`,
  "key-reads-total": ({ shownAs }) =>
    `This group is shown as "${shownAs}", to tell it from the totals that were added.`,

  reconciled: () =>
    "Groups and totals were each forecast, then adjusted so that they add up. A group's forecast therefore differs a little from the one it gets alone. Limits do not add up.",
  "total-leaves-out": ({ names }) =>
    `This total leaves out ${counted(names.count, "group")} without a forecast: ${listed(names)}.`,
  "total-of-ended": ({ names }) =>
    `This total includes forecasts for ${counted(names.count, "group")} whose values ended early: ${listed(names)}.`,
  "like-for-like": ({ names }) =>
    `Some periods have no value for ${listed(names)}. The total's history fills them in proportion to the other groups, so that a late start or a gap is not taken for a trend.`,
  "total-follows-parts": ({ reason = "Its groups have too few periods in common." }) =>
    `This total has no model of its own, and is the sum of its groups. ${reason}`,
  "total-inputs": () => "A total's inputs are the means of its groups', weighted by their size.",
};
