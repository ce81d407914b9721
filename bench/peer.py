"""Reads one race as JSON from standard input, and prints AutoETS's CPU milliseconds per series."""

import json
import sys
import time

import numpy as np
from statsforecast.models import AutoETS

race = json.load(sys.stdin)
series = [np.array(values, dtype=float) for values in race["series"]]


def forecast(values):
    AutoETS(season_length=race["period"]).forecast(values, race["horizon"], level=[95])


forecast(series[0])
began = time.process_time()
for values in series:
    forecast(values)
print(1000 * (time.process_time() - began) / len(series))
