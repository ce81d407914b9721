import { letIndexSeeFreshSpills } from "./grid/calculation";
import { cancelStaleCalls, forgetResults } from "./grid/calls";
import { passed, registerFunctions } from "./grid/custom-functions";
import { completeErrorTypes } from "./grid/error-types";
import { roundUnformattedNumbers } from "./grid/general-format";
import { grid } from "./grid/grid";
import { followLocale } from "./grid/locale";
import { wasTooLarge } from "./grid/storage";
import { readStructuredReferences } from "./grid/structured-references";
import { followEditsOfTables } from "./grid/tables";
import { onChange } from "./host/behaviour";
import { connect } from "./host/external";
import { followRowsAndColumns } from "./host/follow-rows";
import { expectStart, functionsReady, type Metadata } from "./host/invocations";
import { controls } from "./page/controls";
import { element } from "./page/element";
import { showOverlay } from "./page/overlay";
import { addSampleSheets } from "./page/sample-sheets";
import { reopenWorkbook, saveOnClosing } from "./page/saved-workbook";
import { connectToolbar, showNotice } from "./page/toolbar";
import "./page/style.css";

async function start(): Promise<void> {
  const [metadata] = await Promise.all([
    fetch("addin/functions.json").then((response) => response.json() as Promise<Metadata>),
    gridRendered(),
  ]);
  expectStart();
  registerFunctions(metadata);
  letIndexSeeFreshSpills();
  completeErrorTypes();
  followLocale();
  roundUnformattedNumbers();
  cancelStaleCalls();
  readStructuredReferences();
  followEditsOfTables();
  followRowsAndColumns();
  showOverlay();
  connectToolbar();
  if (reopenWorkbook()) forgetResults();
  else if (!new URLSearchParams(location.search).has("empty")) addSampleSheets();
  if (wasTooLarge) showNotice("The last workbook was too large for the browser to keep.");
  saveOnClosing();

  Object.assign(window, { connectAddIn: connect });
  loadAddIn();
  // No Excel changes its version or its way with blanks while it runs, so this opens another.
  const restart = (): void => {
    expectStart();
    loadAddIn();
    forgetResults();
  };
  onChange("version", restart);
  onChange("locale", forgetResults);
  onChange("blanks", () => passed.blankAsNull && restart());
  await functionsReady;
  Object.assign(window, { workbench: controls });
}

function loadAddIn(): void {
  passed.blankAsNull = false;
  element<HTMLIFrameElement>("pane").src = "addin/taskpane.html";
}

function gridRendered(): Promise<void> {
  const { Rendered } = grid.Enum.LifecycleStages;
  return new Promise((resolve) => {
    if (grid.getCurrentLifecycleStage() >= Rendered) resolve();
    grid.addEvent(grid.Event.LifeCycleChanged, ({ stage }) => stage >= Rendered && resolve());
  });
}

addEventListener("error", ({ error }) => error && showNotice(error));
start().catch(reportError);
