// npm runs this on `npm pack` and on an install from a git URL, which both need the build. It also
// runs it on `npm install` inside a clone, where `npm start` and `npm test` build what they need.
// There it compiles only the WebAssembly, without which the source has an import missing.
import { execSync } from "node:child_process";
import { realpathSync, rmSync } from "node:fs";
import { sep } from "node:path";

const { INIT_CWD: startedIn = ".", npm_command: command } = process.env;
const isInsideClone = (realpathSync(startedIn) + sep).startsWith(realpathSync(".") + sep);

if (isInsideClone && ["install", "ci"].includes(command)) await import("./build-simd.mjs");
else {
  rmSync("dist/lib", { recursive: true, force: true });
  // The output goes to stderr, because `npm pack` prints the tarball's name on stdout.
  execSync("npm run build", { stdio: ["ignore", process.stderr, process.stderr] });
}
