import { Input, type InputProps } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";

/** Undefined for an empty box, and NaN for text that is no number. Takes a decimal comma. */
export function parseTyped(text: string): number | undefined {
  const trimmed = text.trim().replace("−", "-");
  if (trimmed === "") return undefined;
  // "1,234" is a thousand to some and just over one to others, so it is refused.
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return NaN;
  const isNumber = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(trimmed);
  const value = isNumber ? Number(trimmed.replace(",", ".")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** As `parseTyped`, but also "$10.70", "1,250,000" and "-10%", which is -0.1. */
export function parseAmount(text: string): number | undefined {
  const bare = text.replace(/[\p{Sc}\s']/gu, "");
  if (bare === "") return text.trim() === "" ? undefined : NaN;
  if (bare.endsWith("%")) return (parseTyped(bare.slice(0, -1)) ?? NaN) / 100;
  // The pane writes its own numbers in English.
  const isGrouped = /^[-+−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare);
  return parseTyped(isGrouped ? bare.replaceAll(",", "") : bare);
}

type Props = Omit<InputProps, "value" | "onChange"> & {
  readonly value: number | undefined;
  /** Hears every keystroke, as `parse` reads it. */
  readonly onChange: (value: number | undefined) => void;
  readonly parse?: typeof parseTyped;
};

/** A box for a number. It keeps what is being typed until `value` is changed from elsewhere. */
export function NumberInput({ value, onChange, parse = parseTyped, ...rest }: Props): ReactElement {
  const [draft, setDraft] = useState({ text: String(value ?? ""), value });
  const [hasFocus, setFocus] = useState(false);
  if (!Object.is(draft.value, value)) {
    setDraft({ text: hasFocus ? draft.text : String(value ?? ""), value });
  }
  return (
    <Input
      inputMode="decimal"
      autoComplete="off"
      input={{ style: { width: "100%" } }}
      {...rest}
      value={draft.text}
      onFocus={() => setFocus(true)}
      onBlur={() => setFocus(false)}
      onChange={(_, { value: text }) => {
        setDraft({ text, value });
        onChange(parse(text));
      }}
    />
  );
}
