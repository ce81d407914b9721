import type { SheetCell } from "../../types";
import { linesOf } from "../compute/data-arguments";
import { COLORS } from "../layout";
import type { Row } from "../plan/section";
import {
  asFigure,
  isBelow,
  isEmpty,
  isKnown,
  isSame,
  lines,
  type Live,
  unlessError,
  when,
  type Words,
  words,
} from "../words/live";
import { amount, date, percent, signed } from "../words/live-text";
import { type Context, heading, NOTHING, saying } from "./context";

const TERMS = /^(from|to|add|percent|set|reason)$/i;
/** Beyond those that the table has today. */
const SPARE = 2;
const MOST_LISTED = 12;

/** The user's adjustments, each with its reason. */
export function adjustmentRows(context: Context): Row[] {
  const { request, workings, voice, year } = context;
  const table = request.source.linked?.adjustments;
  if (!table) return [];
  if (!year) {
    const said = words`Your adjustments are not in these figures. They count in a report on this year or next year.`;
    return [
      heading("Adjustments"),
      saying(context, "Adjustments", said, { color: COLORS.warning }),
    ];
  }
  const headers = table.cells[0].map((title) => String(title).trim().toLowerCase());
  const count = {
    text: `(ROWS(${linesOf(table, [0], false, false).text})-1)`,
    value: table.cells.length - 1,
  };
  const entries = Array.from({ length: Math.min(MOST_LISTED, count.value + SPARE) }, (_, i) => {
    const cell = (line: number): Live<SheetCell> =>
      line < 0
        ? NOTHING
        : {
            text: `INDEX(${linesOf(table, [line], false).text},${i + 2})`,
            value: table.cells[i + 1]?.[line] ?? "",
          };
    const [from, to, add, share, set, reason] = [
      "from",
      "to",
      "add",
      "percent",
      "set",
      "reason",
    ].map((name) => cell(headers.indexOf(name)));
    const text = (live: Live<SheetCell>): Words => words`${live as Words}`;
    const ifAny = (live: Live<SheetCell>, said: Words): Words =>
      when(isEmpty(text(live)), "", said);
    const inWords = (live: Live<SheetCell>, say: (figure: Live<number>) => Words): Words =>
      when(isKnown(asFigure(live)), say(asFigure(live)), text(live));
    const day = (live: Live<SheetCell>): Words =>
      inWords(live, (figure) => date(figure, voice.dates));
    const names = [...headers.keys()]
      .filter((line) => !TERMS.test(headers[line]))
      .map((line) => ifAny(cell(line), words`${text(cell(line))}, `));
    const who = names.reduce((all, name) => words`${all}${name}`, NOTHING);
    const [start, end] = [from, to].map((live) =>
      workings.figure("Its date", unlessError(day(live), "")),
    );
    const span = workings.figure(
      "Its dates",
      unlessError(
        words`${who}${start}${when(isEmpty(end), " on", when(isSame(start, end), "", words` to ${end}`))}`,
        "",
      ),
    );
    const change = [
      ifAny(add, words` ${inWords(add, (figure) => signed(figure, voice.notation))}`),
      ifAny(
        share,
        words` ${inWords(share, (figure) => words`${when(isBelow(figure, 0), "-", "+")}${percent(figure)}`)}`,
      ),
      ifAny(set, words` set to ${inWords(set, (figure) => amount(figure, voice.notation))}`),
    ];
    const said = words`• ${span}:${change[0]}${change[1]}${change[2]}.${ifAny(reason, words` ${text(reason)}`)}`;
    return workings.figure("Adjustment", unlessError(ifAny(from, said), ""));
  });
  const more = when(isBelow(entries.length, count), "The table of adjustments has more.", "");
  const all = workings.figure("Adjustments", lines([...entries, more]));
  const said = when(isEmpty(all), "The table of adjustments is empty.", all);
  return [heading("Adjustments"), saying(context, "On the page", said, { lines: count.value + 1 })];
}
