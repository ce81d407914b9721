// The pieces that docs/formulas.md and the add-in's help pages are both made of.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FORMULAS } from "../../src/evaluate";
import { COMMON_OPTIONS, type OptionName } from "../../src/syntax/option-values";
import { type Entry, SECTIONS } from "./entries";
import type { FunctionMetadata, Metadata } from "./metadata";
import { OPTION_HELP } from "./options";

export type Described = Entry & FunctionMetadata & { readonly options: readonly OptionName[] };

export type Sections = readonly (readonly [title: string, formulas: readonly Described[]])[];

/** Joins each formula's entry to its doc comment and to the options that it really takes. */
export function describeFormulas({ functions }: Metadata): Sections {
  return Object.entries(SECTIONS).map(([title, entries]) => [
    title,
    Object.entries(entries).map(([id, entry]) => {
      const declared = functions.find((candidate) => candidate.id === id);
      if (!declared) throw new Error(`The reference describes ${id}, which Excel is not given.`);
      return { ...declared, ...entry, options: FORMULAS.get(id)?.options ?? [] };
    }),
  ]);
}

/** What applies to every formula, with a list of them all. */
export function guideMarkdown(sections: Sections, linkTo: (id: string) => string): string {
  const formulas = sections.flatMap(([, described]) => described);
  const rows = formulas.map(({ id, description }) => [`[${id}](${linkTo(id)})`, description]);
  const names = Object.keys(OPTION_HELP) as OptionName[];
  return paragraphs(
    prose("overview.md"),
    table(["Formula", "Purpose"], rows),
    "## Model text",
    prose("model-text.md"),
    "## Options",
    'The `options` argument of every formula is text such as `"period=12; level=80 95"`, or a range with a name and its value in each row. Case does not matter, and a decimal comma is accepted.',
    '```\n=ARIMA.FORECAST(B1:B145,1,,,,"period=12; columns=Forecast; header=no")\n```',
    "Every formula takes these, except that ARIMA.RUN refuses `header`, `columns` and `period`:",
    optionTable(COMMON_OPTIONS),
    "The others belong to the formulas that list them:",
    optionTable(names.filter((name) => !COMMON_OPTIONS.includes(name))),
  );
}

/** One formula, without its heading and its options. */
/** @param told The arguments to describe. */
export function formulaMarkdown(formula: Described, told = formula.parameters): string {
  const { id, description, parameters, columns, remarks, examples } = formula;
  const signature = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
  return paragraphs(
    code(`${id}(${signature.join(", ")})`),
    description,
    told.length > 0
      ? table(
          ["Argument", "Meaning"],
          told.map((each) => [code(each.name), each.description]),
        )
      : "",
    (columns.length > 0 ? `Columns: ${columns.map(code).join(", ")}. ` : "") + remarks,
    examples.map(([example, purpose]) => `- ${purpose}: ${code(example)}`).join("\n"),
  );
}

export function optionTable(names: readonly OptionName[]): string {
  const rows = names.map((name) => {
    const [example, meaning, byDefault] = OPTION_HELP[name];
    return [code(`${name}=${example}`), meaning, byDefault];
  });
  return table(["Option", "Meaning", "Default"], rows);
}

export function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join("\n\n");
}

export function code(text: string): string {
  return `\`${text}\``;
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

function prose(file: string): string {
  return readFileSync(join(__dirname, file), "utf8").trim();
}
