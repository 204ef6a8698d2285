/** How each format's file name ends. `csv` holds the readings, and `events` the alarms, notes and targets. */
export const REPORT_ENDINGS = { text: '.txt', html: '.html', csv: '.csv', events: '_events.csv', json: '.json' };

export type ReportFormat = keyof typeof REPORT_ENDINGS;

export const REPORT_FORMATS = Object.keys(REPORT_ENDINGS) as ReportFormat[];
