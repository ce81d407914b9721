import type { ReactElement } from "react";
import { FaultBoundary } from "../components/fault-boundary";
import { PendingView } from "../pending/pending-view";
import { useQuery } from "../pending/use-query";
import type { OpenData } from "../state/open-data";
import { SessionContext } from "../state/session";
import { useNewSession } from "../state/use-new-session";
import type { Workspace } from "../state/use-workspace";
import type { Step } from "../state/wizard-state";
import { DataStep } from "./data/data-step";
import { FitStep } from "./fit/fit-step";
import { ForecastStep } from "./forecast/forecast-step";
import { IdentifyStep } from "./identify/identify-step";
import { OutliersStep } from "./outliers/outliers-step";
import { StabiliseStep } from "./stabilise/stabilise-step";
import { StepList } from "./step-list";
import { StepPage } from "./step-page";
import type { StepProps } from "./step-props";

const LATER_STEPS: Record<Exclude<Step, "data">, (props: StepProps) => ReactElement> = {
  stabilise: StabiliseStep,
  identify: IdentifyStep,
  fit: FitStep,
  outliers: OutliersStep,
  forecast: ForecastStep,
};

interface Props {
  readonly workspace: Workspace;
  readonly current: OpenData;
}

export function Wizard({ workspace, current }: Props): ReactElement {
  const session = useNewSession(workspace, current);
  const { step, roles, location } = session.state;
  const hasValues = roles.values.length > 0;
  const summary = useQuery("describeSeries", hasValues ? { data: session.data } : undefined);

  function renderStep(): ReactElement {
    if (step === "data") return <DataStep workspace={workspace} summary={summary} />;
    const LaterStep = LATER_STEPS[step];
    if (summary.status === "done") return <LaterStep summary={summary.value} />;
    return (
      <StepPage>
        <PendingView pending={summary} label="Reading the data">
          {() => null}
        </PendingView>
      </StepPage>
    );
  }

  return (
    <SessionContext.Provider value={session}>
      <StepList
        current={step}
        onGo={hasValues ? (next) => next !== step && session.update({ step: next }) : undefined}
      />
      <FaultBoundary key={`${step} ${location.name}`}>{renderStep()}</FaultBoundary>
    </SessionContext.Provider>
  );
}
