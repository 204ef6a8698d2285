import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a virtual display for this process and its children. Returns what stops it. */
export async function startDisplay() {
  if (process.platform !== 'linux') return () => {};
  const args = ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  await once(xvfb, 'spawn');
  const [number] = await once(xvfb.stdio[3], 'data');
  process.env.DISPLAY = `:${String(number).trim()}`;
  // Electron 38 and later would otherwise open its window on the user's own Wayland desktop.
  process.env.XDG_SESSION_TYPE = 'x11';
  delete process.env.WAYLAND_DISPLAY;
  return () => void xvfb.kill();
}
