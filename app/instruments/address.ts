export const isNetworkPort = (port: string): boolean => port.includes('://');

/** Whether the baud rate and framing are ours to set. Behind `tcp://` they are the device server's. */
export const takesPortSettings = (port: string): boolean => !isNetworkPort(port) || /^rfc2217:/i.test(port);

/** The parts of `tcp://host:port` or `rfc2217://host:port`, or null if it is neither. */
export function tcpAddress(port: string): { host: string; port: number } | null {
  const [, bracketed, host = bracketed, digits] =
    /^(?:tcp|rfc2217):\/\/(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)\/?$/i.exec(port) ?? [];
  const number = Number(digits);
  return host && number >= 1 && number <= 65_535 ? { host, port: number } : null;
}

export const isRedisPort = (port: string): boolean => /^redis:/i.test(port);
export const isFilePort = (port: string): boolean => /^file:/i.test(port);

/** A server or a file can be read by several instruments at once. */
export const isSharedPort = (port: string): boolean => isRedisPort(port) || isFilePort(port);

export interface RedisAddress {
  host: string;
  port: number;
  username?: string;
  password?: string;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The parts of `redis://[[user]:password@]host[:port]`. Null for spaces or quotes, which masking could not follow. */
export function redisAddress(port: string): RedisAddress | null {
  const [, user, password, server = ''] = /^redis:\/\/(?:(?:([^\s":/@]*):)?([^\s"]*)@)?([^@]+?)\/?$/i.exec(port) ?? [];
  const address = tcpAddress(`tcp://${server}`) ?? tcpAddress(`tcp://${server}:6379`);
  if (!address) return null;
  return { ...address, ...(user && { username: unescaped(user) }), ...(password && { password: unescaped(password) }) };
}

/** The path in `file:///path/of/a/log` or `file:///C:/logs/a.log`, or null if it is not absolute. */
export function filePath(port: string): string | null {
  const path = /^file:\/\/(\/[^\0]+)$/i.exec(port)?.[1];
  return path === undefined ? null : unescaped(path).replace(/^\/(?=[a-z]:)/i, '');
}
