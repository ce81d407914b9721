/** What the reference says of a formula, beyond the help in its doc comment. Text is Markdown. */
export interface Entry {
  /** The header row that the first example spills. */
  readonly columns: readonly string[];
  readonly remarks: string;
  readonly examples: readonly (readonly [formula: string, purpose: string])[];
}

const AIRLINE = '"(0,1,1)(0,1,1)12 log"';
const SERIES_A = "'Series A'!A1:A198";
const REGIONS = "Regions!B1:C289,Regions!D1:D289,Regions!A1:A289";
const STATEMENT = "Statement!C1:C385,Statement!A1:A385,Statement!D1:D385,,Statement!B1:B385";
const CHI_SQUARE = ["To Lag", "Chi-Square", "DF", "p Value"];
const UNIT_ROOT = ["Type", "Lags", "Rho", "Pr < Rho", "Tau", "Pr < Tau"];
const ORDER_GRID = ["Lags", "MA 0", "MA 1", "MA 2", "MA 3", "MA 4", "MA 5"];

/** In the order of the reference, under its headings. */
export const SECTIONS: Readonly<Record<string, Readonly<Record<string, Entry>>>> = {
  Forecasting: {
    "ARIMA.FORECAST": {
      columns: ["Date", "Forecast", "Std Error", "Lower 95%", "Upper 95%"],
      remarks:
        "Each `level` has its own pair of limits. Several columns of values are forecast one by one, and stacked under a first column `Series`. A last column `Note` then appears if it is needed: it has a series' warnings in its first row, and the reason in the one row of a series that fails.",
      examples: [
        [
          `=ARIMA.FORECAST(B1:B145,12,${AIRLINE},A1:A145)`,
          "A year of dated forecasts from a given model",
        ],
        ["=ARIMA.FORECAST(B2:B145)", "Everything chosen for you"],
        [
          '=ARIMA.FORECAST(B1:B145,24,,A1:A145,,"level=80 95")',
          "Two years, with two pairs of limits",
        ],
        [
          '=ARIMA.FORECAST(Ozone!B1:B217,12,"(0,0,1)(0,1,1)12",Ozone!A1:A229,Ozone!C1:E229)',
          "With inputs that run a year past the values",
        ],
      ],
    },
    "ARIMA.BY": {
      columns: ["Region", "Product", "Date", "Forecast", "Std Error", "Lower 95%", "Upper 95%"],
      remarks:
        "The columns of `groups` come first, under their own headers. Groups are in order of first appearance, and all are forecast for the periods after the table's last value. A last column `Note` appears if it is needed: it has a group's warnings in its first row, those that many share in the table's first, and the reason in the one row of a group that fails. With `totals`, every level is forecast and then adjusted so that each total is the sum of its groups, and a column that is summed over reads `Total`. `output=wide` gives a row for each group and a column for each period. `output=summary` gives a row for each group, with ARIMA.TOTAL's columns and then `Backtest MAE` and `Seasonal Naive MAE`. The Regions sheet of the examples is made up: Month, Region, Product and Units, in columns A to D.",
      examples: [
        [`=ARIMA.BY(${REGIONS})`, "A year ahead for each region and product"],
        [
          `=ARIMA.BY(${REGIONS},6,,,"totals=yes; output=wide")`,
          "Six months across the page, with totals for each region and for all",
        ],
        [
          `=ARIMA.BY(${REGIONS},"1 year",,,"output=summary; origins=2")`,
          "Next year's total for each, against last year's",
        ],
      ],
    },
    "ARIMA.TOTAL": {
      columns: [
        "Period",
        "From",
        "To",
        "Actual",
        "Forecast",
        "Total",
        "Year Before",
        "Change",
        "Lower 95%",
        "Upper 95%",
      ],
      remarks:
        "One row for the horizon, or with `per` a row for each calendar period that it touches, forecast to that period's end. `Actual` is the part that has happened, `Forecast` the sum of ARIMA.FORECAST over the rest, and `Total` both. The limits are those of `Total`, and are narrower than the sum of each period's limits. `Change` is the fraction gained on `Year Before`. Whatever is unknown is blank, and a last column `Note` appears if there are gaps or warnings to tell of. Several columns of values are stacked as in ARIMA.FORECAST.",
      examples: [
        ['=ARIMA.TOTAL(B1:B145,"1 year",,A1:A145)', "Next year's total against this year's"],
        [
          '=ARIMA.TOTAL(B1:B145,"1962-03-31",,A1:A145,,"per=year; yearstart=4")',
          "The fiscal year in progress, and the next",
        ],
      ],
    },
    "ARIMA.OUTLOOK": {
      columns: [
        "Account",
        "Period",
        "Actual",
        "Forecast",
        "Adjustment",
        "Outlook",
        "Budget",
        "Gap",
        "Chance",
        "Year Before",
        "Change",
        "Lower 95%",
        "Upper 95%",
        "Note",
      ],
      remarks:
        "A row for each series, for the year that holds the first period without an actual. The columns of `groups` come first, or `Series` for several columns or rows of values. `Outlook` is `Actual` + `Forecast` + `Adjustment`, and `Gap` is `Outlook` − `Budget`. `Chance` is the probability, from 0 to 1, of ending at or above the budget. `Change` is the fraction gained on the size of `Year Before`. Whatever is unknown is blank. `per` gives each of the year's periods and then the year, and `output=wide` a row for each series, with `Outlook` for each month and then the year's columns. `since` adds `Was`, `Actuals Moved` and `Forecast Moved` before `Note`. Subtotals and ratios are worked out from the other rows. The Statement sheet of the examples is made up: Month, Account, Actual and Budget, in columns A to D.",
      examples: [
        [`=ARIMA.OUTLOOK(${STATEMENT})`, "Each account's year against its budget"],
        [
          '=ARIMA.OUTLOOK(B1:B145,A1:A145,6200,{"From","Percent","Reason";"1961-06",0.05,"New route"},,,,"per=quarter")',
          "By quarter, with one number for the budget and an adjustment",
        ],
      ],
    },
    "ARIMA.AT": {
      columns: [],
      remarks:
        "A number for each target, in the targets' shape and with no header. A target means the period that holds it. A period with an actual gives the actual, so one formula fills a whole budget row, and a gap gives its forecast from the values before it. A date in no period, such as a Sunday among working days, gives a blank. Cells that differ only in their target share one fit.",
      examples: [
        ['=ARIMA.AT("1961-07-01",B2:B145,A2:A145)', "The forecast for one month"],
        ['=ARIMA.AT("1961-07-01",B2:B145,A2:A145,,"output=upper; level=80")', "Its upper limit"],
        ['=ARIMA.AT("1961-07-01",B2:B145,A2:A145,12,1,1)', "With FORECAST.ETS's further arguments"],
      ],
    },
    "ARIMA.EFFECTS": {
      columns: ["Effect", "Kind", "Size", "Percent", "Lower 95%", "Upper 95%"],
      remarks:
        "A row for each `Input`, `Calendar` effect and `Event` in the model, so only a header if it has none. `Size` is the change in the data's units, at the latest level, for one unit of an input or one occurrence. `Percent` is that as a fraction of the level: give it a percent format. The limits are those of `Size`, and if they hold 0 the effect may be chance. Inputs need no future values here. A last column `Note` appears if there are warnings.",
      examples: [
        [
          '=ARIMA.EFFECTS(Ozone!B1:B217,"(0,0,1)(0,1,1)12",Ozone!A1:A217,Ozone!C1:E217)',
          "What each measure did to the ozone",
        ],
        ['=ARIMA.EFFECTS(Nile!B1:B101,"(0,0,0) ls(1899)",Nile!A1:A101)', "How far the Nile fell"],
      ],
    },
    "ARIMA.COMPONENTS": {
      columns: "Date Value Trend Season Calendar Inputs Events Remainder Adjusted".split(" "),
      remarks:
        "A row for each period of the history, then `horizon` rows whose `Value` is ARIMA.FORECAST's. All are in the data's units, and the six parts add up to `Value`. `Adjusted` is `Value` less `Season` and `Calendar`: compare it from one month to the next. `Calendar` holds weekday counts, leap days, Easter and holidays. `Inputs` counts from 0 for an input that is at times 0, and else from its mean. `Events` holds one-offs, collapses, level shifts and whatever was set aside. A gap has no `Value`, `Remainder` or `Adjusted`. Too short a history for a season gets a `Note`. New data revises the latest rows a little.",
      examples: [
        ["=ARIMA.COMPONENTS(B1:B145,12,,A1:A145)", "The parts, and a year of their forecast"],
        ['=ARIMA.COMPONENTS(B1:B145,,,A1:A145,,"columns=Date Adjusted")', "The adjusted series"],
      ],
    },
    "ARIMA.BACKTEST": {
      columns: ["Method", "MAE", "RMSE", "MAPE", "sMAPE", "MASE", "Coverage"],
      remarks:
        "The history is cut short at several points. At each, the model is chosen and fitted afresh, and its forecasts are compared with what happened. The rows are the model, `Naive` (the last value again) and `Seasonal naive` (the last cycle again). Lower errors are better. MAE and RMSE are in the data's unit, and MAPE and sMAPE in percent. MASE divides MAE by that of the seasonal naive rule within the history. `Coverage` is the percentage of actual values inside the limits, and should be near `level`. A stretch that is set aside is not scored, and no forecast starts within it. `output=leads` gives a row for each `Lead`, and `output=origins` for each `Origin`, the last period seen. Both end with `All`, and have `MAE`, `WAPE`, `Bias`, `Seasonal Naive WAPE` and `Coverage`. WAPE is 100 Σ|forecast − actual| / Σ|actual|, and `Bias` the same with signs, so above 0 where forecasts ran high.",
      examples: [
        [
          "=ARIMA.BACKTEST(B1:B145,12,,A1:A145)",
          "How good the default forecast has been, up to a year ahead",
        ],
      ],
    },
    "ARIMA.EXPLAIN": {
      columns: ["Note"],
      remarks:
        "One note to a row: warnings first, then what was changed or set aside, the patterns found, the drivers, and the model. The drivers split the change from the last year to the next, give each input's effect unless it may be chance, and name the high and low season. For up to ten series of up to 800 values it also says how the forecast did in ARIMA.BACKTEST. `output=details` adds each member of a blend, and the equations. `output=warnings` gives the warnings alone, and `output=patterns` the drivers and a short line on each thing that was found or set aside. Give it the same model, data and options as the forecast that it should explain. With several columns of values, a first column `Series` says whose note it is.",
      examples: [
        ["=ARIMA.EXPLAIN(B1:B145,,A1:A145)", "What the default forecast did, and why"],
        ['=ARIMA.EXPLAIN(B1:B145,,A1:A145,,"output=details")', "With every model and its equation"],
      ],
    },
    "ARIMA.MODEL": {
      columns: [],
      remarks:
        "One cell, with no header. What `auto` and `blend` choose can change with new data or a new release. To keep a choice, copy this cell, paste it as a value, and use that as `model`.",
      examples: [['=ARIMA.MODEL(B1:B145,"auto",A1:A145)', "The best single model"]],
    },
    "ARIMA.AUTO": {
      columns: ["Model", "AICc", "In Blend", "Note"],
      remarks:
        "The first row is what `auto` chooses. Lower AICc is better. Models that only `blend` considered come last, without an AICc, since it cannot be compared across different differencing.",
      examples: [["=ARIMA.AUTO(B1:B145,A1:A145)", "The candidates for the airline data"]],
    },
  },
  "Fitting and checking a model": {
    "ARIMA.FIT": {
      columns: [
        "Parameter",
        "Estimate",
        "Std Error",
        "t Value",
        "p Value",
        "Lag",
        "Variable",
        "Shift",
      ],
      remarks:
        "Parameters are named as in SAS: `MU` is the mean, and `MA2,1` the first coefficient of the second MA factor. `Shift` is an input's delay. Given a blend, this formula describes its first model, as do ARIMA.STATS, ARIMA.CHECK and ARIMA.OUTLIERS.",
      examples: [
        [`=ARIMA.FIT(B1:B145,${AIRLINE})`, "The airline model of Box and Jenkins"],
        [
          `=ARIMA.FIT(B1:B145,${AIRLINE},,,"output=correlations")`,
          "The correlations between its estimates",
        ],
      ],
    },
    "ARIMA.STATS": {
      columns: ["Statistic", "Value"],
      remarks:
        "The rows are `Constant Estimate`, `Variance Estimate`, `Std Error Estimate`, `AIC`, `AICc`, `SBC`, `Log Likelihood`, `Number of Residuals` and `Number of Parameters`, then a `Warning` for each thing wrong with the fit. Compare AIC only between models with the same transform and differencing.",
      examples: [[`=ARIMA.STATS(B1:B145,${AIRLINE})`, "The fit of the airline model"]],
    },
    "ARIMA.RESIDUALS": {
      columns: ["Date", "Actual", "Fitted", "Residual", "Standardized"],
      remarks:
        "`Fitted` and `Residual` are in the data's unit. They are blank in the first rows, which differencing uses up. A `Standardized` residual beyond 3 or −3 deserves a look.",
      examples: [[`=ARIMA.RESIDUALS(B1:B145,${AIRLINE},A1:A145)`, "Each month's one-step error"]],
    },
    "ARIMA.CHECK": {
      columns: CHI_SQUARE,
      remarks:
        "Each row tests all lags up to `To Lag` together. `DF` is that lag less the number of AR and MA coefficients.",
      examples: [
        [`=ARIMA.CHECK(B1:B145,${AIRLINE})`, "Whether the airline model leaves a pattern"],
      ],
    },
    "ARIMA.OUTLIERS": {
      columns: ["Obs", "Date", "Type", "Estimate", "Chi-Square", "p Value"],
      remarks:
        "Findings come in the order found. `Additive` is one odd value, `Shift` a lasting change of level, and `Temp(k)` a change that lasts k periods. Add one to the model with `ao()`, `ls()` or `temp()`, then search again.",
      examples: [
        [
          '=ARIMA.OUTLIERS(Nile!B1:B101,"(0,1,1)",Nile!A1:A101)',
          "Finds the fall of the Nile in 1899",
        ],
        [
          '=ARIMA.OUTLIERS(Nile!B1:B101,"(0,0,0) ls(1899) ao(1913)",Nile!A1:A101)',
          "Searches again, with two findings in the model",
        ],
      ],
    },
    "ARIMA.RUN": {
      columns: [],
      remarks:
        "Spills SAS's tables in SAS's order, each under a title. Excel allows only 255 characters of text inside a formula, so paste a longer program into cells and refer to them.",
      examples: [
        [
          `=ARIMA.RUN(${SERIES_A},"identify var=Concentration(1); estimate q=1 noint; forecast lead=6;")`,
          "Identifies, estimates and forecasts",
        ],
      ],
    },
  },
  "Choosing a model by hand": {
    "ARIMA.ACF": {
      columns: ["Lag", "ACF", "ACF Std Error", "PACF", "IACF"],
      remarks:
        "A value beyond two standard errors is unlikely to be chance. An ACF that stops after lag q suggests an MA(q) model, and a PACF that stops after lag p an AR(p). An ACF that fades slowly calls for differencing.",
      examples: [['=ARIMA.ACF(B1:B145,"1,12")', "After a monthly and a yearly difference"]],
    },
    "ARIMA.WHITENOISE": {
      columns: CHI_SQUARE,
      remarks:
        "Each row tests all lags up to `To Lag` together. To test a model's residuals, use ARIMA.CHECK.",
      examples: [[`=ARIMA.WHITENOISE(${SERIES_A},1)`, "Whether the changes are random"]],
    },
    "ARIMA.ORDERS": {
      columns: ["Method", "p+d", "q", "BIC"],
      remarks:
        "Each method's best suggestion comes first. `p+d` is the AR order plus any differencing that the series still needs.",
      examples: [[`=ARIMA.ORDERS(${SERIES_A})`, "Orders worth trying"]],
    },
    "ARIMA.SCAN": {
      columns: ORDER_GRID,
      remarks:
        "Three blocks, with a row for each AR order: the values, their p-values, and the tentative orders. A tentative order is the top left corner of a rectangle of insignificant values.",
      examples: [
        [`=ARIMA.SCAN(${SERIES_A})`, "All three blocks"],
        [`=ARIMA.SCAN(${SERIES_A},1,,"output=orders")`, "Only the orders, after one difference"],
      ],
    },
    "ARIMA.ESACF": {
      columns: ORDER_GRID,
      remarks:
        "The same three blocks as ARIMA.SCAN. A tentative order is the top left corner of a triangle of insignificant values.",
      examples: [[`=ARIMA.ESACF(${SERIES_A},1)`, "After one difference"]],
    },
    "ARIMA.MINIC": {
      columns: ORDER_GRID,
      remarks:
        "Two blocks: the BIC of each pair of orders, then the lowest, with the order of the autoregression that supplied the errors.",
      examples: [[`=ARIMA.MINIC(${SERIES_A},1)`, "After one difference"]],
    },
    "ARIMA.CCF": {
      columns: ["Lag", "Correlation", "Std Error"],
      remarks:
        "At a positive lag the input leads. Two series that both trend look related even if they are not; `inputModel` removes that. Its differencing applies to both series.",
      examples: [
        [
          '=ARIMA.CCF(Ozone!B1:B217,Ozone!C1:C217,"(0,1,0)")',
          "Correlates the changes in two series",
        ],
      ],
    },
  },
  "Testing for stationarity": {
    "ADF.TEST": {
      columns: [...UNIT_ROOT, "F", "Pr > F", "Verdict"],
      remarks:
        "A row for each type and number of lags. Read `Single Mean` for a series that wanders around a level, `Trend` for one that grows or falls, and `Zero Mean` for one that should average zero. The verdict rests on `Pr < Tau`.",
      examples: [
        [`=ADF.TEST(${SERIES_A},"auto")`, "With the number of lags chosen by AIC"],
        [
          '=ADF.TEST(B1:B145,"auto",1,A1:A145,"dlag=12")',
          "Whether a seasonal difference is needed too",
        ],
      ],
    },
    "PP.TEST": {
      columns: [...UNIT_ROOT, "Verdict"],
      remarks: 'Read as ADF.TEST. Here `"auto"` sets the lags from the length of the series.',
      examples: [[`=PP.TEST(${SERIES_A},"auto")`, "A second opinion"]],
    },
    "KPSS.TEST": {
      columns: ["Type", "Lags", "Statistic", "p Value", "Verdict"],
      remarks:
        'The types are `Single Mean` and `Trend`. Here `"auto"` sets the lags from the length of the series.',
      examples: [[`=KPSS.TEST(${SERIES_A},"auto",1)`, "Whether one difference is enough"]],
    },
  },
};
