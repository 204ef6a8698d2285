/** Electron reads this only from its command line, before any code of ours runs. */
export const X11_FLAG = '--ozone-platform=x11';
const FIRST_NATIVE_VERSION = 38;

/** A native Wayland window cannot ask to stay on top. One that goes through XWayland can. */
export function isNativeWayland(env: NodeJS.ProcessEnv, args: string[], electronVersion: string): boolean {
  const chosen = args.filter((word) => word.startsWith('--ozone-platform=')).at(-1);
  if (chosen) return chosen.endsWith('=wayland');
  return env.XDG_SESSION_TYPE === 'wayland' && parseInt(electronVersion) >= FIRST_NATIVE_VERSION;
}
