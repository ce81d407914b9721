# Reads one race as JSON from standard input, and prints R's CPU milliseconds per series.
suppressMessages({
  library(forecast)
  library(jsonlite)
})

race <- fromJSON(file("stdin"), simplifyMatrix = FALSE)
horizons <- rep_len(race$horizon, length(race$series))

# stlf needs two cycles of a season. Without any it would refuse, so its own ets stands in.
decompose_and_forecast <- function(values, periods, horizon) {
  periods <- periods[2 * periods < length(values)]
  if (length(periods) == 0) return(forecast(ets(na.interp(values)), h = horizon))
  stlf(msts(values, periods), h = horizon)
}

run <- function(values, horizon) {
  if (!is.null(race$stlf)) return(decompose_and_forecast(values, race$stlf, horizon))
  y <- ts(values, frequency = race$period)
  if (is.null(race$orders)) {
    forecast(auto.arima(y), h = horizon)
  } else {
    predict(arima(y, race$orders[1:3], race$orders[4:6]), horizon)
  }
}

if (is.null(race$cold)) invisible(suppressWarnings(run(race$series[[1]], horizons[1])))
times <- replicate(race$rounds, {
  time <- system.time(suppressWarnings(for (pass in seq_len(race$passes)) {
    Map(run, race$series, horizons)
  }))
  time[["user.self"]] + time[["sys.self"]]
})
cat(1000 * min(times) / (race$passes * length(race$series)))
