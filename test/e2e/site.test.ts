import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { OfficeAddinManifest } from "office-addin-manifest";
import { describe, expect, inject, it } from "vitest";
import { readSite } from "../../src/cli/package-files";
import { BUILT_URL, declareNamespace } from "../../src/cli/site";
import { FORMULAS } from "../../src/evaluate";
import { LATEST_WORKER } from "../../src/worker/messages";

const site = readSite(inject("addInFolder"));
const text = (path) => site.get(path).toString();
const all = (source, pattern) => [...source.matchAll(pattern)].map((match) => match[1]);
const pathOf = (url) => url.replace(`${BUILT_URL}/`, "");
const metadata = JSON.parse(text("functions.json"));

describe("the built manifest", () => {
  const manifest = text("manifest.xml");

  it("is read by Microsoft's reader as an Excel task pane add-in", async () => {
    const read = await OfficeAddinManifest.readManifestFile(
      join(inject("addInFolder"), "manifest.xml"),
    );
    expect(read).toMatchObject({
      officeAppType: "TaskPaneApp",
      hosts: ["Workbook"],
      permissions: "ReadWriteDocument",
      defaultSettings: { sourceLocation: `${BUILT_URL}/taskpane.html` },
    });
  });

  it.each([
    ["as built", site],
    ["with the fallback namespace", declareNamespace(site)],
  ])("defines exactly the resources that it uses, %s", (_, files) => {
    const xml = files.get("manifest.xml").toString();
    const defined = all(xml, /<bt:\w+ id="(.*?)"/g);
    expect([...new Set(all(xml, /resid="(.*?)"/g))].sort()).toEqual(defined.sort());
  });

  it("names only files of the build", () => {
    const paths = all(manifest, /DefaultValue="[^"]*?(https?:.*?)"/g).map(pathOf);
    const pages = ["install", "privacy", "support"].map((name) => `help/${name}.html`);
    expect(paths).toEqual(expect.arrayContaining(["functions.js", ...pages]));
    expect(paths.filter((path) => !site.has(path))).toEqual([]);
  });

  it("has icons of the sizes that it states", () => {
    for (const size of [16, 32, 64, 80]) {
      const png = site.get(`icons/icon-${size}.png`);
      // Width and height stand at these bytes of every PNG file.
      expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([size, size]);
    }
  });

  it("offers Forecast in a cell's context menu, by an action that the script registers", () => {
    const [action] = all(manifest, /"ContextMenuCell".*<FunctionName>(\w+)</gs);
    expect(text("functions.js")).toContain(`Office.actions.associate("${action}"`);
  });

  it("gives the functions and the pane one long-lived page, and no namespace", () => {
    const users =
      /<(?:Runtime|FunctionFile|(?:Page|Action [^>]*)>\s*<SourceLocation) resid="(.*?)"/g;
    expect(all(manifest, users)).toEqual(Array(4).fill("Page.Url"));
    expect(manifest).toContain('lifetime="long"');
    expect(manifest).not.toContain("Namespace");
  });
});

