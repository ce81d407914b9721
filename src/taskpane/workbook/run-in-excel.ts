const TOO_LARGE = "That is more than Excel can pass at once. Use fewer rows or columns.";

/** What to tell the analyst, by Excel's error code. */
const ADVICE: Record<string, string> = {
  InvalidOperationInCellEditMode:
    "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  InvalidSelection:
    "Select one block of cells, or click one cell inside your data. You can leave out columns here afterwards.",
  AccessDenied:
    "Excel refused the change. Check that the workbook is neither read-only nor protected.",
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

/** `Excel.run`, with Excel's errors put into the analyst's words. */
export async function runInExcel<T>(
  pending: (context: Excel.RequestContext) => Promise<T>,
  options: Excel.RunOptions = {},
): Promise<T> {
  try {
    return await Excel.run(options, pending);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    const advice = ADVICE[error.code] ?? `Excel could not finish. It said: ${error.message}`;
    throw new Error(advice, { cause: error });
  }
}
