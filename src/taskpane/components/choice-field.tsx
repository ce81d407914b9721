import { Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";

export interface Choice<T> {
  readonly value: T;
  readonly label: string;
}

interface Props<T> {
  readonly label: string;
  readonly value: T;
  readonly choices: readonly Choice<T>[];
  readonly onChange: (value: T) => void;
  readonly hint?: string;
  readonly orientation?: "horizontal";
  /** How much of the row the list takes. */
  readonly share?: string;
}

/** A labelled list to pick one value from. */
export function ChoiceField<T>(props: Props<T>): ReactElement {
  const { label, value, choices, onChange, hint, orientation, share = "50%" } = props;
  return (
    <Field
      label={label}
      hint={hint}
      orientation={orientation}
      style={{ gridTemplateColumns: orientation ? `minmax(0, 1fr) ${share}` : "minmax(0, 1fr)" }}
    >
      <Select
        value={choices.findIndex((choice) => choice.value === value)}
        onChange={(_, data) => onChange(choices[Number(data.value)].value)}
        select={{ style: { minWidth: 0 } }}
      >
        {choices.map((choice, index) => (
          <option key={index} value={index}>
            {choice.label}
          </option>
        ))}
      </Select>
    </Field>
  );
}
