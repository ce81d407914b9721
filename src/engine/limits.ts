/** The largest requests we accept. docs/data.md lists them for users. */
export const LIMITS = {
  /** Periods in one series, gaps included. */
  observations: 250_000,
  /** Cells in one argument: a whole Excel column has 1,048,576. */
  cells: 10_000_000,
  /** A CSV file, or the sheets of an xlsx file once unpacked. */
  fileBytes: 200_000_000,
  /** Columns of `values` in one call. */
  series: 5_000,
  /** Columns that tell groups apart. */
  groupColumns: 10,
  /** Subtotals of groups in one formula. */
  totals: 50_000,
  /** Groups times periods, for the values and each input: 320 MB. */
  groupedValues: 40_000_000,
  /** Rows of adjustments, and cells of a budget, in one outlook. */
  adjustments: 1_000,
  budgetCells: 2_000_000,
  inputs: 100,
  horizon: 10_000,
  /** Any single lag, delay or seasonal period. */
  lag: 1_100,
  /** The highest lag of a model's AR, MA or differencing factors once multiplied out. */
  reach: 2_500,
  /** Lags in one differencing list. */
  differences: 6,
  /** AR, MA and transfer-function coefficients that the optimizer searches over. */
  searchedCoefficients: 60,
  /** Seasonal parts or fourier() terms in one model, and periods in one option. */
  cycles: 6,
  /** Largest order of the long autoregression behind MINIC. */
  errorOrder: 100,
  /** MAXITER= in an ESTIMATE statement. */
  iterations: 100_000,
  /** Pairs of waves in one fourier() term. */
  harmonics: 50,
  /** ao(), ls() and temp() words in one model, and outliers in one search. */
  events: 100,
  /** Models joined by &. */
  members: 30,
  /** Largest AR or MA order in the SCAN, ESACF and MINIC tables. */
  tableOrder: 24,
  /** Inner-loop steps in one unit-root test: a few seconds. */
  identificationSteps: 5e9,
  /** Confidence levels in one forecast. */
  levels: 20,
  /** Characters of model text, option text or a program: what one Excel cell holds. */
  textLength: 32_767,
  /** Characters of a program with its DATALINES, which are skipped. */
  programLength: 10_000_000,
  /** Times that one reference to a macro variable is replaced in turn. */
  macroDepth: 10,
  /** IDENTIFY, ESTIMATE, OUTLIER and FORECAST statements, and other steps, in one program. */
  statements: 300,
  /** Names, numbers and statements in one DATA step or WHERE statement. */
  stepSize: 1_000,
  /** Cells in a result. */
  resultCells: 2_000_000,
  /** Operations of about a nanosecond that one formula may need, by estimate. Less would refuse existing workbooks. */
  work: 2e11,
  /** The same for fitting one model, which cannot be shared among processors. Its search stops here too. */
  fitWork: 4e10,
} as const;
