interface FormulaGroup {
  readonly title: string;
  /** Formulas that share their arguments stand together. Each maps its name to what it gives. */
  readonly families: readonly {
    readonly signature: string;
    readonly formulas: Readonly<Record<string, string>>;
  }[];
}

const MODEL_SIGNATURE = "values, [model], [dates], [inputs], [options]";

/** The formulas by task, in a line each. The help pages have the rest. */
export const FORMULA_GROUPS: readonly FormulaGroup[] = [
  {
    title: "Forecast",
    families: [
      {
        signature: "values, [horizon], [model], [dates], [inputs], [options]",
        formulas: {
          "ARIMA.FORECAST": "Forecasts with their limits.",
          "ARIMA.TOTAL": "Their total, with its range, against the year before.",
          "ARIMA.COMPONENTS": "Trend, season and the seasonally adjusted series.",
          "ARIMA.BACKTEST": "How well forecasts would have done in the past.",
        },
      },
      {
        signature: "groups, values, dates, [horizon], [model], [inputs], [options]",
        formulas: { "ARIMA.BY": "A forecast for each group, with totals that add up." },
      },
      {
        signature: "values, dates, [budget], [adjustments], [groups], [model], [inputs], [options]",
        formulas: { "ARIMA.OUTLOOK": "Where the year will end, against budget." },
      },
      {
        signature: "target_date, values, timeline, [model], [options], [aggregation]",
        formulas: { "ARIMA.AT": "One number for a date, as FORECAST.ETS gives." },
      },
      {
        signature: MODEL_SIGNATURE,
        formulas: {
          "ARIMA.EFFECTS": "What each input, holiday and event is worth.",
          "ARIMA.EXPLAIN": "The model and every warning, in words.",
          "ARIMA.MODEL": "Model text that pins an automatic choice.",
        },
      },
    ],
  },
  {
    title: "Check a model",
    families: [
      {
        signature: MODEL_SIGNATURE,
        formulas: {
          "ARIMA.FIT": "Coefficients and their p values.",
          "ARIMA.STATS": "AIC, SBC and the variance.",
          "ARIMA.RESIDUALS": "Fitted values and errors.",
          "ARIMA.CHECK": "The Ljung-Box test of the errors.",
          "ARIMA.OUTLIERS": "One-offs and level shifts.",
        },
      },
    ],
  },
  {
    title: "Find a model",
    families: [
      {
        signature: "values, [dates], [inputs], [options]",
        formulas: { "ARIMA.AUTO": "The automatic candidates, best first." },
      },
      {
        signature: "values, [differencing], [dates], [options]",
        formulas: {
          "ARIMA.ACF": "ACF, PACF and IACF.",
          "ARIMA.WHITENOISE": "Whether there is any pattern.",
          "ARIMA.ORDERS": "The orders that the next three suggest.",
          "ARIMA.SCAN": "Smallest canonical correlations.",
          "ARIMA.ESACF": "Extended autocorrelations.",
          "ARIMA.MINIC": "A BIC for each pair of orders.",
        },
      },
      {
        signature: "values, input, [inputModel], [dates], [options]",
        formulas: { "ARIMA.CCF": "How soon an input acts." },
      },
    ],
  },
  {
    title: "Test for a steady level",
    families: [
      {
        signature: "values, [lags], [differencing], [dates], [options]",
        formulas: {
          "ADF.TEST": "Augmented Dickey-Fuller.",
          "PP.TEST": "Phillips-Perron.",
          "KPSS.TEST": "Kwiatkowski, Phillips, Schmidt and Shin.",
        },
      },
    ],
  },
  {
    title: "Coming from SAS",
    families: [
      {
        signature: "table, program, [options]",
        formulas: { "ARIMA.RUN": "The listing of a PROC ARIMA program." },
      },
    ],
  },
];

/** Relative to the pane's page. */
export function helpPageOf(name: string): string {
  return `help/${name.toLowerCase().replace(".", "-")}.html`;
}
