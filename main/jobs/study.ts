export const studyJobs = {};
