/** The ways in which one Excel, or one moment in Excel, differs from another. */
export interface Behaviour {
  /**
   * How a blank cell reaches a function: as null (Excel on the web), as 0 (desktop Excel), or as 0
   * from an Excel that then does not answer when the function asks which cells are empty.
   */
  blanks: "null" | "zero" | "zero-unanswered";
  /** Microsoft 365 has newer requirement sets, and takes formatted numbers from functions. */
  version: "2021" | "365";
  /** On the web, functions whose results exceed 5 MB stay #BUSY!. */
  platform: "PC" | "OfficeOnline";
  /**
   * What becomes of a formula of the add-in that is calculated from now on: an answer, #NAME? as
   * where its functions are not registered, #CALC! as where Excel will not pass its ranges, or a
   * #BUSY! that lasts.
   */
  functions: "answered" | "unregistered" | "refused" | "busy";
  /** Whether formulas are read as the file has them, _xldudf_ARIMA_FIT: office-js issue 4811. */
  showsStoredNames: boolean;
  /** See grid/locale.ts. */
  locale: "en-US" | "de-DE";
  /** While it is "Manual", a formula calls the add-in when entered, but not when its cells change. */
  calculationMode: "Automatic" | "AutomaticExceptTables" | "Manual";
  /** Closing the pane leaves its page running, and raises Office's visibility event. */
  isPaneVisible: boolean;
  /** Review > Protect Workbook: no sheet can be added or deleted. */
  isStructureProtected: boolean;
  protectedSheets: string[];
  /** A member such as "Charts.add" whose every use fails, to rehearse a write that breaks off. */
  failingMember?: string;
  /** How often that member still works. */
  usesBeforeFailing: number;
  /** A batch with a call of this name, such as "Merge", waits until this is cleared. */
  stallsAt?: string;
}

const initial: Behaviour = {
  blanks: "null",
  version: "2021",
  platform: "PC",
  functions: "answered",
  showsStoredNames: false,
  locale: "en-US",
  calculationMode: "Automatic",
  isPaneVisible: true,
  isStructureProtected: false,
  protectedSheets: [],
  usesBeforeFailing: 0,
};

const changes = new EventTarget();

export const behaviour = new Proxy(initial, {
  set(target, name: keyof Behaviour, value: unknown): boolean {
    const isChange = target[name] !== value;
    Reflect.set(target, name, value);
    if (isChange) changes.dispatchEvent(new Event(name));
    return true;
  },
});

export function onChange(name: keyof Behaviour, listener: () => void): void {
  changes.addEventListener(name, listener);
}
