import { Button, Field, Input, Link } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { YearSpan } from "../../../analysis/guide/describe-series";
import type { Statement } from "../../../analysis/guide/statement";
import { listInWords, plural } from "../../advice/wording";
import { ChoiceField } from "../../components/choice-field";
import { Notice } from "../../components/notice";
import { NumberInput, parseAmount } from "../../components/number-input";
import { useLayout } from "../../components/styles";
import { messageOf } from "../../pending/pending";
import { hasBudgetPeriods } from "../../state/roles";
import { overlaps } from "../../state/saved-states";
import { useSession } from "../../state/session";
import { locationOf, THIS_YEAR, type WizardState, YEARS } from "../../state/wizard-state";
import { nameData, readSelection } from "../../workbook";
import { addAdjustment } from "../../workbook/adjustments-table";
import { show } from "../../workbook/new-sheet";
import { reportedRoles } from "../../writing/report-request";

const MOST_NAMED = 3;

/** A budget or an adjustment belongs to a year. */
function inAYear({ horizon }: WizardState): Partial<WizardState> {
  return YEARS.includes(String(horizon)) ? {} : { horizon: THIS_YEAR };
}

/** Runs a change to the workbook, and gives what went wrong with the last. */
function useAttempt(): {
  problem?: string;
  isBusy: boolean;
  attempt(work: () => Promise<void>): void;
} {
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  function attempt(work: () => Promise<void>): void {
    setBusy(true);
    setProblem(undefined);
    void work()
      .catch((error: unknown) => setProblem(messageOf(error)))
      .finally(() => setBusy(false));
  }
  return { problem, isBusy, attempt };
}

/** @param hasOneTotal Whether one amount can be the budget. */
export function BudgetField({ hasOneTotal }: { readonly hasOneTotal: boolean }): ReactElement {
  const layout = useLayout();
  const { source, state, lineNames, update, reread } = useSession();
  const { problem, isBusy, attempt } = useAttempt();
  const [isValid, setValid] = useState(true);
  const { budgets = [], values } = reportedRoles(state);
  const table = source.linked?.budget;
  const set = async (change: Partial<WizardState>): Promise<void> => {
    update(change);
    await reread();
  };

  async function pick(): Promise<void> {
    const selected = await readSelection();
    if (!selected || overlaps(selected, source))
      throw new Error(
        `Select the budget's own table, with its headers. For a budget among the data, set its role under “${state.roles.inRows ? "Rows" : "Columns"}”.`,
      );
    const budget = locationOf(selected);
    await nameData(budget, true);
    await set({ budget, ...inAYear(state) });
  }

  if (table || (budgets.length === values.length && state.budget === undefined)) {
    const lines = hasBudgetPeriods(state.roles)
      ? "as marked among the data"
      : budgets.length > MOST_NAMED
        ? `${budgets.length} lines of the data`
        : listInWords(budgets.map((line) => lineNames[line]));
    const none = table ? { budget: undefined } : { roles: { ...state.roles, budgets: undefined } };
    return (
      <div className={layout.spread}>
        <span>Budget: {table ? (table.tableName ?? table.address) : lines}</span>
        <Button size="small" style={{ flexShrink: 0 }} onClick={() => attempt(() => set(none))}>
          Do not use
        </Button>
      </div>
    );
  }
  return (
    <div className={layout.group}>
      {hasOneTotal && (
        <Field
          label="Budget for the year"
          validationMessage={isValid ? undefined : "Enter an amount, such as 1,250,000."}
        >
          <NumberInput
            parse={parseAmount}
            value={typeof state.budget === "number" ? state.budget : undefined}
            onChange={(budget) => {
              setValid(!Number.isNaN(budget));
              update({ budget: Number.isNaN(budget) ? undefined : budget, ...inAYear(state) });
            }}
          />
        </Field>
      )}
      <div data-working={isBusy || undefined}>
        <Button size="small" disabledFocusable={isBusy} onClick={() => attempt(pick)}>
          Use selection as budget
        </Button>
      </div>
      {problem && <Notice intent="error" message={problem} />}
    </div>
  );
}

interface Props {
  readonly years: readonly YearSpan[];
  readonly statement?: Statement;
  /** One period of the data: "month". */
  readonly unit: string;
}

