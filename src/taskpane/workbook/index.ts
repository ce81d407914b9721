// The only part of the task pane that reads and writes the workbook. Every failure is an error
// whose message is fit for the analyst.
export { locate, nameData, readSelection, readSource } from "./read-source";
export { requireReport } from "./report/write/adopt";
export { copyReport } from "./report/write/fixed-copy";
export { keepForecast } from "./report/write/kept-forecasts";
export { activeReport, listReports } from "./report/write/records";
export { updateReport } from "./report/write/update-report";
export { writeReport } from "./report/write/write-report";
export { addSampleSheet } from "./sample-sheet";
export { ANALYSES } from "./saved-state";
