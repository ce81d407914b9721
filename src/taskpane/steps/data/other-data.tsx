import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { Delete16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { useLayout } from "../../components/styles";
import { SAMPLES } from "../../samples";
import type { Workspace } from "../../state/use-workspace";
import type { WizardState } from "../../state/wizard-state";
import { addSampleSheet } from "../../workbook";
import { addressOf } from "../../workbook/address";
import { STEP_NAMES } from "../step-names";

const useStyles = makeStyles({
  tile: {
    display: "grid",
    justifyContent: "start",
    padding: "8px 12px",
    textAlign: "left",
    "& > span": { color: tokens.colorNeutralForeground3 },
  },
});

interface TileProps {
  readonly title: string;
  readonly note: string;
  readonly isBusy: boolean;
  readonly onClick: () => void;
}

function Tile({ title, note, isBusy, onClick }: TileProps): ReactElement {
  return (
    <Button className={useStyles().tile} disabledFocusable={isBusy} onClick={onClick}>
      {title} <span className={useLayout().hint}>{note}</span>
    </Button>
  );
}

export function SampleList({ workspace }: { readonly workspace: Workspace }): ReactElement {
  const layout = useLayout();
  return (
    <div className={layout.group}>
      {SAMPLES.map(({ name, description, credit, rows, numberFormats }) => (
        <Tile
          key={name}
          title={name}
          note={`${description}. ${credit ? `From ${credit}` : "Made-up figures"}.`}
          isBusy={workspace.isOpening}
          onClick={() => workspace.open(() => addSampleSheet(name, rows, numberFormats))}
        />
      ))}
      <p className={layout.hint}>Each goes on a new sheet.</p>
    </div>
  );
}

interface SavedProps {
  readonly workspace: Workspace;
  readonly states: readonly WizardState[];
}

export function SavedList({ workspace, states }: SavedProps): ReactElement {
  const layout = useLayout();
  return (
    <div className={layout.group}>
      {states.map((state, position) => {
        const name = state.location.tableName ?? addressOf(state.location.area);
        return (
          <div key={position} style={{ display: "grid", gridTemplateColumns: "1fr auto", gap: 4 }}>
            <Tile
              title={`Reopen ${name}`}
              note={`Left at ${STEP_NAMES[state.step].title}`}
              isBusy={workspace.isOpening}
              onClick={() => workspace.resume(state)}
            />
            <Button
              appearance="subtle"
              icon={<Delete16Regular />}
              title="Remove the saved choices"
              aria-label={`Remove the choices for ${name}`}
              onClick={() => workspace.saved.remove(state)}
            />
          </div>
        );
      })}
    </div>
  );
}
