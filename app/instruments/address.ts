export const isNetworkPort = (port: string): boolean => port.includes('://');

/** The parts of `tcp://host:port`, or null if it is not that. */
export function tcpAddress(port: string): { host: string; port: number } | null {
  const [, bracketed, host = bracketed, digits] = /^tcp:\/\/(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)\/?$/i.exec(port) ?? [];
  const number = Number(digits);
  return host && number >= 1 && number <= 65_535 ? { host, port: number } : null;
}
