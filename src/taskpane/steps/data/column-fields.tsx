import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Role as LineRole } from "../../../series/layout/roles";
import { listInWords } from "../../advice/wording";
import { type Choice, ChoiceField } from "../../components/choice-field";
import { useLayout } from "../../components/styles";
import { hasBudgetPeriods, type Role, roleOf, withRole } from "../../state/roles";
import { type Session, useSession } from "../../state/session";
import { THIS_YEAR } from "../../state/wizard-state";

const MOST_NAMED = 4;
const LINES_AT_FIRST = 6;
const LINES_PER_CLICK = 100;

const ROLES: readonly Choice<Role>[] = [
  { value: "date", label: "Dates" },
  { value: "value", label: "To forecast" },
  { value: "input", label: "Input" },
  { value: "budget", label: "Budget" },
  { value: "group", label: "Group by" },
  { value: "date-part", label: "Part of a date" },
  { value: "unused", label: "Not used" },
];

/** Why a line of numbers was not taken up. */
const REASONS: Readonly<Partial<Record<LineRole, string>>> = {
  plan: "a budget or a plan",
  variance: "worked out from a plan",
  total: "the total of the others",
  price: "an input without future values",
  rate: "a price, a rate or a rank",
};

/** "Forecasting Units by Region and Product.", and what is left out. */
export function rolesInWords({
  state: { roles, reading, repeatInputs, budget },
  lineNames,
  lineRoles,
}: Session): string {
  const { values, groups = [], inputs, isYearTable, inRows } = roles;
  if (isYearTable) return "The table of years is read as one series.";
  const names = (lines: readonly number[]): string =>
    lines.length > MOST_NAMED
      ? `${lines.length} series`
      : listInWords(lines.map((line) => lineNames[line]));
  const by = groups.length > 0 ? ` by ${names(groups)}` : "";
  const held = repeatInputs ? ", at the last value unless planned" : "";
  const subject = reading.duplicates === "count" ? "the number of rows" : names(values);
  const unused = Object.entries(REASONS).flatMap(([role, reason]) => {
    const lines = [...lineRoles.keys()].filter(
      (line) => lineRoles[line] === role && roleOf(roles, line) === "unused",
    );
    return lines.length > 0 ? [`${names(lines)} (${reason})`] : [];
  });
  const leftOut = ` Not used: ${unused.join(", ")}. Change that under “${inRows ? "Rows" : "Columns"}”.`;
  return `Forecasting ${subject}${by}${inputs.length > 0 ? `, allowing for ${names(inputs)}${held}` : ""}${roles.budgets && budget === undefined ? `, against ${hasBudgetPeriods(roles) ? "the budget among the data" : names(roles.budgets)}` : ""}.${unused.length > 0 ? leftOut : ""}`;
}

export function ColumnFields(): ReactElement {
  const layout = useLayout();
  const { state, lineNames, update } = useSession();
  const { roles } = state;
  const [shown, setShown] = useState(LINES_AT_FIRST);
  const hidden = lineNames.length - shown;
  return (
    <div className={layout.group}>
      {lineNames.slice(0, shown).map((name, line) => (
        <ChoiceField
          key={line}
          label={name}
          orientation="horizontal"
          value={roleOf(roles, line)}
          choices={ROLES}
          onChange={(role) =>
            update({
              roles: withRole(roles, line, role),
              ...(role === "budget" && { budget: undefined, horizon: THIS_YEAR }),
            })
          }
        />
      ))}
      {hidden > 0 && (
        <div>
          <Button size="small" onClick={() => setShown(shown + LINES_PER_CLICK)}>
            Show {Math.min(hidden, LINES_PER_CLICK)} more
          </Button>
        </div>
      )}
      {lineNames.length > (roles.date === undefined ? 1 : 2) && (
        <p className={layout.hint}>
          An input, such as price or a promotion, helps to explain the values. The forecast needs
          its future values too. “Group by” gives each region or product a forecast of its own.
        </p>
      )}
    </div>
  );
}
