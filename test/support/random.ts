/** Seeded uniform draws on [0, 1): Park and Miller's generator with multiplier 48271. */
export function uniformDraws(seed: number) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 10; i++) next();
  return next;
}

/** Seeded standard normal draws, by Box and Muller's method. */
export function normalDraws(seed: number) {
  const uniform = uniformDraws(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** An ARMA series with unit shocks and Box-Jenkins signs; entry i is the coefficient of lag i + 1. */
export function simulateArma(length: number, ar: number[], ma: number[], seed: number) {
  const draw = normalDraws(seed);
  const burnIn = 300;
  const shocks = Array.from({ length: length + burnIn }, draw);
  const values: number[] = [];
  shocks.forEach((shock, t) => {
    const past = ar.reduce((sum, c, i) => sum + c * (values[t - i - 1] ?? 0), 0);
    const echo = ma.reduce((sum, c, i) => sum + c * (shocks[t - i - 1] ?? 0), 0);
    values.push(past + shock - echo);
  });
  return values.slice(burnIn);
}

/** Seeded Poisson draws: the number of exponential waits that fit into the mean. */
export function poissonDraws(seed: number) {
  const uniform = uniformDraws(seed);
  return (mean: number) => {
    let count = 0;
    for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
    return count;
  };
}
