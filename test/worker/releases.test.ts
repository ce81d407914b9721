import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Releases } from "../../src/worker/pool/releases";
import { setUp, settle } from "./scripted-pool";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const MISSING = { type: "failure", code: "INTERNAL", message: "Not loaded.", isCodeMissing: true };

function setUpReleases() {
  const [own, latest] = [setUp(), setUp()];
  const releases = new Releases(own.queue, () => latest.queue);
  const run = async (name) => {
    const outcome = releases.run({ kind: "formula", name, args: [] }).catch((error) => error);
    await settle();
    return { outcome };
  };
  return { own: own.workers, latest: latest.workers, run };
}

it("moves to the latest release when a job's code is gone, and ends the earlier workers", async () => {
  const { own, latest, run } = setUpReleases();
  const { outcome } = await run("first");
  await own[0].say(MISSING);
  await latest[0].answer(1);
  expect(await outcome).toBe(1);
  await run("second");
  expect([own[0].terminated, latest[0].received]).toEqual([true, ["first", "second"]]);
});

it("keeps its workers when the latest release is out of reach too", async () => {
  const { own, latest, run } = setUpReleases();
  const { outcome } = await run("first");
  await own[0].say(MISSING);
  await latest[0].say(MISSING);
  expect(await outcome).toMatchObject({ code: "INTERNAL", message: "Not loaded." });
  await run("second");
  expect([latest[0].terminated, own[0].received]).toEqual([true, ["first", "second"]]);
});

it("does not try again after any other failure", async () => {
  const { own, latest, run } = setUpReleases();
  const { outcome } = await run("first");
  await own[0].say({ ...MISSING, isCodeMissing: false });
  expect([(await outcome).message, latest]).toEqual(["Not loaded.", []]);
});
