/** The names by which other machines know one whose host name is `hostname`, which may be short or in full. */
export function ownNames(hostname: string): string[] {
  const short = hostname.replace(/\..*/, '');
  return ['localhost', hostname, short, `${hostname}.local`, `${short}.local`];
}
