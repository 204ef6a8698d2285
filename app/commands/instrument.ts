export const instrumentCommands = {};
