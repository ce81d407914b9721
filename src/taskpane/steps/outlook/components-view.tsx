import type { ReactElement } from "react";
import type { ComponentsView } from "../../../analysis/guide/components";
import type { PreviewQuery } from "../../../analysis/guide/preview-forecast";
import { INK } from "../../charts/plot-figure";
import { SeriesChart } from "../../charts/series-chart";
import { NoteList } from "../../components/note-list";
import { PendingView } from "../../pending/pending-view";
import { useQuery } from "../../pending/use-query";
import { useSession } from "../../state/session";

const TITLES: Record<keyof ComponentsView["parts"], string> = {
  adjusted: "Seasonally adjusted",
  trend: "Trend",
  season: "Season",
  calendar: "Weekdays and holidays",
  inputs: "Inputs",
  events: "One-offs and shifts",
};

/** The drivers in words, and a small chart of each part of the series. */
export function Components({ query }: { readonly query: PreviewQuery }): ReactElement {
  const { isPercent } = useSession();
  return (
    <PendingView pending={useQuery("viewComponents", query)} label="Splitting the series">
      {({ parts, drivers }) => (
        <>
          <NoteList findings={drivers} />
          {Object.entries(parts).map(([part, trace], i) => (
            <SeriesChart
              key={part}
              title={TITLES[part as keyof typeof TITLES]}
              trace={trace}
              height={i === 0 ? 130 : 90}
              ink={i === 0 ? INK.accent : undefined}
              withZeroLine={!/adjusted|trend/.test(part)}
              isPercent={isPercent}
            />
          ))}
        </>
      )}
    </PendingView>
  );
}
