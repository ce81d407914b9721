import type { SpacingFacts } from "../calendar/spacing/spacing-facts";
import type { DateOrder } from "../calendar/written/text-date";
import type { FindingOf, NoFacts } from "../engine/finding";
import type { Abridged } from "../engine/wording";

/** All that reading may change or assume. A place is in words, such as "row 17 (March 1950)". */
export interface ReadingFacts extends SpacingFacts {
  "windows-1252": NoFacts;

  "text-numbers": { count: number; cell: string; place: string; value: number };
  "zeros-as-gaps": { count: number };
  "missing-code": { value: number; places: Abridged };
  "idle-option": {
    name: "duplicates" | "every" | "absent" | "dateorder" | "decimal";
    value: string;
  };
  "flag-input": { name: string };

  "year-table": { line: string };
  "numbered-months": NoFacts;
  "not-a-series": { place: string; role: "dates" | "labels" };
  "skipped-headers": { count: number; line: string };
  "numeric-header": { header: string };
  "lined-up": { argument: "dates" | "inputs" };
  "renamed-input": { header: string; name: string };
  footnotes: { place: string };
  totals: { places: Abridged };
  "dates-run-on": { count: number; place: string };
  /** `isSure` where the words are known ones, and not only the figures tell. */
  "plans-left-out": { words: Abridged; places: Abridged; isSure: boolean };
  "may-be-plan": { word: string; place: string };

  "joined-date-parts": NoFacts;
  "date-form": { form: string };
  "text-dates": { order?: DateOrder; cell: string; date: string };
  "fiscal-years": { month: string; year: number };
  "fiscal-periods": { cell: string };
  "stacked-blocks": { labels: Abridged; kept: string };
  "rare-weekdays": { weekdays: readonly string[]; places: Abridged };
  "stopped-weekdays": { weekdays: readonly string[]; place: string };
  "wrapped-numbers": { place: string };
  "dated-ahead": { places: Abridged };
  "clock-back": { places: Abridged };
  "clock-forward": { places: Abridged };
  "swapped-dates": NoFacts;
  "local-midnight": NoFacts;
  "time-zones": NoFacts;
  "dropped-times": NoFacts;
  "1904-dates": NoFacts;
  "numbered-dates": NoFacts;
  "no-dates": NoFacts;
  sorted: { wasNewestFirst: boolean };

  "undated-rows": { places: Abridged };
  "merged-dates": { count: number; rule: string };
  "combined-rows": { count: number; period: string; rule: string };
  "counted-rows": { count: number; unit: string };
  "summed-rate": NoFacts;
  "mixed-currencies": { places: Abridged };
  "totals-by-currency": NoFacts;
  "unclosed-periods": { periods: readonly string[] };
  "weeks-in-months": NoFacts;
  "partial-period": { end: "first" | "last"; period: string };
  "short-sums": { periods: Abridged };
  "blanks-in-sums": { places: Abridged };
  "absent-zeros": { unit: string; places: Abridged };
  "many-absent": { count: number; periods: number; unit: string };
  "rows-only-when-sold": { groups: number };
  "filled-inputs": NoFacts;
  "averaged-inputs": NoFacts;
  "late-start": { place: string };
  gaps: { unit: string; places: Abridged };
  "first-stretch": { count: number; place: string };

  "filled-keys": { header: string };
  "similar-keys": { header: string; pairs: Abridged; areJoined: boolean };
  "closed-weekdays": { weekdays: readonly string[] };
  "blank-keys": { places: Abridged };
  "total-as-group": { names: Abridged };
}

export type ReadingFinding = FindingOf<ReadingFacts>;
