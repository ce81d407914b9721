import { useCallback, useRef, useState } from "react";
import { messageOf } from "../pending/pending";
import { ANALYSES, locate, nameData } from "../workbook";
import { isSameData, parseSaved, removeState, type Saved, saveState } from "./saved-states";
import type { WizardState } from "./wizard-state";

interface SavedStates extends Saved {
  /** Resolves once earlier saves have finished, and never rejects. */
  load(): Promise<Saved>;
  save(state: WizardState): void;
  remove(state: WizardState): void;
}

async function located(saved: Saved): Promise<Saved> {
  const locations = await locate(saved.states.map(({ location }) => location));
  return {
    ...saved,
    states: saved.states.map((state, i) => ({ ...state, location: locations[i] })),
  };
}

/** The states in the workbook. Saves run one at a time, and a burst of changes makes one. */
export function useSaved(): SavedStates {
  const [saved, setSaved] = useState<Saved>({ states: [] });
  const queue = useRef(Promise.resolve(saved));
  const waiting = useRef<WizardState[]>([]);

  const enqueue = useCallback((job: (before: Saved) => Promise<Saved>, failure: string) => {
    queue.current = queue.current.then(async (before) => {
      const after = await job(before)
        .then(located)
        .catch((error: unknown) => ({
          states: before.states,
          problem: `${failure} ${messageOf(error)}`,
        }));
      setSaved(after);
      return after;
    });
    return queue.current;
  }, []);

  const load = useCallback(
    () =>
      enqueue(async () => parseSaved(await ANALYSES.load()), "Saved choices could not be read."),
    [enqueue],
  );

  const save = useCallback(
    (state: WizardState) => {
      const others = waiting.current.filter(
        ({ location }) => !isSameData(location, state.location),
      );
      waiting.current = [...others, state];
      void enqueue(async (before) => {
        const next = waiting.current.shift();
        if (!next) return before;
        await nameData(next.location, false);
        return saveState(ANALYSES, next);
      }, "Your choices could not be saved.");
    },
    [enqueue],
  );

  const remove = ({ location }: WizardState): void =>
    void enqueue(() => removeState(ANALYSES, location), "The analysis could not be removed.");

  return { ...saved, load, save, remove };
}
