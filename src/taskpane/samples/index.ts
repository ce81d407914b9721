import type { SheetCell } from "../workbook/types";
import {
  AIRLINE_PASSENGERS,
  NILE_FLOW,
  OZONE_CONCENTRATION,
  SERIES_A_CONCENTRATION,
} from "./observations";

import { REGIONS_SAMPLE } from "./regions";
import { MONTH_FORMAT, monthSerial, type Sample } from "./sample";
import { SHOP_SAMPLE } from "./shop";
import { STATEMENT_SAMPLE } from "./statement";

const OZONE_FIRST_YEAR = 1955;
const OZONE_FUTURE_MONTHS = 12;
/** The year that traffic was diverted and a fuel rule came in, and that of the new engine rules. */
const OZONE_DIVERSION_YEAR = 1960;
const OZONE_ENGINE_YEAR = 1966;
const OZONE_SUMMER_MONTHS = [6, 7, 8, 9, 10];

function ozoneRow(index: number): SheetCell[] {
  const year = OZONE_FIRST_YEAR + Math.floor(index / 12);
  const isSummer = OZONE_SUMMER_MONTHS.includes((index % 12) + 1);
  const hasNewEngines = year >= OZONE_ENGINE_YEAR;
  return [
    monthSerial(OZONE_FIRST_YEAR, index),
    OZONE_CONCENTRATION[index] ?? "",
    Number(year >= OZONE_DIVERSION_YEAR),
    Number(hasNewEngines && isSummer),
    Number(hasNewEngines && !isSummer),
  ];
}

export const SAMPLES: readonly Sample[] = [
  {
    name: "Airline",
    description: "Monthly passengers, with a trend and a growing season",
    credit: "Box and Jenkins (1970), Series G",
    rows: [
      ["Month", "Passengers"],
      ...AIRLINE_PASSENGERS.map((value, index) => [monthSerial(1949, index), value]),
    ],
    numberFormats: [MONTH_FORMAT, "0"],
  },
  SHOP_SAMPLE,
  REGIONS_SAMPLE,
  STATEMENT_SAMPLE,
  {
    name: "Series A",
    description: "Readings from a chemical process, without dates",
    credit: "Box and Jenkins (1970), Series A",
    rows: [["Concentration"], ...SERIES_A_CONCENTRATION.map((value) => [value])],
    numberFormats: ["0.0"],
  },
  {
    name: "Ozone",
    description: "Los Angeles ozone, with three inputs known a year ahead",
    credit: "Box and Tiao (1975)",
    rows: [
      ["Month", "Ozone", "x1", "summer", "winter"],
      ...Array.from({ length: OZONE_CONCENTRATION.length + OZONE_FUTURE_MONTHS }, (_, index) =>
        ozoneRow(index),
      ),
    ],
    numberFormats: [MONTH_FORMAT, "0.0", "0", "0", "0"],
  },
  {
    name: "Nile",
    description: "Yearly flow at Aswan, with a lasting fall in its level",
    credit: "Cobb (1978)",
    rows: [["Year", "Flow"], ...NILE_FLOW.map((value, index) => [1871 + index, value])],
    numberFormats: ["0", "0"],
  },
];
