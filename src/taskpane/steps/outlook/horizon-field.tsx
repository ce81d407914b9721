import { Field } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import { READING_CHOICES } from "../../advice/reading";
import { capitalise, formatNumber } from "../../advice/wording";
import { ChoiceField } from "../../components/choice-field";
import { NumberInput } from "../../components/number-input";
import { useLayout } from "../../components/styles";
import { useSession } from "../../state/session";
import { YEARS } from "../../state/wizard-state";
import { horizonOf, yearsOf } from "../../writing/report-request";

interface Props {
  readonly summary: SeriesSummary;
  readonly onValidity: (isValid: boolean) => void;
}

/** A length of time from a list, or any number of periods. */
export function HorizonField({ summary, onValidity }: Props): ReactElement {
  const layout = useLayout();
  const { source, state, update } = useSession();
  const [isValid, setValid] = useState(true);
  const { horizon, periods, year } = horizonOf(source, state, summary);
  const years = yearsOf(source, state, summary).map(({ label, hasBegun }, i) => ({
    value: YEARS[i],
    label: `${i > 0 ? "Next year" : hasBegun ? "Rest of this year" : "This year"} (${label})`,
  }));
  const { yearstart } = READING_CHOICES;
  const { lengths, maxHorizon, unit = "period" } = summary;

  function set(value: number | string = NaN): void {
    const isAllowed =
      typeof value === "string" || (Number.isInteger(value) && value >= 1 && value <= maxHorizon);
    setValid(isAllowed);
    onValidity(isAllowed);
    if (isAllowed) update({ horizon: value });
  }

  return (
    <div className={layout.group}>
      {lengths.length > 0 && (
        <ChoiceField<string | number>
          label="How far ahead"
          share={year ? "66%" : undefined}
          orientation="horizontal"
          value={year ? (state.horizon ?? horizon) : horizon}
          choices={[
            ...years,
            ...lengths.map(({ text }) => ({ value: text, label: text })),
            { value: periods, label: "Other…" },
          ]}
          onChange={set}
        />
      )}
      {year && (
        <ChoiceField
          label="Year starts in"
          share="66%"
          orientation="horizontal"
          value={state.reading.yearstart ?? 1}
          choices={yearstart.choices.filter(
            ({ value = 1 }) =>
              unit !== "quarter" || (value - (state.reading.yearstart ?? 1)) % 3 === 0,
          )}
          onChange={(month) => update({ reading: { ...state.reading, yearstart: month } })}
        />
      )}
      {typeof horizon === "number" && (
        <Field
          label={`${capitalise(unit)}s ahead`}
          orientation="horizontal"
          style={{ gridTemplateColumns: "minmax(0, 1fr) 50%" }}
          validationMessage={
            isValid ? undefined : `Enter a whole number from 1 to ${formatNumber(maxHorizon)}.`
          }
        >
          <NumberInput inputMode="numeric" value={horizon} onChange={set} />
        </Field>
      )}
    </div>
  );
}
