import { cyclesIn, describeCycle } from "../../binding/cycles";
import { columnName } from "../../binding/day-columns";
import { periodLabel, unitOf } from "../../binding/period-names";
import { detail, note } from "../../engine/finding";
import type { Member } from "../../forecasting/member";
import type { Series } from "../../series/series";
import { formatModel } from "../../syntax/format-model";
import { equationOf } from "../models/equation";
import type { ResolvedModel } from "../models/resolved-model";
import type { Finding, ModelSketch } from "./finding";

/** What stands in for `modelDetails` in a short account. A blend has been described already. */
export function modelInBrief({ history, members }: ResolvedModel): Finding[] {
  const described = members.length === 1 ? describeOne(history, members[0]) : [];
  return [
    ...described.filter(({ kind }) => kind !== "equation"),
    note("more-details", { members: members.length }),
  ];
}

export function modelDetails({ history: series, members }: ResolvedModel): Finding[] {
  const details =
    members.length === 1 ? describeOne(series, members[0]) : describeMany(series, members);
  return members.some(({ fit }) => fit) ? [...details, detail("notation")] : details;
}

function describeOne(series: Series, member: Member): Finding[] {
  const { fit, spec, written } = member;
  return [
    detail("model", { text: formatModel(written), method: fit?.spec.method }),
    detail("model-in-words", sketchOf(series, member)),
    ...(fit ? [detail("equation", { equation: equationOf(series, fit) })] : []),
    ...(spec.transform.kind === "none" ? [] : [detail("converted-back")]),
  ];
}

function describeMany(series: Series, members: readonly Member[]): Finding[] {
  return [
    ...members.flatMap((member, i) => [
      detail("member", {
        number: i + 1,
        text: formatModel(member.written),
        sketch: sketchOf(series, member),
      }),
      ...(member.fit?.converged === false
        ? [detail("member-not-converged", { number: i + 1 })]
        : []),
    ]),
    ...members.flatMap(({ fit }, i) =>
      fit ? [detail("equation", { number: i + 1, equation: equationOf(series, fit) })] : [],
    ),
  ];
}

function sketchOf(series: Series, { spec, written }: Member): ModelSketch {
  const labels = spec.inputs.flatMap(({ source }) =>
    source.kind === "event" ? [[source.index, periodLabel(series, source.index)]] : [],
  );
  return {
    spec,
    unit: unitOf(series),
    counts: written.words.count && { hasGivenSeason: written.words.season !== undefined },
    eventLabels: Object.fromEntries(labels),
    cycles: cyclesIn(spec).map((period) => describeCycle(series, period)),
    dayColumns: written.words.on?.map(columnName) ?? [],
  };
}
