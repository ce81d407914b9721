// What the other groups of a table add to a group's own history: a season, an input's effect, and the
// knowledge that it has ended. Each changes the series or the model words, and says so.
import { periodLabel } from "../../../binding/period-names";
import { placeAt } from "../../../binding/places";
import { warning } from "../../../engine/finding";
import { abridged } from "../../../engine/wording";
import { YOUNG_DOUBT } from "../../../forecasting/limits/limit-words";
import type { Series } from "../../../series/series";
import { needsArima } from "../../../syntax/count-words";
import {
  type AutomaticModel,
  membersOf,
  type ParsedModel,
  type SingleModel,
} from "../../../syntax/parsed-model";
import { sasName } from "../../../syntax/statements/names";
import { Analysis } from "../../analysis";
import type { Finding } from "../../findings/finding";
import type { GroupRequest } from "../group-request";
import { placed } from "../placed-series";
import { SeasonLender } from "./borrowed-season";
import { InputLender } from "./idle-inputs";

export interface Adapted {
  readonly analysis: Analysis;
  readonly findings: readonly Finding[];
  /** Set where it has ended, and so has no model to describe or test. */
  readonly isEnded?: boolean;
}

export class Catalogue {
  private readonly seasons: SeasonLender;
  private readonly inputs: InputLender;

  constructor(private readonly request: GroupRequest) {
    const { table } = request;
    this.seasons = new SeasonLender(request);
    this.inputs = new InputLender(
      placed(table, [...table.groups.keys()]).map(({ series }) => series),
    );
  }

  /** @param group Absent for a total. */
  adapt(alone: Analysis, start: number, group?: number): Adapted {
    const { table, periods, model, options } = this.request;
    if (!table.isCatalogue) return { analysis: alone, findings: [] };
    const endedAfter = table.groups[group ?? -1]?.endedAfter;
    if (endedAfter !== undefined && endedAfter < alone.data.values.length)
      return ended(alone, endedAfter);
    const { series, findings } = this.inputs.withoutIdleInputs(
      alone.data,
      periods[periods.length - 1] - start,
    );
    let own = series === alone.data ? model : withInputsOf(series, alone.data, model);
    const mayBorrow =
      own.kind === "blend" &&
      !own.words.season &&
      !needsArima({ ...own.words, method: options.method ?? own.words.method });
    const borrowed = mayBorrow && group !== undefined ? this.seasons.seasonFor(group) : undefined;
    if (borrowed && own.kind === "blend") {
      const { season, lenders, isYoung } = borrowed;
      own = {
        ...own,
        words: {
          doubt: isYoung ? YOUNG_DOUBT / Math.sqrt(season.factors.length) : undefined,
          ...own.words,
          season,
        },
      };
      findings.push(warning("borrowed-season", { lenders: abridged(lenders, String), isYoung }));
    }
    return { analysis: new Analysis(series, own, options), findings };
  }
}

/** The mean of its zeros, without any of the user's words. */
function ended({ data, options }: Analysis, after: number): Adapted {
  const words = { fourier: [], events: [], from: placeAt(data, after), constant: false };
  const model = { kind: "short", orders: { p: 0, d: 0, q: 0 }, seasonal: [], words } as const;
  const unbounded = { ...options, floor: undefined, ceiling: undefined, ignore: undefined };
  return {
    analysis: new Analysis({ ...data, inputs: [] }, model, unbounded),
    findings: [warning("ended", { period: periodLabel(data, after - 1) })],
    isEnded: true,
  };
}

/** A model without the terms of the inputs that a series has lost. */
function withInputsOf(series: Series, whole: Series, model: ParsedModel): ParsedModel {
  const lost = whole.inputs
    .filter((input) => !series.inputs.includes(input))
    .map(({ name }) => sasName(name));
  const members = membersOf(model).map((part): SingleModel | AutomaticModel => {
    const lag = part.words.lag?.filter(({ name }) => !lost.includes(sasName(name)));
    const words = { ...part.words, lag: lag?.length ? lag : undefined };
    if (part.kind !== "statements") return { ...part, words };
    const inputs = part.spec.inputs.filter(
      ({ source }) => source.kind !== "column" || !lost.includes(sasName(source.name)),
    );
    return { ...part, words, spec: { ...part.spec, inputs } };
  });
  return members.length > 1 ? { kind: "mean", members } : members[0];
}
