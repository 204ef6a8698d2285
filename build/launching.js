// What `npm start` needs to know about the Linux desktop that it is on.
import { dirname, join } from 'node:path';

/** A native Wayland window cannot stay on top, so XWayland is used where there is one, unless the user chose. */
export function displayFlags(env, flags) {
  const hasChosen = flags.some((flag) => flag.startsWith('--ozone-platform'));
  return env.XDG_SESSION_TYPE === 'wayland' && env.DISPLAY && !hasChosen ? ['--ozone-platform=x11'] : [];
}

/** Why Electron ended before it showed a window, from what it printed. */
export function whyItNeverRan(electron, status, printed) {
  if (!/SUID sandbox helper|No usable sandbox/.test(printed))
    return { reason: `Electron could not run here (${status})` };
  const helper = `'${join(dirname(electron), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return {
    reason: 'This system does not let Electron set up its sandbox',
    cure: `To get the window, install the .deb, or run this once: sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
  };
}
