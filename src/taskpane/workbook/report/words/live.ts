// The report says everything once. A `Live` is a formula together with what it gives today, so the
// same code makes the live sheet, the sheet of fixed values and the pane's preview.
import type { SheetCell } from "../../types";

export interface Live<T extends SheetCell> {
  /** Without the equals sign, and safe to use as an operand. */
  readonly text: string;
  /** NaN for a number that is missing. */
  readonly value: T;
}

export type Figure = Live<number>;
export type Words = Live<string>;
type Given<T extends SheetCell> = Live<T> | T;

export function constant<T extends SheetCell>(given: Given<T>): Live<T> {
  if (typeof given === "object") return given;
  const text = typeof given === "string" ? `"${given.replaceAll('"', '""')}"` : String(given);
  return { text, value: given };
}

/** A template whose parts may be live. */
export function words(
  fixed: TemplateStringsArray,
  ...parts: readonly (Given<string> | Figure)[]
): Words {
  const all = fixed
    .flatMap((text, i) => [text, parts[i] ?? ""])
    .filter((part) => part !== "")
    .map((part) => constant<string | number>(part));
  return {
    text: `(${all.map(({ text }) => text).join("&")})`,
    value: all.map(({ value }) => value).join(""),
  };
}

/** A line for each part that is not empty. */
export function lines(parts: readonly Words[]): Words {
  const shown = parts.map(({ value }) => value).filter(Boolean);
  const texts = parts.map(({ text }) => text).join();
  return { text: texts ? `TEXTJOIN(CHAR(10),TRUE,${texts})` : '""', value: shown.join("\n") };
}

export function when(test: Live<boolean>, then: Given<string>, otherwise: Given<string>): Words {
  const [yes, no] = [constant(then), constant(otherwise)];
  return { text: `IF(${test.text},${yes.text},${no.text})`, value: (test.value ? yes : no).value };
}

/** What to say where a formula that `said` depends on has failed. */
export function unlessError(said: Words, otherwise: Given<string>): Words {
  return { text: `IFERROR(${said.text},${constant(otherwise).text})`, value: said.value };
}

export function isEmpty({ text, value }: Words): Live<boolean> {
  return { text: `(${text}="")`, value: value === "" };
}

export function isSame(a: Words, b: Words): Live<boolean> {
  return { text: `(${a.text}=${b.text})`, value: a.value === b.value };
}

/** A cell that holds a number or nothing. */
export function asFigure({ text, value }: Live<SheetCell>): Figure {
  return { text, value: typeof value === "number" ? value : NaN };
}

export function orZero(figure: Figure): Figure {
  return { text: `IF(ISNUMBER(${figure.text}),${figure.text},0)`, value: figure.value || 0 };
}

export function isKnown({ text, value }: Figure): Live<boolean> {
  return { text: `ISNUMBER(${text})`, value: Number.isFinite(value) };
}

export function size({ text, value }: Figure): Figure {
  return { text: `ABS(${text})`, value: Math.abs(value) };
}

function operator<T extends SheetCell>(sign: string, apply: (a: number, b: number) => T) {
  return (left: Given<number>, right: Given<number>): Live<T> => {
    const [a, b] = [constant(left), constant(right)];
    return { text: `(${a.text}${sign}${b.text})`, value: apply(a.value, b.value) };
  };
}

export const plus = operator("+", (a, b) => a + b);
export const minus = operator("-", (a, b) => a - b);
export const times = operator("*", (a, b) => a * b);
export const over = operator("/", (a, b) => a / b);
export const isBelow = operator("<", (a, b) => a < b);
