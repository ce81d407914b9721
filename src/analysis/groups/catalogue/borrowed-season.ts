import { knownPeriods } from "../../../binding/known-periods";
import { placeAt } from "../../../binding/places";
import { countObserved, mean, variance } from "../../../engine/math/statistics";
import { addScaled, dot } from "../../../engine/math/vectors";
import type { SeasonFactors } from "../../../syntax/parsed-model";
import type { GroupRequest } from "../group-request";
import { plainSum, sizeOf } from "../like-for-like";
import { placed, type PlacedSeries } from "../placed-series";
import { valuesOf } from "../total-series";
import { type SeasonProfile, seasonProfile } from "./season-profile";

/** In cycles. From here on a group's own history shows its season better than others can. */
const YOUNG = 1.5;
/** A longer cycle has too many factors to write down. */
const LONGEST_CYCLE = 366;
/** A group lends its profile if each factor is known this well, and a sum of groups if it has so many. */
const LENDER = { error: 0.2, pooled: 4, most: 60 };
/** A lender with the same key in some column is this many times as likely to be alike. */
const SHARED_KEY = 4;
/** Beside all the lenders together, the odds that a young group has no season. */
const ODDS_OF_NONE = 0.05;
/** No two products agree more closely than this, and so their likeness counts for so many values at most. */
const LIKENESS = { least: 0.03, values: 8 };
/** A season that moves the forecast by less is not worth borrowing. */
const LEAST_SWING = 0.02;
/** Chi-squares. A noisy group could not show a season below the first, and must favour it by the second. */
const NOISY = { shown: 25, favoured: 1 };
/** In standard errors between the halves of a history. The count model would lose such a trend. */
const TREND = 3;
/** A first sale of no more than this may follow zeros by chance. */
const FEW_UNITS = 3;
const DECIMALS = 2;

interface Lender extends SeasonProfile {
  readonly name: string;
}

export interface BorrowedSeason {
  readonly season: SeasonFactors;
  /** Likeliest first. */
  readonly lenders: readonly string[];
  readonly isYoung: boolean;
}

/** The groups with one key in one column, or all of them. */
interface Family {
  readonly name: string;
  readonly members: number[];
  lenders?: Lender[];
  pool?: readonly Lender[];
}

/** Finds seasons for the groups that cannot show their own. It fits nothing, so every thread finds the same. */
export class SeasonLender {
  private readonly cycle: number;
  private families?: Map<string, Family>;
  private readonly profiles = new Map<number, SeasonProfile | undefined>();

  constructor(private readonly request: GroupRequest) {
    const cycles = knownPeriods(request.whole, request.options) ?? [];
    this.cycle = Math.round(cycles.filter((period) => period <= LONGEST_CYCLE).at(-1) ?? 1);
  }

  seasonFor(group: number): BorrowedSeason | undefined {
    const { cycle, request } = this;
    const [own] = placed(request.table, [group]);
    const { values } = own.series;
    if (cycle < 2 || !(mean(values) > 0) || values.some((value) => value < 0)) return undefined;
    const launch = values.findIndex((value) => value > 0);
    // Zeros before many sales in a row are the time before a launch.
    const isSteady = !values.includes(0, launch) && values[launch] > FEW_UNITS;
    const life = isSteady ? values.slice().fill(NaN, 0, launch) : values;
    const isYoung = countObserved(life) < YOUNG * cycle;
    const fit = (lender: Pick<Lender, "logs">): Misfit => misfitOf(life, own.start, lender.logs);
    const odds = isYoung
      ? this.likeness(group, fit, countObserved(life))
      : this.pooled(group, fit, life);
    const logs = agreedProfile(odds, cycle);
    if (!(Math.sqrt(variance(logs)) > LEAST_SWING)) return undefined;
    const lenders = [...odds].filter(([{ isClear }]) => isClear).sort(([, a], [, b]) => b - a);
    return {
      season: seasonOf(logs, own),
      lenders: lenders.filter(([, each]) => each > lenders[0][1] / 10).map(([{ name }]) => name),
      isYoung,
    };
  }

  /** For a young group: how likely each lender is to share its season, as its own few values say. */
  private likeness(
    group: number,
    fit: (lender: Lender) => Misfit,
    count: number,
  ): Map<Lender, number> {
    const odds = new Map<Lender, number>();
    const families = this.familiesOf(group);
    for (const family of families) {
      const lenders = this.lendersIn(family);
      for (const lender of lenders.length > 0 ? lenders : this.poolOf(family))
        odds.set(lender, (odds.get(lender) ?? 1) * (family === families.at(-1) ? 1 : SHARED_KEY));
    }
    const lent = [...odds.values()].reduce((sum, each) => sum + each, 0);
    odds.set(
      { name: "", logs: new Float64Array(this.cycle), error: 0, isClear: false },
      ODDS_OF_NONE * lent,
    );
    const power = (Math.min(LIKENESS.values, count) - 1) / 2;
    for (const [lender, prior] of odds) {
      const { squares, level } = fit(lender);
      odds.set(lender, prior * (squares / count / level + LIKENESS.least ** 2) ** -power);
    }
    return odds;
  }

