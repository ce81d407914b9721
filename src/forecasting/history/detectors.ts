import { modelSeries } from "../../binding/model-series";
import { LIMITS } from "../../engine/limits";
import type { Series } from "../../series/series";
import type { HistoryWords } from "../../syntax/parsed-model";
import type { ModelOptions } from "../choice";
import { type Profile, upright } from "../profile/profile";
import { detectClosures } from "./closures";
import { detectRecurringDays } from "./days/daily-effects";
import { detectMovingEdges, detectOddDays } from "./days/odd-days";
import { detectPeriodEffects } from "./days/period-effects";
import type { Detector, Learned, Scene } from "./detector";
import { detectInterruptions } from "./interruptions";
import { detectLags } from "./lags";
import { detectLaunch, detectNewScale } from "./start";
import { detectStraySigns } from "./stray-signs";
import { detectWindow } from "./window";

interface Entry {
  readonly name: string;
  readonly detect: Detector;
  /** The option that turns it off with `none`. */
  readonly option?: "ignore" | "holidays";
}

/** In order. */
export const DETECTORS: readonly Entry[] = [
  { name: "stray signs", detect: detectStraySigns, option: "ignore" },
  { name: "closures", detect: detectClosures, option: "holidays" },
  { name: "launch", detect: detectLaunch, option: "ignore" },
  { name: "new scale", detect: detectNewScale, option: "ignore" },
  { name: "interruptions", detect: detectInterruptions, option: "ignore" },
  { name: "lags", detect: detectLags },
  { name: "recurring days", detect: detectRecurringDays, option: "holidays" },
  { name: "days in periods", detect: detectPeriodEffects, option: "holidays" },
  { name: "recent window", detect: detectWindow, option: "ignore" },
  { name: "odd days", detect: detectOddDays, option: "ignore" },
  { name: "moving edges", detect: detectMovingEdges, option: "ignore" },
];

/** @param events Periods that the user has given a term of their own, which must stay in view. */
export function learnHistory(
  given: Series,
  profile: Profile,
  asked: HistoryWords,
  events: readonly number[],
  { ignore, holidays }: ModelOptions,
): Learned {
  const series = { ...given, values: upright(given.values, profile.sign) };
  const isOn = { ignore: !ignore?.isComplete, holidays: holidays !== "none" };
  let known: Learned = { words: asked, findings: [] };
  let history = modelSeries(series, asked);
  let room = 0;
  const region = isOn.holidays ? holidays : undefined;
  const mayStartAt: Scene["mayStartAt"] = (period) =>
    period > 0 && !asked.from && events.every((at) => at > period);
  const maySetAside: Scene["maySetAside"] = ({ first, last }) =>
    !events.some((at) => at >= first && at <= last + 1) && room-- > 0;
  for (const { detect, option } of DETECTORS) {
    if (option && !isOn[option]) continue;
    room = LIMITS.events - (known.words.ignore?.length ?? 0);
    const found = detect({ series, profile, known, history, region, mayStartAt, maySetAside });
    if (!found) continue;
    const words = { ...known.words, ...found.words };
    for (const list of ["ignore", "closed"] as const) {
      const both = [...(known.words[list] ?? []), ...(found.words[list] ?? [])];
      Object.assign(words, { [list]: both.length > 0 ? both : undefined });
    }
    known = { ...known, ...found, words, findings: [...known.findings, ...found.findings] };
    if (!found.words.on) history = modelSeries(series, words);
  }
  return { ...known, days: undefined };
}
