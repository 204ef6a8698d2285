export const nightLogJobs = {};
