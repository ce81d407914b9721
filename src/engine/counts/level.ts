// The level of a count model: a mean of exponential smoothers, each weighted by how well it has
// forecast. A discounted gamma prior gives the same means (Harvey and Fernandes 1989).

/** Slow movers fade within a year or two far more often than they hold steady for ten. */
const SMOOTHERS = [
  { rate: 0.003, prior: 0.3 },
  { rate: 0.03, prior: 0.5 },
  { rate: 0.1, prior: 2 },
  { rate: 0.25, prior: 1.5 },
  { rate: 0.6, prior: 0.1 },
] as const;
/** Each smoother starts from the mean of the history, as if so many periods had shown it. */
const STARTING_PERIODS = 2;
/** That mean also counts, without fading, for this share of one sale, so that no level is 0. */
const LASTING_SALES = 0.06;
/** The share of a smoother's own movement that forecasts find to be real, and to carry on. */
const REAL_MOVEMENT = 0.1;

/**
 * A long history is of days or weeks, where one promotion spans many rows. So that a smoother earns
 * nothing by chasing it, each is judged this share of the rows ahead, up to two weeks of days, and
 * takes that long to move by its rate.
 */
const LEAD = { share: 1 / 60, most: 14 };

/** Amounts that are not negative, with the factor of each period. */
export interface Sales {
  readonly values: Float64Array;
  readonly factors: Float64Array;
  /** The sum of the values over that of their factors. */
  readonly mean: number;
  /** How many values are above 0, and their mean. */
  readonly count: number;
  readonly size: number;
  /** From 0 to 1: how far a level above the mean is to be believed. */
  readonly trustInRise: number;
}

export interface Level {
  readonly value: number;
  /** Of the value now, and what each period ahead adds to that, for a dispersion of 1. */
  readonly variance: number;
  readonly wander: number;
  /** How far the smoothers disagree, as a variance. */
  readonly disagreement: number;
}

interface Smoothed {
  readonly level: number;
  /** Of the level, as a multiple of it, for a dispersion of 1. */
  readonly variance: number;
  /** Half the Poisson deviance of its errors, and their dispersion. */
  readonly deviance: number;
  readonly dispersion: number;
}

export class SmoothedLevel {
  /** The variance of a period's value about its mean, as a multiple of that mean. */
  readonly dispersion: number;
  private readonly shares: number[];
  private readonly latest: Smoothed[];

  constructor(
    private readonly sales: Sales,
    leastDispersion: number,
  ) {
    this.latest = SMOOTHERS.map(({ rate }) => smooth(sales, rate, sales.values.length));
    const least = Math.min(...this.latest.map(({ deviance }) => deviance));
    const scale =
      leadFor(sales) *
      Math.max(leastDispersion, Math.min(...this.latest.map((run) => run.dispersion)));
    const odds = this.latest.map(
      ({ deviance }, i) => SMOOTHERS[i].prior * Math.exp((least - deviance) / scale || 0),
    );
    const total = odds.reduce((sum, each) => sum + each);
    this.shares = odds.map((each) => each / total);
    this.dispersion = Math.max(
      leastDispersion,
      this.meanOf((i) => this.latest[i].dispersion),
    );
  }

  /** From the rows before `origin`. */
  at(origin: number): Level {
    const { sales } = this;
    const runs =
      origin === sales.values.length
        ? this.latest
        : SMOOTHERS.map(({ rate }) => smooth(sales, rate, origin));
    const value = this.trusted(this.meanOf((i) => runs[i].level));
    return {
      value,
      variance: this.meanOf((i) => runs[i].level * runs[i].variance),
      wander: REAL_MOVEMENT * value * this.meanOf((i) => (SMOOTHERS[i].rate / leadFor(sales)) ** 2),
      disagreement: this.meanOf((i) => (runs[i].level - value) ** 2),
    };
  }

  /** The correlation of neighbouring errors, as far as it is beyond chance. */
  get persistence(): number {
    const { values, factors } = this.sales;
    const lead = leadFor(this.sales);
    if (lead === 1) return 0;
    const levels = this.path();
    let [products, squares, previous] = [0, 0, 0];
    for (let t = 0; t < values.length; t++) {
      const mean = levels[Math.max(0, t - lead)] * factors[t];
      const error = (values[t] - mean) / Math.sqrt(mean) || 0;
      products += error * previous;
      squares += error * error;
      previous = error;
    }
    return Math.max(0, products / squares - 1 / Math.sqrt(values.length)) || 0;
  }

  /** For each row, the level from the rows before it. */
  path(): Float64Array {
    const { length } = this.sales.values;
    const [sum, levels] = [new Float64Array(length), new Float64Array(length)];
    SMOOTHERS.forEach(({ rate }, i) => {
      smooth(this.sales, rate, length, levels);
      for (let t = 0; t < length; t++) sum[t] += this.shares[i] * levels[t];
    });
    return sum.map((level) => this.trusted(level));
  }

  private trusted(level: number): number {
    const { mean, trustInRise } = this.sales;
    return level > mean ? mean + trustInRise * (level - mean) : level;
  }

  private meanOf(read: (smoother: number) => number): number {
    return this.shares.reduce((sum, share, i) => sum + share * read(i), 0);
  }
}

function leadFor({ values }: Sales): number {
  return Math.min(LEAD.most, Math.ceil(LEAD.share * values.length));
}

/** The levels of the latest rows. */
const RECENT = new Float64Array(LEAD.most);

function smooth(sales: Sales, rate: number, end: number, levels?: Float64Array): Smoothed {
  const { values, factors, mean, size } = sales;
  const lead = leadFor(sales);
  const keep = 1 - rate / lead;
  RECENT.fill(mean);
  const lasting = (LASTING_SALES * size) / mean;
  let sum = STARTING_PERIODS * lead * mean;
  let exposure = STARTING_PERIODS * lead;
  let squaredWeights = exposure;
  let [deviance, squares, expected] = [0, 0, 0];
  for (let t = 0; ; t++) {
    const level = (sum + lasting * mean) / (exposure + lasting);
    const variance = squaredWeights / (exposure * exposure);
    if (t === end) return { level, variance, deviance, dispersion: squares / expected || 0 };
    if (levels) levels[t] = level;
    RECENT[t % lead] = level;
    const value = values[t];
    if (Number.isNaN(value)) continue;
    const forecast = RECENT[(t + 1) % lead] * factors[t];
    deviance += (value > 0 ? value * Math.log(value / forecast) : 0) - value + forecast;
    squares += (value - forecast) ** 2 / (1 + variance * factors[t]);
    expected += forecast;
    sum = keep * sum + value;
    exposure = keep * exposure + factors[t];
    squaredWeights = keep * keep * squaredWeights + factors[t];
  }
}
