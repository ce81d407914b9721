import type { ShortModel } from "../engine/model/short-model";
import type { ModelOptions } from "../forecasting/choice";
import { forecastAutomatically } from "../forecasting/pipeline";
import type { Series } from "../series/series";
import { formatModel } from "../syntax/format-model";
import { mapWithProgress, reportProgress } from "./progress";

export interface RankedModel {
  readonly model: string;
  /** NaN where it cannot be compared with the others'. */
  readonly aicc: number;
  readonly isInBlend: boolean;
  readonly note: string;
}

/** What `auto` tried, best first, and then the other models that `blend` considered. */
export function automaticCandidates(series: Series, options: ModelOptions): RankedModel[] {
  const words = { fourier: [], events: [] };
  const [best, blend] = mapWithProgress(["auto", "blend"] as const, (kind) => {
    const part = { kind, words };
    const { choice, counts, write } = forecastAutomatically(
      series,
      part,
      [part],
      options,
      reportProgress,
    );
    const weights = new Map(choice.members.map(({ model, fit }) => [model, fit.weight]));
    const textOf = ({ model }: { model: ShortModel }): string =>
      formatModel(write(model, weights.get(model)));
    return {
      counts: counts.map(({ written }) => formatModel(written)),
      chosen: new Set(choice.members.map(textOf)),
      candidates: new Map(choice.candidates.map((candidate) => [textOf(candidate), candidate])),
    };
  });
  const ranked = (model: string, aicc: number, note: string): RankedModel => ({
    model,
    aicc,
    isInBlend: blend.chosen.has(model),
    note,
  });
  return [
    ...[...best.candidates].map(([text, { aicc, note }]) => ranked(text, aicc, note)),
    // These may be differenced otherwise, and then their AICc cannot be compared with those above.
    ...[...blend.candidates]
      .filter(([text]) => !best.candidates.has(text))
      .map(([text, { note }]) => ranked(text, NaN, note)),
    ...blend.counts.map((model) => ({
      model,
      aicc: NaN,
      isInBlend: true,
      note: "In the blend because the values are sparse, or small counts.",
    })),
  ];
}