  /** For a noisy group: the season of its nearest family that has one, unless its own values speak against it. */
  private pooled(
    group: number,
    fit: (lender: Pick<Lender, "logs">) => Misfit,
    values: Float64Array,
  ): Map<Lender, number> {
    const [pool] = this.familiesOf(group).flatMap((family) => this.poolOf(family));
    if (!pool?.isClear) return new Map();
    const [seasonal, flat] = [fit(pool), fit({ logs: Float64Array.of(0) })];
    const count = countObserved(values);
    const dispersion = Math.min(seasonal.squares, flat.squares) / count;
    const shown = (variance(pool.logs.map(Math.exp)) * count * flat.level) / dispersion;
    const favoured = (2 * (flat.deviance - seasonal.deviance)) / dispersion;
    const half = Math.floor(values.length / 2);
    const change = mean(values.subarray(half)) - mean(values.subarray(0, half));
    const isTrending = change ** 2 > (TREND ** 2 * 4 * dispersion * flat.level) / count;
    // Where the values can say little either way, that the family agrees is enough.
    const isFavoured = favoured > Math.min(NOISY.favoured, shown - NOISY.shown / 2);
    const isOwnClear = (): boolean => this.profileOf(group)?.isClear === true;
    return new Map(
      shown < NOISY.shown && isFavoured && !isTrending && !isOwnClear() ? [[pool, 1]] : [],
    );
  }

  /** Smallest first, and the whole table last. */
  private familiesOf(group: number): Family[] {
    const { groups } = this.request.table;
    const idsOf = (member: number): string[] => [
      ...groups[member].keys.map((key, column) => `${column} ${key}`),
      "",
    ];
    if (!this.families) {
      const sizes = groups.map(
        (_, member) =>
          placed(this.request.table, [member]).map((each) => sizeOf(valuesOf(each)))[0],
      );
      const living = [...groups.keys()].filter(
        (member) => sizes[member] > 0 && groups[member].endedAfter === undefined,
      );
      this.families = new Map();
      for (const member of living.sort((a, b) => sizes[b] - sizes[a])) {
        for (const [column, id] of idsOf(member).entries()) {
          const name = id ? `all of ${groups[member].keys[column]}` : "all groups together";
          if (!this.families.get(id)?.members.push(member))
            this.families.set(id, { name, members: [member] });
        }
      }
    }
    return idsOf(group)
      .flatMap((id) => this.families?.get(id) ?? [])
      .sort((a, b) => a.members.length - b.members.length);
  }

  private lendersIn(family: Family): Lender[] {
    const { groups } = this.request.table;
    return (family.lenders ??= family.members.slice(0, LENDER.most).flatMap((member) => {
      const profile = this.profileOf(member);
      return profile && profile.error < LENDER.error
        ? Object.assign(profile, { name: groups[member].series.name })
        : [];
    }));
  }

  /** One lender, or none. */
  private poolOf(family: Family): readonly Lender[] {
    if (family.pool) return family.pool;
    const { table } = this.request;
    const parts = placed(table, family.members)
      .map(valuesOf)
      .filter(({ values }) => values.length >= 2 * this.cycle && !values.includes(NaN));
    // The root keeps a few large groups from speaking for all.
    const scaled = parts.map(({ values, start }) => {
      const root = Math.sqrt(sizeOf({ values, start }));
      return { start, values: values.map((value) => value / root) };
    });
    const start = parts.reduce((first, part) => Math.min(first, part.start), table.length);
    const values = plainSum(scaled, table.length).subarray(start);
    const profile = parts.length >= LENDER.pooled && seasonProfile({ values, start }, this.cycle);
    return (family.pool = profile ? [{ ...profile, name: family.name }] : []);
  }

  private profileOf(group: number): SeasonProfile | undefined {
    if (!this.profiles.has(group)) {
      const [own] = placed(this.request.table, [group]);
      this.profiles.set(group, seasonProfile(valuesOf(own), this.cycle));
    }
    return this.profiles.get(group);
  }
}

/** How far some values are from a steady level times a season: Pearson's sum of squares, and half the deviance. */
interface Misfit {
  readonly level: number;
  readonly squares: number;
  readonly deviance: number;
}

function misfitOf(values: Float64Array, start: number, logs: Float64Array): Misfit {
  const factors = values.map((value, t) => Math.exp(logs[(start + t) % logs.length]) + 0 * value);
  const level = mean(values) / mean(factors);
  let [squares, deviance] = [0, 0];
  values.forEach((value, t) => {
    const expected = level * factors[t];
    squares += (value - expected) ** 2 / expected || 0;
    if (value > 0) deviance += value * Math.log(value / expected);
  });
  return { level: mean(values), squares, deviance };
}

/** The lenders' weighted mean, less the share of it that their disagreement would give by chance. */
function agreedProfile(odds: ReadonlyMap<Lender, number>, cycle: number): Float64Array {
  const total = [...odds.values()].reduce((sum, each) => sum + each, 0);
  const logs = new Float64Array(cycle);
  for (const [lender, each] of odds) addScaled(logs, lender.logs, each / total);
  let chance = 0;
  for (const [lender, each] of odds) {
    const apart = lender.logs.map((log, i) => log - logs[i]);
    chance += (each / total) ** 2 * dot(apart, apart);
  }
  const trust = Math.max(0, 1 - chance / dot(logs, logs)) || 0;
  return logs.map((log) => trust * log);
}

/** From the group's latest period on, so that a year of weeks has no time to drift. */
function seasonOf(logs: Float64Array, { series, start }: PlacedSeries): SeasonFactors {
  const first = series.values.length - 1;
  const factors = logs.map((_, i) => Math.exp(logs[(start + first + i) % logs.length]));
  const centre = mean(factors);
  return {
    factors: Array.from(factors, (factor) => Number((factor / centre).toFixed(DECIMALS))),
    from: placeAt(series, first),
  };
}
