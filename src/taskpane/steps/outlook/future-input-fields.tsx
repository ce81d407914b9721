import { Button, Checkbox } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import type { FutureInputs } from "../../../analysis/guide/future-inputs";
import { periodsInWords } from "../../advice/data";
import { formatNumber } from "../../advice/wording";
import { NumberInput, parseAmount, parseTyped } from "../../components/number-input";
import { Recommendation } from "../../components/recommendation";
import { useTableStyles } from "../../components/stat-table";
import { useLayout } from "../../components/styles";
import { type InputRows, typedValue, withTypedValue } from "../../state/future-inputs";
import { useSession } from "../../state/session";
import { canSetInputs } from "../../writing/report-request";

/** More than this is better pasted into the sheet than typed here. */
const MAX_ROWS = 60;

interface MissingProps {
  readonly summary: SeriesSummary;
  /** Periods for which every input has a value. */
  readonly covered: number;
  readonly horizon: number;
}

export function MissingInputs({ summary, covered, horizon }: MissingProps): ReactElement {
  const { state, update } = useSession();
  const advice = {
    tone: "caution",
    headline: `The inputs lack values for ${periodsInWords(horizon - covered, summary)}`,
    reasons: [
      `${canSetInputs(state) ? "Set them below, or add" : "Add"} them under the data on the sheet. Or take a short cut:`,
    ],
  } as const;
  return (
    <Recommendation advice={advice}>
      {canSetInputs(state) && (
        <Button size="small" onClick={() => update({ repeatInputs: true })}>
          Repeat the last values
        </Button>
      )}
      {covered > 0 && (
        <Button size="small" onClick={() => update({ horizon: covered })}>
          Forecast only {periodsInWords(covered, summary)}
        </Button>
      )}
      <Button size="small" onClick={() => update({ roles: { ...state.roles, inputs: [] } })}>
        Leave the inputs out
      </Button>
    </Recommendation>
  );
}

interface Props {
  readonly names: readonly string[];
  readonly future: FutureInputs;
  readonly rows: InputRows;
}

/** Boxes for the periods that the sheet lacks; or, if it lacks none, the sheet's values. */
export function FutureInputFields({ names, future, rows }: Props): ReactElement {
  const layout = useLayout();
  const styles = useTableStyles();
  const { state, update } = useSession();
  const periods = future.periods.map((period, index) => ({ ...period, completed: rows[index] }));
  const lacking = periods.filter(({ values }) => values.some(Number.isNaN));
  const listed = lacking.length > 0 ? lacking : periods;

  return (
    <div className={layout.group}>
      <div className={styles.scroller} role="group" aria-label="Future inputs" tabIndex={0}>
        <table className={styles.table}>
          <caption>{lacking.length > 0 ? "Future inputs" : "As on the sheet"}</caption>
          <thead>
            <tr>
              <th scope="col" className={styles.words}>
                Period
              </th>
              {names.map((name) => (
                <th key={name} scope="col" className={styles.figures}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {listed.slice(0, MAX_ROWS).map(({ place, label, values, completed }) => (
              <tr key={place}>
                <th scope="row" className={styles.words}>
                  {label}
                </th>
                {values.map((value, input) => (
                  <td key={input} className={styles.figures}>
                    {Number.isNaN(value) ? (
                      <InputCell
                        label={`${names[input]}, ${label}`}
                        input={input}
                        place={place}
                        fallback={completed[input]}
                      />
                    ) : (
                      formatNumber(value)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {listed.length > MAX_ROWS && (
        <p className={layout.hint}>
          The first {MAX_ROWS} periods are shown. Put later values on the sheet, under the data.
        </p>
      )}
      {lacking.length > 0 && (
        <Checkbox
          label="An empty box repeats the value before"
          checked={state.repeatInputs}
          onChange={(_, { checked }) => update({ repeatInputs: checked === true })}
        />
      )}
    </div>
  );
}

interface CellProps {
  readonly label: string;
  readonly input: number;
  readonly place: string;
  /** What is used while the box is empty. */
  readonly fallback: number;
}

function InputCell({ label, input, place, fallback }: CellProps): ReactElement {
  const { state, update } = useSession();
  const [isInvalid, setInvalid] = useState(false);

  function set(value: number | undefined): void {
    const isNumber = !Number.isNaN(value);
    setInvalid(!isNumber);
    update({ typedInputs: withTypedValue(state, input, place, isNumber ? value : undefined) });
  }

  return (
    <>
      <NumberInput
        size="small"
        parse={(text) => (/\p{Sc}/u.test(text) ? parseAmount : parseTyped)(text)}
        aria-label={label}
        aria-invalid={isInvalid}
        style={{ width: "100%", minWidth: 48, maxWidth: 96 }}
        input={{ style: { width: "100%", textAlign: "right" } }}
        placeholder={Number.isNaN(fallback) ? undefined : String(fallback)}
        value={typedValue(state, input, place)}
        onChange={set}
      />
      {isInvalid && <div role="alert">Not a plain number</div>}
    </>
  );
}
