import { book } from "../grid/grid";
import { behaviour } from "./behaviour";
import { ExcelError, found, notImplemented } from "./errors";
import { CustomFunctionsService, hasCallsUnderWay, MAX_PAYLOAD_LENGTH } from "./invocations";
import { Range } from "./range";
import { references, Workbook } from "./workbook";

// A batch is what one `context.sync()` sends: paths to objects, and actions on them. The objects
// are the classes in this folder, whose members carry the names of Excel's JavaScript API.

interface Step {
  readonly Name: string;
  readonly ArgumentInfo?: { Arguments?: unknown[]; ReferencedObjectPathIds?: number[] };
}

interface ObjectPath extends Step {
  readonly ObjectPathType: number;
  readonly ParentObjectPathId: number;
}

interface Action extends Step {
  readonly Id: number;
  readonly ActionType: number;
  readonly ObjectPathId: number;
  readonly QueryInfo?: { Select?: string[] };
}

interface Batch {
  readonly Actions: readonly Action[];
  readonly ObjectPaths: Record<number, ObjectPath>;
}

/** Null is Excel's "null object". */
type Target = Record<string, unknown> | null;

const PATH = { workbook: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
const DELAY_FOR_CELL_EDIT = 64;
const EDIT_POLL_MILLISECONDS = 100;
/** Office fails any batch beyond these: learn.microsoft.com/office/dev/add-ins/concepts/correlated-objects-pattern */
const MAX_QUEUED_BATCHES = 50;

let queued = 0;

export async function answerBatch(body: string, flags: number): Promise<string> {
  if (queued === MAX_QUEUED_BATCHES) return refusal("GeneralException", "The queue is full.");
  queued++;
  try {
    return await answerInTurn(body, flags);
  } finally {
    queued--;
  }
}

async function answerInTurn(body: string, flags: number): Promise<string> {
  const batch = JSON.parse(body) as Batch;
  const isFromRuntime = Object.values(batch.ObjectPaths).some(
    (path) => path.ObjectPathType === PATH.service,
  );
  const isEditing = (): boolean => !isFromRuntime && book.isCellEditing();
  const mustWait = (): boolean =>
    batch.Actions.some(({ Name }) => Name && Name === behaviour.stallsAt) ||
    (isEditing() && (flags & DELAY_FOR_CELL_EDIT) !== 0) ||
    (!isFromRuntime && behaviour.blanks === "zero-unanswered" && hasCallsUnderWay());
  await new Promise((resolve) => setTimeout(resolve));
  while (mustWait()) await new Promise((resolve) => setTimeout(resolve, EDIT_POLL_MILLISECONDS));

  if (isEditing())
    return refusal("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
  if (!isFromRuntime && body.length > MAX_PAYLOAD_LENGTH)
    return refusal("RequestPayloadSizeLimitExceeded", "The request is too large.");
  const response = run(batch);
  return response.length > MAX_PAYLOAD_LENGTH
    ? refusal("ResponsePayloadSizeLimitExceeded", "The response is too large.")
    : response;
}

function refusal(code: string, message: string): string {
  return JSON.stringify({ Error: { Code: code, Message: message } });
}

/** As in Excel, the actions before a failed one stay done. */
function run({ Actions, ObjectPaths }: Batch): string {
  const objects = new Map<number, Target>();
  /** The markers that were passed, by which office.js knows that an event's handler is in place. */
  const TraceIds: number[] = [];

  const argumentsOf = ({ ArgumentInfo }: Step): unknown[] =>
    (ArgumentInfo?.Arguments ?? []).map((value, index) => {
      const pathId = ArgumentInfo?.ReferencedObjectPathIds?.[index];
      return pathId ? resolve(pathId) : (value ?? undefined);
    });

  function resolve(id: number): Target {
    if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]) as Target);
    return objects.get(id) ?? null;
  }

  function follow(path: ObjectPath): unknown {
    if (path.ObjectPathType === PATH.workbook) return new Workbook();
    if (path.ObjectPathType === PATH.service) return new CustomFunctionsService();
    if (path.ObjectPathType === PATH.reference) return found(references.get(path.Name));
    const parent = resolve(path.ParentObjectPathId);
    if (!parent) return null;
    if (path.ObjectPathType === PATH.property) return read(parent, path.Name);
    return call(
      parent,
      path.ObjectPathType === PATH.indexer ? "getItem" : path.Name,
      argumentsOf(path),
    );
  }

  function perform(action: Action): unknown {
    if (action.ActionType === ACTION.trace) return void TraceIds.push(action.Id);
    const target = resolve(action.ObjectPathId);
    if (action.ActionType === ACTION.instantiate) return target && identify(target);
    if (action.ActionType === ACTION.load) return target && load(target, action.QueryInfo?.Select);
    if (action.Name === "_KeepReference") return undefined;
    if (action.ActionType === ACTION.call)
      return call(found(target), action.Name, argumentsOf(action));
    if (action.ActionType !== ACTION.set) throw notImplemented(`action type ${action.ActionType}`);
    found(target)[memberOf(found(target), action.Name)] = argumentsOf(action)[0];
    return undefined;
  }

  const Results = [];
  for (const [ActionIndex, action] of Actions.entries()) {
    try {
      Results.push({ ActionId: action.Id, Value: perform(action) });
    } catch (error) {
      if (!(error instanceof ExcelError)) reportError(error);
      const Code = error instanceof ExcelError ? error.code : "NotImplemented";
      return JSON.stringify({
        Results,
        Error: { Code, Message: (error as Error).message, ActionIndex },
      });
    }
  }
  return JSON.stringify({ Results, TraceIds });
}

function memberOf(target: object, name: string): string {
  const member = name[0].toLowerCase() + name.slice(1);
  const fullName = `${target.constructor.name}.${member}`;
  if (!(member in target)) throw notImplemented(fullName);
  if (fullName === behaviour.failingMember && behaviour.usesBeforeFailing-- <= 0) {
    throw new ExcelError(
      "GeneralException",
      "There was an internal error while processing the request.",
    );
  }
  return member;
}

function read(target: NonNullable<Target>, name: string): unknown {
  const value = target[memberOf(target, name)];
  if (value === undefined) throw notImplemented(`reading ${target.constructor.name}.${name}`);
  return value;
}

function call(target: NonNullable<Target>, name: string, args: unknown[]): unknown {
  return (read(target, name) as (...args: unknown[]) => unknown).apply(target, args);
}

/** What lets office.js find the object again in a later batch. */
function identify(target: NonNullable<Target>): object {
  return target instanceof Range ? { _ReferenceId: references.keep(target) } : { Id: target.id };
}

function load(target: NonNullable<Target>, names: string[] | undefined): object {
  if (!names) throw notImplemented("load() without a list of properties");
  if ("items" in target) {
    return { _Items: (target.items as NonNullable<Target>[]).map((item) => load(item, names)) };
  }
  const loaded = names.map((name) => [name[0].toUpperCase() + name.slice(1), read(target, name)]);
  return { Id: target.id, ...Object.fromEntries(loaded) };
}
