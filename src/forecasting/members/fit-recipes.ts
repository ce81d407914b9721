import type { ArimaError } from "../../engine/errors";
import { differencingOf, type ShortModel, specFor } from "../../engine/model/short-model";
import {
  type ModelData,
  type ModelEvent,
  NO_TRANSFORM,
  type Transform,
} from "../../engine/model/specification";
import type { Trial } from "../choice";
import { searchBestModel } from "./best-model";
import { seesWholeCycle } from "./differencing-choice";
import { CYCLES_FOR_FIXED, type Groundwork } from "./groundwork";
import { type Recipe, RECIPES, type Scale, type Terms, type Traits } from "./recipes";
import { fixedPattern, type Season, seasonOf, wavesOf } from "./season";
import { isGrowing, needsDrift, traitsOf } from "./traits";
import { orders, runsWild, succeeded, tryModel, withoutVanished } from "./trials";

/** Logarithms whose errors run wild within so many rows give way to square roots, which count for less. */
const WILD = { lead: 12, share: 0.5 };

/** A model that is up for the blend. */
export interface Entrant {
  readonly model: ShortModel;
  readonly result: Trial | ArimaError;
  readonly recipe: Pick<Recipe, "why" | "model">;
  readonly weight: number;
}

/**
 * Fits each recipe that applies. Where a cycle is in doubt, the recipes with it and those without it
 * share the weight.
 *
 * @param best What the search finds, if it has been made.
 */
export function fitRecipes(
  ground: Groundwork,
  onProgress?: (fraction: number) => void,
  best?: Trial,
): Entrant[] {
  const { data, request, scales, cycles } = ground;
  const [weakest] = cycles.filter(({ weight }) => weight > 0).sort((a, b) => a.weight - b.weight);
  const views = [
    { season: ground.season, share: weakest?.weight ?? 1 },
    {
      season: seasonOf(cycles.filter((each) => each !== weakest)),
      share: 1 - (weakest?.weight ?? 1),
    },
  ].filter(({ share }) => share > 0);
  const orders = views.flatMap(({ season, share }, view) => {
    const traits = traitsOf(ground, season);
    const weighed = RECIPES.map((recipe) => ({ recipe, weight: recipe.when(traits) })).filter(
      ({ recipe, weight }) => weight > 0 && (view === 0 || recipe.model),
    );
    const total = weighed.reduce(
      (sum, { recipe, weight }) => sum + (recipe.model?.repeats ? 0 : weight),
      0,
    );
    return weighed.map(({ recipe, weight }) => ({
      recipe,
      season,
      traits,
      weight: (share * weight) / total,
    }));
  });

  const build = builderFor(ground);
  const entrants = new Map<string, Entrant>();
  orders.forEach(({ recipe, season, traits, weight }, i) => {
    onProgress?.((i + 1) / (orders.length + 1));
    const searched = recipe.model ? undefined : (best ?? searchBestModel(ground).best);
    const built = recipe.model && build(recipe.model, season, traits);
    // A model that may stand alone is fitted as SAS and R would fit it. Long series gain no time.
    let model =
      built && !best && !built.method
        ? ({ ...built, quick: true } as const)
        : (built ?? searched?.model);
    if (!model) return;
    const key = identityOf(model, data);
    const twin = entrants.get(key);
    let result = twin?.result ?? searched ?? tryModel(model, data, "full");
    const isWild =
      !twin && !request.transform && succeeded(result) && runsWild(result.fit, WILD.lead);
    if (isWild) {
      model = { ...model, transform: scales.root };
      result = tryModel(model, data, "full");
    }
    const own = isWild ? WILD.share * weight : weight;
    entrants.set(key, {
      model,
      result,
      recipe,
      ...twin,
      // That the search agrees with a recipe counts for both.
      weight: twin && !twin.recipe.model ? twin.weight + own : Math.max(own, twin?.weight ?? 0),
    });
  });
  return [...entrants.values()];
}

/** The same for two models that differ only in how thoroughly they are fitted. */
export function identityOf(model: ShortModel, data: ModelData): string {
  return JSON.stringify(specFor({ ...model, quick: undefined }, data));
}

type Builder = (terms: Terms, season: Season, traits: Traits) => ShortModel | undefined;

/** Turns a recipe into a model of this series; undefined where the history cannot support it. */
function builderFor(ground: Groundwork): Builder {
  const { request, shared, scales, intermittent, disturbances } = ground;
  const { values } = ground.data;
  const [isRising, hasDrift] = [isGrowing(ground.probe.data.values), needsDrift(ground)];
  const isLong = shared.method === "cls";
  const transforms: Record<Scale, Transform> = {
    raw: NO_TRANSFORM,
    root: scales.root,
    // Among many zeros, square roots forecast far below the average, and so understate any total.
    log: intermittent ? NO_TRANSFORM : isRising && !isLong ? scales.log : scales.bounded,
    cautious: isRising ? NO_TRANSFORM : scales.bounded,
    best: shared.transform,
  };
  // A season in the data's units would keep its old size after the level has moved.
  const hasMoved =
    shared.transform.kind === "log" && disturbances.some(({ type }) => type === "shift");
  const index = request.unsettledFrom;
  const dips: ModelEvent[] =
    index === undefined
      ? []
      : [{ kind: "event", type: "temporary", index, length: values.length - index }];

  return (terms, season, traits) => {
    const { lag, longLag, copyLag = 0 } = season;
    if (terms.repeats && !copyLag) return undefined;
    const seasonal = terms.repeats
      ? [{ ...orders(0, 1, 0), period: copyLag }]
      : [
          ...(terms.short && lag > 1 ? [{ ...terms.short, period: lag }] : []),
          ...(terms.long && longLag
            ? [
                {
                  ...terms.long,
                  q: values.length < CYCLES_FOR_FIXED * longLag ? 0 : terms.long.q,
                  period: longLag,
                },
              ]
            : []),
        ];
    const isFixed = lag > 1 && !terms.short && !terms.repeats;
    // CLS bridges a position that is a gap in every cycle. The exact likelihood cannot.
    if (!isLong && seasonal.some(({ d, period }) => d > 0 && !seesWholeCycle(values, period)))
      return undefined;
    if (isFixed && values.length < CYCLES_FOR_FIXED * lag && !traits.sparse) return undefined;
    const own = traits.few > 1 / 2 ? orders(0, terms.orders.d, 0) : terms.orders;
    const differences = differencingOf({ orders: own, seasonal }).length;
    // Without the lag, the waves are all that a member has of the long cycle.
    const waves = wavesOf(
      season,
      terms.waves === 0 && !longLag && !terms.repeats ? 1 : (terms.waves ?? 1),
    );
    const model = {
      ...shared,
      orders: own,
      seasonal,
      transform: request.transform ?? transforms[hasMoved && traits.months ? "best" : terms.scale],
      constant:
        request.constant ??
        terms.constant ??
        (differences === 0 || (differences === 1 && hasDrift)),
      trend: terms.trend && request.constant !== false,
      fourier: [...(isFixed ? [fixedPattern(lag)] : []), ...shared.fourier, ...waves],
      events: [...shared.events, ...(terms.recovers ? dips : [])],
    };
    return withoutVanished(model, ground.data, request.optional);
  };
}
