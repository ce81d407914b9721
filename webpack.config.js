const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const tsx = require("tsx/cjs/api");

const { OneScopePlugin } = tsx.require("./scripts/webpack/one-scope-plugin.ts", __filename);
const { SitePlugin } = tsx.require("./scripts/webpack/site-plugin.ts", __filename);
const { DEFINITION_FILES } = tsx.require("./scripts/reference/metadata.ts", __filename);

/** Excel for Mac runs add-ins in the system's Safari, which may be some years old. */
const TARGET = "safari15.4";

const FOR_FORMULAS = /^(functions|worker|sas|groups|outlook|identify|questions)\./;

/** stdlib's distributions bring their own copies of what every browser has: 13 kB gzipped. */
const BUILT_INS = {
  ...Object.fromEntries(
    "abs asin ceil cos exp expm1 floor log1p max min pow sin sqrt trunc"
      .split(" ")
      .map((name) => [`@stdlib/math-base-special-${name}`, `var Math.${name}`]),
  ),
  ...Object.fromEntries(
    ["Float64", "Uint8", "Uint16", "Uint32"].map((type) => [
      `@stdlib/array-${type.toLowerCase()}`,
      `var ${type}Array`,
    ]),
  ),
  "@stdlib/math-base-special-ln": "var Math.log",
  // The same 171 numbers, to the last digit.
  "./factorials.json":
    "var ((p) => Array.from({ length: 171 }, (_, n) => Number((p *= BigInt(n || 1)))))(BigInt(1))",
  "@stdlib/utils-define-nonenumerable-read-only-property":
    "var (object, key, value) => Object.defineProperty(object, key, { value })",
};

/** Builds the add-in. For `--env namespace` and SUPPORT_URL, see docs/deployment.md. */
module.exports = (env = {}, { mode = "production" } = {}) => ({
  mode,
  context: __dirname,
  entry: { functions: "./src/addin.ts" },
  output: {
    path: path.join(__dirname, "dist/addin"),
    filename: "[name].[contenthash:10].js",
    chunkLoadingGlobal: "arimaChunks",
    clean: true,
  },
  // The default for development relies on eval, which the page's security policy forbids.
  devtool: mode === "production" ? false : "cheap-source-map",
  resolve: {
    extensions: [".ts", ".tsx", ".js"],
    // Its entry point is one CommonJS file, from which unused decompositions cannot be dropped.
    alias: { "ml-matrix$": path.join(path.dirname(require.resolve("ml-matrix")), "src/index.js") },
  },
  externals: BUILT_INS,
  module: {
    // Types are checked by `npm run typecheck`.
    rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } }],
  },
  optimization: {
    // Terser's output is some 5% smaller, which the first download needs. esbuild is far quicker.
    minimizer: [
      new MinimizerPlugin({
        include: FOR_FORMULAS,
        terserOptions: { ecma: 2020, compress: { passes: 3, keep_fargs: false } },
      }),
      new EsbuildPlugin({ exclude: FOR_FORMULAS, target: TARGET, legalComments: "eof" }),
    ],
    // The worker is smallest as one chunk, whose modules can all be merged: see OneScopePlugin.
    splitChunks: false,
    moduleIds: mode === "production" ? "size" : "named",
  },
  // The size that matters is checked in test/e2e/site.test.ts.
  performance: false,
  stats: { preset: "errors-warnings", timings: true },
  plugins: [
    new CustomFunctionsMetadataPlugin({ input: DEFINITION_FILES, output: "functions.json" }),
    mode === "production" && new OneScopePlugin(),
    new HtmlPlugin({
      template: "assets/taskpane.html",
      filename: "taskpane.html",
      minify: false,
      // office.js does not wait for a deferred script, and formulas called before it give #VALUE!.
      scriptLoading: "blocking",
    }),
    new CopyPlugin({
      patterns: [
        "manifest.xml",
        { from: "assets/icons", to: "icons" },
        { from: "assets/help.css", to: "help" },
      ],
    }),
    new SitePlugin({ namespace: Boolean(env.namespace), supportUrl: process.env.SUPPORT_URL }),
  ],
});
