export const nightLogCommands = {};
