// Among many series, the few that deserve a look: the largest of those that have something amiss.
import { NOTE_HEADER } from "../../../../tables/note-column";
import type { SheetCell } from "../../types";
import { COLORS, kindOf } from "../layout";
import type { Row } from "../plan/section";
import { roomFor } from "../plan/spill";
import {
  asFigure,
  type Figure,
  isBelow,
  isEmpty,
  lines,
  minus,
  unlessError,
  when,
  type Words,
  words,
} from "../words/live";
import { amount, signed } from "../words/live-text";
import { type Context, heading, NOTHING, paragraph, unless } from "./context";

const MOST = { exceptions: 5, gaps: 3 };
/** A few trials cannot tell smaller differences from chance. */
const CLEARLY_WORSE = 1.25;
const WORSE = "It did worse than a simple repeat in past trials.";
/** A series without a forecast has an unknown amount at stake, and comes first. */
const UNKNOWN = 1e99;
/** Excel's lookups may fail on longer text. */
const TELLING_LETTERS = 250;

export function exceptionRows(context: Context): Row[] {
  const { workings, series, request, voice, shown, year } = context;
  const { members, count, names } = series;
  if (members.length === 0) return [];
  const room = roomFor(members.length);
  const each = (formula: string): string => `LET(i,SEQUENCE(${count.text}),${formula})`;
  const place = (value: number): Figure => ({ text: "i", value });
  const column = (header: string): { text: string; values: SheetCell[] } => ({
    text: series.cell(header, place(1)).text,
    values: members.map((_, i) => series.cell(header, place(i + 1)).value),
  });
  const [notes, totals, before] = [NOTE_HEADER, series.total, "Year Before"].map(column);
  const summary = workings.table("summary");
  const misses = (i: number): Figure[] =>
    ["Backtest MAE", "Seasonal Naive MAE"].map((header) =>
      asFigure(summary.cell(header, place(i))),
    );
  const isWorse = (i: number): boolean => misses(i)[0].value > CLEARLY_WORSE * misses(i)[1].value;
  const worse =
    kindOf(request) === "groups"
      ? `IF(IFERROR(${misses(1)[0].text}-${CLEARLY_WORSE}*${misses(1)[1].text},0)>0,"${WORSE}","")`
      : '""';

  // A sum's troubles are those of its parts.
  const { Own } = workings.block(
    "exceptions",
    { Own: { text: "", values: members.map(({ isSum }) => Number(!isSum)) } },
    room,
  );
  const isOwn = `(INDEX(${Own.text},i)=1)`;
  const { Reason, Stake } = workings.block(
    "exceptions",
    {
      Reason: {
        text: each(`note,${notes.text}&"",IF(${isOwn},IF(note="",${worse},note),"")`),
        values: members.map(({ isSum }, i) =>
          isSum ? "" : String(notes.values[i]) || (isWorse(i + 1) ? WORSE : ""),
        ),
      },
      // One that has ended is worth what it sold a year before.
      Stake: {
        text: each(
          `now,IFERROR(ABS(${totals.text}),${UNKNOWN}),was,IFERROR(ABS(${before.text}),0),IF(was>now,was,now)`,
        ),
        values: totals.values.map((total, i) =>
          total === ""
            ? UNKNOWN
            : Math.max(Math.abs(Number(total)), Math.abs(Number(before.values[i]))),
        ),
      },
    },
    room,
    1,
  );
  // Series with the same reason are told once, under the largest.
  const sorted = [...members.keys()].sort((a, b) => Stake.values[b] - Stake.values[a]);
  const keyOf = (i: number): string => Reason.values[i].slice(0, TELLING_LETTERS);
  const told = sorted.filter(
    (i) => keyOf(i) && sorted.find((other) => keyOf(other) === keyOf(i)) === i,
  );
  const { Order } = workings.block(
    "exceptions",
    {
      Order: {
        text: each(
          `sorted,SORTBY(i,INDEX(${Stake.text},i),-1),why,LEFT(INDEX(${Reason.text},sorted),${TELLING_LETTERS}),FILTER(sorted,(why<>"")*(XMATCH(why,why)=i),"")`,
        ),
        values: told.map((i) => i + 1),
      },
    },
    room,
    3,
  );

  const at = <T extends SheetCell>(
    line: { text: string; values: readonly T[] },
    { text, value }: Figure,
  ): { text: string; value: T } => ({
    text: `INDEX(${line.text},${text})`,
    value: line.values[value - 1],
  });
  const toldCount = { text: `COUNT(${Order.text})`, value: told.length };
  const entries = Array.from({ length: MOST.exceptions }, (_, k) => {
    const position = { text: `INDEX(${Order.text},${k + 1})`, value: Order.values[k] ?? 1 };
    const [reason, stake] = [at(Reason, position), at(Stake, position)];
    const others = {
      text: `(SUM(1*(LEFT(${Reason.text},${TELLING_LETTERS})=LEFT(${reason.text},${TELLING_LETTERS})))-1)`,
      value: sorted.filter((i) => keyOf(i) === keyOf(position.value - 1)).length - 1,
    };
    const size = when(isBelow(stake, UNKNOWN), words` (${amount(stake, voice.notation)})`, "");
    const said = words`• ${at(names, position)}${request.isAveraged ? "" : size}${when(isBelow(0, others), words` and ${others} more`, "")}: ${reason}`;
    return workings.figure("Exception", when(isBelow(k, toldCount), said, ""));
  });
  const rest = minus(toldCount, MOST.exceptions);
  const more = when(
    isBelow(0, rest),
    words`${rest} more, with less at stake, are noted beside their series on the next sheet.`,
    "",
  );
  const all = workings.figure("Exceptions", lines([...entries, more]));

  let gaps: Words = NOTHING;
  if (year?.hasBudget) {
    const { text, values } = column("Gap");
    const sizes = values.map((gap, i) => (members[i].isSum ? 0 : Math.abs(Number(gap))));
    const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
    const named = order.slice(0, MOST.gaps).map((i, k) => {
      const position = workings.figure("Far from budget", {
        text: each(`INDEX(SORTBY(i,IFERROR(${isOwn}*ABS(${text}),0),-1),${k + 1})`),
        value: i + 1,
      });
      const gap = workings.number("Its gap", series.cell("Gap", position));
      const counts = {
        text: `(IFERROR(INDEX(${Own.text},${position.text})*ABS(${gap.text}),0)>0)`,
        value: sizes[i] > 0,
      };
      return when(
        counts,
        words`${k > 0 ? ", " : ""}${at(names, position)} (${signed(gap, voice.notation)})`,
        "",
      );
    });
    const list = workings.figure("Gaps", {
      text: named.map((part) => part.text).join("&"),
      value: named.map((part) => part.value).join(""),
    });
    gaps = when(isEmpty(list), "", words`Furthest from budget: ${list}.`);
  }
  const said = workings.figure(
    "On the page",
    unlessError(lines([gaps, when(isEmpty(all), "No series has a warning.", all)]), ""),
  );
  return [
    heading("Worth a look"),
    paragraph(context, unless(shown.trouble, said), {
      lines: 2,
      color: all.value ? COLORS.warning : undefined,
    }),
  ];
}
