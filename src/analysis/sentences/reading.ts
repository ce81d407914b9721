import { quote } from "../../engine/errors";
import { counted, listed, listOf } from "../../engine/wording";
import type { ReadingFacts } from "../../series/reading-facts";
import type { Sentences } from "./phrases";

const DATE_ORDERS = { dmy: "day/month/year", mdy: "month/day/year", ymd: "year/month/day" };

const MOST_NAMED = 6;

const IDLE_REASONS = {
  duplicates: "no date repeats",
  every: "each period has one row already",
  absent: "no period lacks a row",
  dateorder: "no date is text like 01/02/2024",
  decimal: "no number could be read in two ways",
};

export const READING_SENTENCES: Sentences<ReadingFacts> = {
  "windows-1252": () =>
    "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as CSV UTF-8.",

  "text-numbers": ({ count, cell, place, value }) =>
    `Read ${counted(count, "number")} stored as text: ${cell} in ${place} is ${value}.`,
  "zeros-as-gaps": ({ count }) =>
    `Took ${counted(count, "zero")} for missing, as zeros=missing asks.`,
  "missing-code": ({ value, places }) =>
    `${value} in ${listed(places)} looks like a code for a missing value, but was kept as a number. If it is a code, clear those cells.`,
  "idle-option": ({ name, value }) =>
    `The option ${name}=${value} has no effect on this data, as ${IDLE_REASONS[name]}.`,
  "flag-input": ({ name }) =>
    `Read yes or TRUE as 1, and no or FALSE as 0, in the input ${quote(name)}.`,

  "year-table": ({ line }) => `Read the table, which has a ${line} for each year, as one series.`,
  "numbered-months": () =>
    "The headers 1 to 12 were taken for twelve yearly series. If they are months, write Jan to Dec there, and select the whole table as values.",
  "not-a-series": ({ place, role }) => `Took ${place} of values for ${role}, not for a series.`,
  "skipped-headers": ({ count, line }) => `Skipped ${counted(count, line)} of titles and headers.`,
  "numeric-header": ({ header }) => `Took ${header} for a header, not a value.`,
  "lined-up": ({ argument }) =>
    `Lined up ${argument} with values, as only one range has the header.`,
  "renamed-input": ({ header, name }) =>
    `Two inputs are headed ${quote(header)}; one is now ${quote(name)}.`,
  footnotes: ({ place }) => `Skipped the text below the data, from ${place}.`,
  totals: ({ places }) => `Left out ${counted(places.count, "total")}: ${listed(places)}.`,
  "dates-run-on": ({ count, place }) =>
    `The dates run on past the values by ${count}, from ${place}. If those periods are still to come, all is well. If the ranges start on different rows, each value has the wrong date: select both from the same row.`,
  "plans-left-out": ({ words, places, isSure }) =>
    `Left out what is marked ${listed(words)}${isSure ? ", as it is no actual" : ", which looks like a plan beside the actuals"}: ${listed(places)}.${isSure ? "" : " If it is what happened, mark it Actual."}`,
  "may-be-plan": ({ word, place }) =>
    `From ${place} the periods are marked ${word}, and were taken for what happened. If they are a plan, mark them Budget or clear their values.`,

  "joined-date-parts": () => "Joined the parts of the dates.",
  "date-form": ({ form }) => `Read the dates as ${form}.`,
  "text-dates": ({ order, cell, date }) =>
    `Read the dates stored as text${order ? ` as ${DATE_ORDERS[order]}` : ""}: ${cell} is ${date}.`,
  "fiscal-years": ({ month, year }) =>
    `The year changes in ${month}, so the years were read as fiscal and the rows kept in order. ${year} is taken to start in ${month} ${year}; if it ends in ${year}, all dates are a year late.`,
  "fiscal-periods": ({ cell }) =>
    `Dates such as ${cell} do not show when the fiscal year starts, so it is taken to start in January. If it does not, add an option such as yearstart=4.`,
  "stacked-blocks": ({ labels, kept }) =>
    `The dates mix periods of different lengths. Took the shortest, such as ${kept}, and left out ${listed(labels)}.`,
  "rare-weekdays": ({ weekdays, places }) =>
    `Left out ${listed(places)}: a ${weekdays.join(" or ")} is too rare to forecast. To count the others as zero instead, add absent=zero.`,
  "stopped-weekdays": ({ weekdays, place }) =>
    `No ${weekdays.join(" or ")} has had a row since ${place}, yet those days are forecast as before. If they are shut now, remove their earlier rows or add absent=zero.`,
  "wrapped-numbers": ({ place }) =>
    `The numbers of the periods start again in ${place}, which was taken for the turn of a year.`,
  "dated-ahead": ({ places }) =>
    `Left out ${listed(places)}, dated well after the log otherwise ends. If business really fell away then, add partial=keep.`,
  "clock-back": ({ places }) =>
    `An hour repeats where the clocks went back, so its two values were averaged: ${listed(places)}.`,
  "clock-forward": ({ places }) =>
    `An hour has no value where the clocks went forward, before ${listed(places)}.`,
  "swapped-dates": () =>
    "Swapped day and month back in the dates that Excel had converted from text the wrong way round.",
  "local-midnight": () => "Took dates late in the UTC day as local midnight of the next day.",
  "time-zones": () => "Moved all times to the time zone of the latest one.",
  "dropped-times": () => "Left out the times of day.",
  "1904-dates": () =>
    "The dates fit the calendar only in Excel's 1904 date system, so that is used.",
  "numbered-dates": () => "The dates are plain numbers, so they give only order and gaps.",
  "no-dates": () => "dates holds no date, so the values are taken in their order.",
  sorted: ({ wasNewestFirst }) =>
    `Sorted the data by date: it was ${wasNewestFirst ? "newest first" : "out of order"}.`,

  "rounded-times": ({ step }) => `Rounded the times to the ${step} step.`,
  "opening-hours": ({ timesPerDay, first }) =>
    `The data covers ${timesPerDay} times of each day, from ${first}; so does the forecast.`,
  "absent-weekdays": ({ weekdays }) =>
    `No date is a ${weekdays.join(" or ")}, so the week has ${7 - weekdays.length} days, in the forecast too.`,
  "dates-off-step": ({ days }) =>
    `Some dates are off the ${days}-day step; each counts for the nearest.`,
  "day-of-month": ({ rule }) => `New dates fall on ${rule} of the month.`,
  "retail-months": () =>
    "The periods have four or five whole weeks; new dates follow their pattern, without a 53rd week.",

  "undated-rows": ({ places }) => `Skipped ${listed(places)}, which had no date.`,
  "merged-dates": ({ count, rule }) =>
    `Merged ${counted(count, "repeated date")}, taking the ${rule} of the values.`,
  "combined-rows": ({ count, period, rule }) =>
    `Combined ${counted(count, "row")} by ${period}, taking the ${rule} of the values.`,
  "counted-rows": ({ count, unit }) => `Counted ${counted(count, "row")} by ${unit}.`,
  "summed-rate": () =>
    "The values were added up, though their header suggests a price, a rate or a rank. Add duplicates=mean to average them, duplicates=count to count the rows, or duplicates=sum if they are amounts.",
  "mixed-currencies": ({ places }) =>
    `The amounts are in several currencies, and were taken as if in one: ${listed(places)}. Convert them, or give the currency a column of its own and group by that.`,
  "totals-by-currency": () => "The groups are in different currencies, so no total adds those up.",
  "unclosed-periods": ({ periods }) =>
    `Left out ${periods.length > MOST_NAMED ? `${periods[0]} to ${periods[periods.length - 1]}` : listOf(periods)} as not yet closed: the figures are far below those before. If they are final, add partial=keep.`,
  "weeks-in-months": () =>
    "Each week counts in the month of its date, so some months have four weeks and some five. A forecast by week is safer.",
  "partial-period": ({ end, period }) =>
    `Left out the ${end} period, ${period}, as the data covers only a part of it.`,
  "short-sums": ({ periods }) =>
    `Values are missing within ${listed(periods)}, so the sum is too low there. Fill them in, or add duplicates=mean.`,
  "blanks-in-sums": ({ places }) =>
    `The sums leave out ${listed(places)}, where the value is missing. Fill it in, or type 0.`,
  "absent-zeros": ({ unit, places }) =>
    `Took ${counted(places.count, unit)} without a row as zero: ${listed(places)}. If they are unknown, add absent=gap.`,
  "many-absent": ({ count, periods, unit }) =>
    `${count} of ${counted(periods, unit)} have no row, and count as unknown. If they are zero, the forecast is too high: add absent=zero. If not, absent=gap ends this warning.`,
  "rows-only-when-sold": ({ groups }) =>
    `The table seems to have a row only where something was sold, so for ${counted(groups, "group")} a period without one counts as zero. If those are unknown, add absent=gap; absent=zero ends this warning.`,
  "filled-inputs": () =>
    "In periods without a row, inputs of 0 and 1 are 0, and other inputs stay as they last were.",
  "averaged-inputs": () => "Inputs on repeated dates were averaged, not summed.",
  "late-start": ({ place }) => `The series starts at its first value, in ${place}.`,
  gaps: ({ unit, places }) =>
    `Kept a gap for ${counted(places.count, unit)} with no value: ${listed(places)}.`,
  "first-stretch": ({ count, place }) =>
    `NOMISS keeps only the ${count} values before the gap at ${place}.`,

  "filled-keys": ({ header }) =>
    `${quote(header)} is written only where it changes, so each blank takes the name above it.`,
  "similar-keys": ({ header, pairs, areJoined }) =>
    `In ${quote(header)}, some names differ only by case or spaces: ${listed(pairs)}. ${areJoined ? "They were taken as the same" : "They have rows for the same dates, so they were kept apart"}.`,
  "closed-weekdays": ({ weekdays }) =>
    `This group has no row on any ${weekdays.join(" or ")}, yet is forecast for those days too. If it is shut then, add absent=zero.`,
  "blank-keys": ({ places }) =>
    `The group's name is blank or an error in ${listed(places)}. Such rows are forecast apart; fill in the name if they belong to another group.`,
  "total-as-group": ({ names }) =>
    `Kept ${listed(names)} as a group, though it may be a total of others. If it is, leave its rows out, or totals will count them twice.`,
};
