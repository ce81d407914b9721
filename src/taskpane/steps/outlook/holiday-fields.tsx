import { Link } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Finding } from "../../../analysis/findings/finding";
import type { SeriesSummary } from "../../../analysis/guide/describe-series";
import { COUNTRIES, countryName, countryOf } from "../../advice/countries";
import { ChoiceField } from "../../components/choice-field";
import { Details } from "../../components/details";
import { StatTable } from "../../components/stat-table";
import { useLayout } from "../../components/styles";
import { valueOf } from "../../pending/pending";
import { PendingView } from "../../pending/pending-view";
import { useQuery } from "../../pending/use-query";
import { useSession } from "../../state/session";
import { horizonOf } from "../../writing/report-request";

interface Props {
  readonly summary: SeriesSummary;
  /** Absent while the forecast is being worked out. */
  readonly findings?: readonly Finding[];
}

const byLabel = (a: { label: string }, b: { label: string }): number =>
  a.label.localeCompare(b.label);

export function HolidayFields({ summary, findings }: Props): ReactElement {
  const layout = useLayout();
  const { state, update } = useSession();
  const suggested =
    countryOf(Office.context.contentLanguage) ?? countryOf(Office.context.displayLanguage);
  const [countries] = useState(() =>
    COUNTRIES.map((code) => ({ value: code, label: countryName(code) })).sort(byLabel),
  );
  const [country] = state.holidays?.split("-") ?? [];
  const hasCountry = country !== undefined && country !== "none";
  const regions = Object.entries(
    valueOf(useQuery("listRegions", hasCountry ? { holidays: country } : undefined)) ?? {},
  )
    .map(([code, label]) => ({ value: `${country}-${code}`, label }))
    .sort(byLabel);
  return (
    <>
      <ChoiceField<string | undefined>
        label="Holidays that count"
        value={country}
        choices={[
          { value: undefined, label: "Those that the history shows" },
          { value: "none", label: "None" },
          ...countries,
        ]}
        onChange={(holidays) => update({ holidays })}
      />
      {regions.length > 0 && (
        <ChoiceField
          label="Region"
          value={state.holidays}
          choices={[{ value: country, label: "The whole country" }, ...regions]}
          onChange={(holidays) => update({ holidays })}
        />
      )}
      {hasCountry && findings && (
        <Details title="Which days count">
          <HolidayList summary={summary} findings={findings} />
        </Details>
      )}
      {suggested && state.holidays === undefined && (
        <p className={layout.hint}>
          Office is set up for {countryName(suggested)}.{" "}
          <Link
            inline
            style={{ fontSize: "inherit" }}
            onClick={() => update({ holidays: suggested })}
          >
            Use its public holidays
          </Link>
        </p>
      )}
    </>
  );
}

function HolidayList({ summary, findings = [] }: Props): ReactElement {
  const { source, data, state } = useSession();
  const { holidays, roles } = state;
  const rules = findings.flatMap(({ kind, facts }) => {
    if (kind === "recurring-days") return facts.effects.flatMap(({ days }) => days);
    return kind === "closed" ? facts.closures.filter((closure) => "anchor" in closure) : [];
  });
  const { periods: horizon } = horizonOf(source, state, summary);
  const pending = useQuery(
    "listHolidays",
    holidays ? { data, holidays, horizon, rules } : undefined,
  );
  return (
    <PendingView pending={pending} label="Listing the holidays">
      {(days) => (
        <StatTable
          title="Holidays ahead"
          table={[
            ["Date", "Day", "Counts"],
            ...days.map(({ date, name, isUsed }) => [date, name, isUsed ? "Yes" : "No"]),
          ]}
          // Each group decides for itself.
          columns={roles.groups && ["Date", "Day"]}
          hint="A day counts only where the history shows that it, or holidays in general, make a difference."
        />
      )}
    </PendingView>
  );
}
