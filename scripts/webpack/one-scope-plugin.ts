// Webpack merges a module with those that import it only if no other chunk imports it too. The code
// that is fetched on first use imports hundreds of the worker's modules, and each of them would keep
// a wrapper and a table of exports. So all such imports are led through one module that exports
// everything. The worker's modules merge behind it, and the exports that nobody uses are dropped.
import { dirname, resolve } from "node:path";
import { buildSync } from "esbuild";
import type { Compiler } from "webpack";

const WORKER = "src/worker/worker.ts";
/** The way in to the calculations for a page without workers. */
const IN_PLACE = "src/worker/jobs/run-job.ts";
/** In a layer of their own, the calculations share no module with the pane. */
const LAYER = "calculations";
const HUB = "virtual:hub";

/** Makes the worker a tenth smaller. It reads the sources once, and so does not suit a watcher. */
export class OneScopePlugin {
  apply(compiler: Compiler): void {
    const { context, options, webpack } = compiler;
    const exported = workerExports(context);
    const files = [...exported.keys()];
    const aliases = (file: string, write: (name: string, alias: string) => string): string =>
      (exported.get(file) ?? [])
        .map((name) => write(name, `${name}$${files.indexOf(file)}`))
        .join();
    const hub = files.map(
      (file) =>
        `export { ${aliases(file, (name, alias) => `${name} as ${alias}`)} } from ${JSON.stringify(file)};`,
    );
    const standIns = files.map((file, index) => [
      `stand-in-${index}`,
      `export { ${aliases(file, (name, alias) => `${alias} as ${name}`)} } from "${HUB}";`,
    ]);
    const modules = { hub: hub.join("\n"), ...Object.fromEntries(standIns) };
    new webpack.experiments.schemes.VirtualUrlPlugin(modules).apply(compiler);

    options.module.rules.push(
      { include: [WORKER, IN_PLACE].map((file) => resolve(context, file)), layer: LAYER },
      // Webpack looks through a module without side effects to the one that it exports from.
      { test: /virtual:stand-in/, sideEffects: false },
      { test: /virtual:hub/, sideEffects: true },
    );
    compiler.hooks.normalModuleFactory.tap(OneScopePlugin.name, (factory) => {
      factory.hooks.beforeResolve.tap(OneScopePlugin.name, (data) => {
        const { issuer, issuerLayer } = data.contextInfo;
        if (issuerLayer !== LAYER || exported.has(issuer) || !data.request.startsWith(".")) return;
        const index = files.indexOf(resolve(dirname(issuer), `${data.request}.ts`));
        if (index >= 0) data.request = `virtual:stand-in-${index}`;
      });
    });
  }
}

/** The names that each file exports, of those that the worker loads at once from other folders. */
function workerExports(root: string): Map<string, string[]> {
  const settings = {
    absWorkingDir: root,
    format: "esm",
    metafile: true,
    outdir: "unwritten",
    write: false,
  } as const;
  const { inputs } = buildSync({
    ...settings,
    entryPoints: [WORKER],
    bundle: true,
    packages: "external",
  }).metafile;
  const loaded = new Set([WORKER]);
  for (const file of loaded) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === "import-statement" && !external && path.endsWith(".ts")) loaded.add(path);
    }
  }
  const entryPoints = [...loaded].filter((file) => !file.startsWith(dirname(WORKER)));
  const { outputs } = buildSync({ ...settings, entryPoints }).metafile;
  return new Map(
    Object.values(outputs).map(({ entryPoint = "", exports }) => [
      resolve(root, entryPoint),
      exports,
    ]),
  );
}
