// Compiles assembly/ to WebAssembly. The bytes are kept as JSON, which Node, tsc and webpack all
// import as it is, so that the engine needs no file or request of its own.
import asc from "assemblyscript/asc";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = `${root}/src/engine/simd/binary.json`;

// 32 MB, of which only what is used takes up memory. Growing would detach a buffer, after which V8
// checks for that in every loop over a typed array.
const PAGES = "512";

let json = "";
const { error, stderr } = await asc.main(
  ["assembly/index.ts", "--baseDir", root, "--outFile", "simd.wasm"]
    .concat(["--enable", "simd", "--runtime", "stub", "--initialMemory", PAGES])
    .concat(["--optimizeLevel", "3", "--shrinkLevel", "0"]),
  { writeFile: (_, bytes) => void (json = JSON.stringify([...bytes])) },
);
if (error) throw new Error(`assembly/ does not compile.\n${stderr}`);
// An unchanged file is left alone, since watchers would rebuild.
if (!existsSync(target) || readFileSync(target, "utf8") !== json) writeFileSync(target, json);
