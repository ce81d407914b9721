import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { format } from "prettier";
import {
  code,
  type Described,
  describeFormulas,
  formulaMarkdown,
  guideMarkdown,
  paragraphs,
} from "./markdown";
import { DEFINITION_FILES } from "./metadata";

export const FORMULAS_PAGE = "docs/formulas.md";

/** The text of docs/formulas.md. */
export async function formulasPage(): Promise<string> {
  const { metadataJson } = await generateCustomFunctionsMetadata(DEFINITION_FILES);
  const sections = describeFormulas(JSON.parse(metadataJson));
  const meanings = new Map<string, string>();
  const sectionOf = (formula: Described): string => formulaSection(formula, meanings);
  const page = paragraphs(
    "<!-- Written by `npm run docs` from scripts/reference/ and src/functions/definitions/. -->",
    "# Formulas",
    "Every formula, its arguments and its columns. An argument that a formula does not describe means what it last did above. [Data](data.md) covers layouts, errors and limits. [Methods](methods.md) and [Identification](identification.md) give the statistics.",
    guideMarkdown(sections, (id) => `#${id.toLowerCase().replace(".", "")}`),
    ...sections.flatMap(([title, formulas]) => [`## ${title}`, ...formulas.map(sectionOf)]),
  );
  return format(page, { parser: "markdown" });
}

/** @param meanings What each argument has meant so far, which this brings up to date. */
function formulaSection(formula: Described, meanings: Map<string, string>): string {
  const told = formula.parameters.filter(
    ({ name, description }) => meanings.get(name) !== description,
  );
  for (const { name, description } of told) meanings.set(name, description);
  const options = formula.options.map(code).join(", ");
  return paragraphs(
    `### ${formula.id}`,
    formulaMarkdown(formula, told),
    options && `[Options](#options): ${options}.`,
  );
}