describe("the built functions.json", () => {
  it("has the formulas that `evaluate` has, with the same parameters in the same order", () => {
    const declared = metadata.functions.map(({ name, parameters }) => [
      name,
      parameters.map((p) => p.name),
    ]);
    const computed = [...FORMULAS].map(([name, { parameters }]) => [name, parameters]);
    expect(Object.fromEntries(declared)).toEqual(Object.fromEntries(computed));
  });

  it("lets error cells and data types through", () => {
    expect(metadata).toMatchObject({
      allowErrorForDataTypeAny: true,
      allowCustomDataForDataTypeAny: true,
    });
  });

  it.each(metadata.functions)("declares $id as Excel needs it", (entry) => {
    expect(entry).toMatchObject({
      name: entry.id,
      options: { cancelable: true, requiresAddress: true, requiresParameterAddresses: true },
      result: { dimensionality: "matrix" },
    });
    for (const { name, type, dimensionality, optional = false } of entry.parameters) {
      expect([type, dimensionality]).toEqual(["any", "matrix"]);
      const isByDate = entry.id === "ARIMA.BY" && name === "dates";
      const required = ["values", "input", "table", "program", "groups", "target_date", "timeline"];
      const isOutlook = entry.id === "ARIMA.OUTLOOK";
      if (isOutlook) expect(optional).toBe(name !== "values" && name !== "dates");
      else expect(optional).toBe(!required.includes(name) && !isByDate);
    }
    for (const { description } of [entry, ...entry.parameters]) {
      expect(description).toMatch(/^.{20,254}$/);
    }
    expect(text(pathOf(entry.helpUrl))).toContain(`<h1>${entry.id}</h1>`);
    expect(text("functions.js")).toContain(`CustomFunctions.associate("${entry.id}"`);
  });
});

describe("the built pages", () => {
  it("link to nothing but files of the build, by relative address, to credits and to office.js", () => {
    const pages = [...site.keys()].filter((path) => path.endsWith(".html"));
    const strangers = pages.flatMap((page) =>
      all(text(page), /(?:href|src)="(.*?)"/g).filter((link) => {
        const target = new URL(link, `https://example.com/sub/${page}`);
        const file = site.get(target.href.replace(/^https:\/\/example.com\/sub\/|[#?].*/g, ""));
        return !file || (target.hash && !file.includes(`id="${target.hash.slice(1)}"`));
      }),
    );
    expect(strangers.sort()).toEqual([
      "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
      "https://creativecommons.org/licenses/by-sa/4.0/",
      "https://github.com/commenthol/date-holidays",
    ]);
  });

  it("give the licences of what is bundled, also indirectly, and of nothing else", () => {
    const notices = text("help/notices.html");
    const packages = all(notices, /<code>([\w@/.-]+) \d+\.\d+\.\d+\S*<\/code>/g);
    expect(packages).toEqual(
      expect.arrayContaining(["react-dom", "scheduler", "date-holidays", "ml-matrix", "d3-scale"]),
    );
    expect(packages.filter((name) => /tinypool|webpack|univer|office-js/.test(name))).toEqual([]);
    // The data's licence asks for these attributions.
    expect(notices).toContain("https://de.wikipedia.org/wiki/Feiertage_in_Schweden");
  });

  it("load scripts whose addresses change with their content, two of them by lasting names", () => {
    const unhashed = [...site.keys()].filter((path) => /^[^.]*\.js$/.test(path));
    expect(unhashed.sort()).toEqual(["functions.js", LATEST_WORKER]);
    expect(text("taskpane.html")).toMatch(/src="functions\.js\?[\da-f]+"/);
  });

  it("admit the frame that office.js opens from its own address on some web hosts", () => {
    expect(text("taskpane.html")).toContain("frame-src https://appsforoffice.microsoft.com;");
  });
});

describe.skipIf(process.env.ADDIN_MODE === "development")("the production build", () => {
  it("has no look-behind, which Safari before 16.4 cannot read", () => {
    const scripts = [...site.keys()].filter((path) => path.endsWith(".js"));
    expect(scripts.filter((path) => /\(\?<[=!]/.test(text(path)))).toEqual([]);
  });

  it("keeps what the first formula downloads under 200 kB gzipped", () => {
    const needed = [...site.keys()].filter((path) =>
      /^(?!taskpane\.|in-place\.|sas\.|groups\.|outlook\.|identify\.|questions\.|holidays\.).*\.\w+\.js$/.test(
        path,
      ),
    );
    const bytes = needed.reduce((total, path) => total + gzipSync(site.get(path)).length, 0);
    expect(needed.map((path) => path.split(".")[0]).sort()).toEqual(["functions", "worker"]);
    expect(bytes).toBeLessThan(200_000);
  });
});
