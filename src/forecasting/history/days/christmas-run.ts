import { type MonthDay, onDate, type Recurrence } from "../../../calendar/recurring/days";

const DECEMBER = 12;
const CHRISTMAS = 25;

interface DayEffect {
  readonly days: Recurrence;
  readonly change?: number;
}

/**
 * A rise up to Christmas is fitted in steps, some of which only correct others. For telling, each
 * run of days that move the same way becomes one effect, their mean.
 */
export function withChristmasRuns(effects: readonly DayEffect[]): DayEffect[] {
  const steps = effects.flatMap((effect) => {
    const [{ anchor, offsets }, other] = effect.days;
    if (anchor.kind !== "dates" || offsets || other) return [];
    const isBefore = ({ month, day }: MonthDay): boolean => month === DECEMBER && day < CHRISTMAS;
    const { first, last } = anchor;
    return isBefore(first) && isBefore(last) ? [{ effect, from: first.day, to: last.day }] : [];
  });
  const changeOn = (day: number): number =>
    steps.reduce(
      (all, { effect, from, to }) =>
        all * (1 + (day < from || day > to ? 0 : (effect.change ?? 1))),
      1,
    ) - 1;
  let result = [...effects];
  for (let day = 1, first = 1, sum = 0; day < CHRISTMAS; day++) {
    sum += changeOn(day);
    if (changeOn(day) * changeOn(day + 1) > 0) continue;
    const own = steps.filter(({ from, to }) => from >= first && to <= day);
    if (own.length > 1) {
      const change = own[0].effect.change && sum / (day - first + 1);
      result = result.filter((each) => !own.some(({ effect }) => effect === each));
      result.push({ days: [onDate(DECEMBER, first, { month: DECEMBER, day })], change });
    }
    [first, sum] = [day + 1, 0];
  }
  return result;
}
