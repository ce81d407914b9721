import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { openWorkbench } from "./support/workbench";

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const NPM_COPY = "node_modules/@microsoft/office-js/dist";

/** Loads the built page with its CDN address, and lets no request leave the browser's own origin. */
async function interceptRequests(page, requests) {
  const built = readFileSync(join(inject("addInFolder"), "taskpane.html"), "utf8");
  await page.context().route("**", (route) => {
    const url = route.request().url();
    requests.push(`${route.request().method()} ${url}`);
    if (url.startsWith(OFFICE_JS)) {
      const headers = { "Access-Control-Allow-Origin": "*" };
      return route.fulfill({ path: join(NPM_COPY, url.slice(OFFICE_JS.length)), headers });
    }
    if (!url.startsWith(`${inject("workbenchUrl")}/`)) return route.abort();
    if (!url.endsWith("/taskpane.html")) return route.continue();
    const body = built.replace("<script", '<script src="/connect.js"></script><script');
    return route.fulfill({ contentType: "text/html", body });
  });
  await page.addInitScript(() => {
    window.blocked = [];
    addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI));
  });
}

describe("the built add-in, under a sub-path", () => {
  it("fetches only its own files and office.js, and can send nothing", async () => {
    const requests = [];
    const prepare = (page) => interceptRequests(page, requests);
    const { grid, pane } = await openWorkbench({ prepare });
    await pane.getByRole("button", { name: "Forecast now" }).click();
    await expect.poll(() => grid.activeSheet()).not.toBe("Airline");
    await expect.poll(async () => (await grid.read()).flat()).toContain("High (95%)");

    const own = `GET ${inject("workbenchUrl")}/`;
    const outside = requests.filter((request) => !request.startsWith(own));
    expect(outside).toContain(`GET ${OFFICE_JS}office.js`);
    expect(outside.filter((request) => !request.startsWith(`GET ${OFFICE_JS}`))).toEqual([]);
    expect(requests).toContainEqual(expect.stringContaining(`${own}addin/worker.`));
    expect(requests.filter((request) => request.includes("?"))).toEqual([
      expect.stringMatching(/\/functions\.js\?[\da-f]{10}$/),
    ]);
    expect(await pane.evaluate("blocked")).toEqual([]);

    // The policy is in force: even a request to the add-in's own host is stopped.
    await expect(pane.evaluate('fetch("functions.json")')).rejects.toThrow();
    await expect.poll(() => pane.evaluate("blocked.length")).toBe(1);
  });
});
