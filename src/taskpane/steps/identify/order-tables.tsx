import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Recipe } from "../../../analysis/guide/model-choice";
import type { OrderMethod } from "../../../analysis/identify/orders";
import { sentenceOf } from "../../../analysis/sentences/sentence";
import { query } from "../../../worker/client";
import { stabilisingInWords } from "../../advice/stabilise";
import { HeatMap } from "../../charts/heat-map";
import { useLayout } from "../../components/styles";
import { PendingView } from "../../pending/pending-view";
import { useQuery } from "../../pending/use-query";
import { useSession } from "../../state/session";
import { writeOrderSheet } from "../../workbook/order-sheet";
import { useReport } from "../../writing/use-report";

const HOW_TO_READ: Record<OrderMethod, string> = {
  scan: "Inside the outline nothing is significant. Its top left corner is the order to try.",
  esacf: "Inside the outlined triangle nothing is significant. Its tip is the order to try.",
  minic: "Each cell is a BIC, and paler is better. The lowest is outlined.",
};

const METHODS = Object.keys(HOW_TO_READ) as OrderMethod[];

interface Props {
  readonly basis: Omit<Recipe, "choice">;
  readonly chosen?: { readonly p: number; readonly q: number };
  readonly onChoose: (p: number, q: number) => void;
}

export function OrderTables({ basis, chosen, onChoose }: Props): ReactElement {
  const layout = useLayout();
  const { data, source, study, lineNames } = useSession();
  const report = useReport();
  const [method, setMethod] = useState<OrderMethod>("scan");
  const pending = useQuery("orderGrid", { data, ...basis, method });
  const name = method.toUpperCase();

  function write(): void {
    report.run(async ({ signal }) => {
      const { source: fresh } = await report.workspace.reread();
      if (fresh !== source)
        throw new Error("The data has changed. Check the tables, then try again.");
      const notes = [
        `For ${lineNames[study.column]} in ${source.address}. These are fixed values.`,
        `Preparation: ${stabilisingInWords(basis.stabilising)}.`,
        ...basis.events
          .filter(({ type }) => type === "additive")
          .map(({ label }) => `The value of ${label} is filled in from its neighbours.`),
      ];
      const grids = METHODS.map(async (method) => ({
        method,
        ...(await query("orderGrid", { data, ...basis, method }, { signal })),
      }));
      return writeOrderSheet(notes, await Promise.all(grids));
    });
  }

  return (
    <div className={layout.group}>
      <RadioGroup
        layout="horizontal"
        aria-label="Table"
        value={method}
        onChange={(_, { value }) => setMethod(value as OrderMethod)}
      >
        {METHODS.map((key) => (
          <Radio key={key} value={key} label={key.toUpperCase()} />
        ))}
      </RadioGroup>

      <PendingView pending={pending} label={`Computing ${name}`}>
        {(table) => (
          <div className={layout.group}>
            <HeatMap method={name} cells={table.cells} chosen={chosen} onChoose={onChoose} />
            <p className={layout.hint}>
              {table.cells.flat().some((cell) => cell.isOutlined)
                ? HOW_TO_READ[method]
                : `${name} finds no region where nothing is significant.`}{" "}
              Choose a cell to use its orders. {table.findings.map(sentenceOf).join(" ")}
            </p>
          </div>
        )}
      </PendingView>
      <div>
        <Button size="small" disabledFocusable={pending.status !== "done"} onClick={write}>
          Write all three to a sheet
        </Button>
      </div>
    </div>
  );
}