/** Fills in the next row of the table of adjustments. */
export function AdjustmentFields({ years, statement, unit }: Props): ReactElement {
  const layout = useLayout();
  const { source, state, update, reread } = useSession();
  const { problem, isBusy, attempt } = useAttempt();
  const [draft, setDraft] = useState({
    keys: {} as Record<string, string>,
    from: 0,
    to: 0,
    how: "Add",
    amount: "",
    reason: "",
  });
  const periods = years.flatMap(({ open }) => open);
  const [from, to] = [draft.from, Math.max(draft.from, draft.to)].map((at) =>
    Math.min(at, periods.length - 1),
  );
  const choices = periods.map(({ label }, value) => ({ value, label }));
  const table = source.linked?.adjustments;
  const lines = statement?.rows.filter(({ rule }) => !rule) ?? [];
  const isStatement = lines.length < (statement?.rows.length ?? 0);
  const groups = (statement?.headers ?? []).map((header, column) => {
    const names = [...new Set(lines.map(({ keys }) => keys[column]))];
    // The lines of a statement have no common sum to adjust.
    const options = isStatement ? names : ["", ...names];
    return {
      header,
      options,
      chosen: options.find((name) => name === draft.keys[header]) ?? options[0],
    };
  });

  const isPercent = draft.how === "Add" && draft.amount.trim().endsWith("%");
  const amount = parseAmount(draft.amount) ?? NaN;
  const lacking = Number.isNaN(amount)
    ? "Enter an amount, such as -500, or a share, such as +10%."
    : isPercent && amount < -1
      ? "A forecast cannot fall by more than 100%."
      : draft.reason.trim() === "" && "Give the reason, which goes on the report.";

  async function add(): Promise<void> {
    const column = isPercent ? "Percent" : draft.how;
    const adjustments = await addAdjustment(
      {
        ...Object.fromEntries(groups.map(({ header, chosen }) => [header, chosen])),
        ...{
          From: periods[from].from,
          To: periods[to].to,
          Add: "",
          Percent: "",
          Set: "",
          [column]: amount,
        },
        Reason: draft.reason.trim(),
      },
      table && typeof state.adjustments === "object" ? state.adjustments : undefined,
    );
    update({ adjustments, ...inAYear(state) });
    setDraft({ ...draft, amount: "", reason: "" });
    await reread();
  }

  const count = table?.cells.slice(1).filter((row) => row.some((cell) => cell !== "")).length ?? 0;
  return (
    <div
      className={layout.group}
      role="group"
      aria-label="Adjustments"
      data-working={isBusy || undefined}
    >
      <p className={layout.text}>
        {table ? (
          <>
            {plural(count, "adjustment")}, which you can edit on the sheet{" "}
            <Link inline onClick={() => void show(table.area.sheetName)}>
              {table.area.sheetName}
            </Link>
            .
          </>
        ) : (
          "An adjustment adds what you know and the history does not, such as a new contract."
        )}
      </p>
      {groups.map(({ header, options, chosen }) => (
        <ChoiceField
          key={header}
          label={header}
          orientation="horizontal"
          value={chosen}
          choices={options.map((value) => ({ value, label: value || "All" }))}
          onChange={(name) => setDraft({ ...draft, keys: { ...draft.keys, [header]: name } })}
        />
      ))}
      <ChoiceField
        label="Adjust from"
        orientation="horizontal"
        value={from}
        choices={choices}
        onChange={(at) => setDraft({ ...draft, from: at })}
      />
      <ChoiceField
        label="Adjust to"
        orientation="horizontal"
        value={to}
        choices={choices.slice(from)}
        onChange={(at) => setDraft({ ...draft, to: at })}
      />
      <ChoiceField
        label={`Each ${unit}`}
        orientation="horizontal"
        value={draft.how}
        choices={[
          { value: "Add", label: "Change by" },
          { value: "Set", label: "Set to" },
        ]}
        onChange={(how) => setDraft({ ...draft, how })}
      />
      <Field
        label="Amount"
        orientation="horizontal"
        style={{ gridTemplateColumns: "minmax(0, 1fr) 50%" }}
      >
        <Input
          value={draft.amount}
          input={{ style: { width: "100%" } }}
          onChange={(_, { value }) => setDraft({ ...draft, amount: value })}
        />
      </Field>
      <Field label="Reason">
        <Input
          value={draft.reason}
          onChange={(_, { value }) => setDraft({ ...draft, reason: value })}
        />
      </Field>
      <div>
        <Button
          size="small"
          disabledFocusable={Boolean(lacking) || isBusy}
          onClick={() => attempt(add)}
        >
          Add the adjustment
        </Button>
      </div>
      {lacking && <p className={layout.hint}>{lacking}</p>}
      {problem && <Notice intent="error" message={problem} />}
    </div>
  );
}
