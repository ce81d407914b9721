import { Button, Field, Input } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import type { FutureInputs } from "../../../analysis/guide/future-inputs";
import { formatNumber } from "../../advice/wording";
import { ChoiceField } from "../../components/choice-field";
import { Details } from "../../components/details";
import { Notice } from "../../components/notice";
import { parseAmount } from "../../components/number-input";
import { useLayout } from "../../components/styles";
import {
  doubtAbout,
  type InputRows,
  isTakenAsUsual,
  planInWords,
  usualValue,
  withPlan,
} from "../../state/future-inputs";
import { useSession } from "../../state/session";
import type { Plan } from "../../state/wizard-state";
import { doubtsAbout } from "../../writing/report-request";
import { FutureInputFields } from "./future-input-fields";

interface Props {
  readonly summary: SeriesSummary;
  readonly future: FutureInputs;
  readonly rows: InputRows;
  /** What the plans change, in words. */
  readonly effect?: string;
  /** Whether the forecast waits for values. */
  readonly isLacking: boolean;
}

/** The future of the inputs: plans for runs of dates, and the values period by period. */
export function InputFields({ summary, future, rows, effect, isLacking }: Props): ReactElement {
  const layout = useLayout();
  const { state, update } = useSession();
  const { inputNames: names } = summary;
  const open = future.periods.filter(({ values }) => values.some(Number.isNaN));
  const table = <FutureInputFields names={names} future={future} rows={rows} />;
  if (open.length === 0) return <Details title="Future inputs">{table}</Details>;

  const inWords = (plan: Plan): string => {
    const input = state.roles.inputs.indexOf(plan.column);
    const outside = `${names[input]} is ${formatNumber(plan.value)} for ${plan.from} to ${plan.to}, which is outside the forecast`;
    return planInWords(plan, future, input, names[input]) ?? outside;
  };
  // While it had a plan, the input was as usual elsewhere, and so it stays.
  const remove = (plan: Plan): void =>
    update({
      plans: state.plans.filter((other) => other !== plan),
      repeatInputs:
        state.repeatInputs || future.kinds[state.roles.inputs.indexOf(plan.column)] !== "occasion",
    });
  const doubts = doubtsAbout(state, future, names);
  const usual = names.flatMap((name, input) =>
    isTakenAsUsual(future, state, input)
      ? [`${name} is ${formatNumber(usualValue(future, input))} wherever you plan nothing.`]
      : [],
  );
  return (
    <div className={layout.group}>
      <h2 className={layout.heading}>What if…</h2>
      {usual.length > 0 && <p className={layout.text}>{usual.join(" ")}</p>}
      {state.plans
        .filter(({ column }) => state.roles.inputs.includes(column))
        .map((plan, position) => (
          <div key={position} className={layout.spread}>
            <strong>{inWords(plan)}</strong>
            <Button
              size="small"
              appearance="subtle"
              icon={<Dismiss16Regular />}
              aria-label={`Remove the plan: ${inWords(plan)}`}
              onClick={() => remove(plan)}
            />
          </div>
        ))}
      {doubts.length > 0 && <Notice intent="warning" message={`${doubts.join(". ")}.`} />}
      {effect && <p className={layout.text}>{effect}</p>}
      <NewPlan names={names} future={{ ...future, periods: open }} />
      {/* It stays open while it is filled in. */}
      {isLacking || state.typedInputs.length > 0 ? (
        table
      ) : (
        <Details title="Future inputs, one by one">{table}</Details>
      )}
    </div>
  );
}

/** "-10%" is a change from the current value. "15%" is itself the value, for an input that is a share. */
function plannedAmount(text: string, now: number, [least, most]: readonly number[]): number {
  const typed = parseAmount(text) ?? NaN;
  const isShare = least >= 0 && most <= 1 && !/^\s*[-+−]/.test(text);
  return text.includes("%") && !isShare ? Number((now * (1 + typed)).toPrecision(12)) : typed;
}

function NewPlan({
  names,
  future,
}: {
  readonly names: readonly string[];
  readonly future: FutureInputs;
}): ReactElement {
  const layout = useLayout();
  const { state, update } = useSession();
  const [draft, setDraft] = useState({ input: 0, from: 0, to: 0, text: "" });
  const input = Math.min(draft.input, names.length - 1);
  const [from, to] = [draft.from, Math.max(draft.from, draft.to)].map((position) =>
    Math.min(position, future.periods.length - 1),
  );
  const isOccasion = future.kinds[input] === "occasion";
  const now = future.lastKnown[input];
  const value = isOccasion ? 1 : plannedAmount(draft.text, now, future.ranges[input]);
  const doubt = doubtAbout(future, input, names[input], value);
  const hint = Number.isNaN(value)
    ? `It is ${formatNumber(now)} now. To plan, type a new value, or a change such as -10%.`
    : `From ${formatNumber(now)} now to ${formatNumber(value)}.`;
  const cure =
    value < 0 && value > -100 && !draft.text.includes("%") ? ` For a cut, type ${value}%.` : "";
  const periods = future.periods.map(({ label }, position) => ({ value: position, label }));

  function add(): void {
    const places = { from: future.periods[from].place, to: future.periods[to].place };
    update({
      plans: withPlan(state.plans, { column: state.roles.inputs[input], ...places, value }),
    });
  }

  return (
    <>
      {names.length > 1 && (
        <ChoiceField
          label="Input"
          value={input}
          choices={names.map((label, position) => ({ value: position, label }))}
          onChange={(chosen) => setDraft({ ...draft, input: chosen })}
        />
      )}
      {!isOccasion && (
        <Field
          label={`Planned ${names[input]}`}
          hint={doubt ? undefined : hint}
          validationState={doubt ? "warning" : "none"}
          validationMessage={doubt && `${doubt}.${cure}`}
        >
          <Input
            value={draft.text}
            autoComplete="off"
            onChange={(_, { value: text }) => setDraft({ ...draft, text })}
          />
        </Field>
      )}
      <ChoiceField
        label="From"
        value={from}
        choices={periods}
        onChange={(chosen) => setDraft({ ...draft, from: chosen })}
      />
      <ChoiceField
        label="To"
        value={to}
        choices={periods.slice(from)}
        onChange={(chosen) => setDraft({ ...draft, to: chosen })}
      />
      <div className={layout.row} style={{ marginBottom: 6 }}>
        <Button size="small" disabledFocusable={Number.isNaN(value)} onClick={add}>
          Plan {names[input]} for these dates{doubt && " anyway"}
        </Button>
      </div>
    </>
  );
}
