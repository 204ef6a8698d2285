import { join } from 'node:path';
import { app, BrowserWindow, screen, type Rectangle } from 'electron';

const FULL_MINIMUM = [900, 600] as const;
/** Room for the gauges, and for an alarm with its advice and its buttons. */
const COMPACT_MINIMUM = [380, 370] as const;
const COMPACT_SIZE = { width: 440, height: 380 };
const SHOW_WITHIN_MS = 3000;

/** Must run before the app is ready. */
export function chooseDrawing(): void {
  // One frame a second needs no GPU. Starting one slows the launch, and a fault in its driver can blank the window.
  app.disableHardwareAcceleration();
  // Figures change all across the window, and each tile that holds one has a cost of its own.
  app.commandLine.appendSwitch('default-tile-width', '1536');
  app.commandLine.appendSwitch('default-tile-height', '512');
}

export function createWindow(): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Seeing Console',
    icon: join(__dirname, 'icon.png'),
    width: Math.min(1400, room.width),
    height: Math.min(900, room.height),
    minWidth: FULL_MINIMUM[0],
    minHeight: FULL_MINIMUM[1],
    // Black in every theme: a white flash would cost a dark-adapted eye half an hour.
    backgroundColor: '#000000',
    show: false,
    autoHideMenuBar: true,
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // Alarms must sound on time from a hidden window that nobody has clicked.
      backgroundThrottling: false,
      autoplayPolicy: 'no-user-gesture-required',
    },
  });
  // Until its first frame the system paints it white. One whose page never draws is shown all the same.
  const show = () => {
    clearTimeout(timer);
    window.off('ready-to-show', show);
    if (!window.isDestroyed()) window.show();
  };
  const timer = setTimeout(show, SHOW_WITHIN_MS);
  return window.on('ready-to-show', show);
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}

/** Returns the switch between the full window and the small one that stays on top. */
export function compactSwitch(window: BrowserWindow): (compact: boolean) => void {
  let full: { bounds: Rectangle; maximized: boolean } | null = null;
  return (compact) => {
    if (compact === (full !== null)) return;
    window.setAlwaysOnTop(compact);
    if (full) {
      window.setMinimumSize(...FULL_MINIMUM);
      window.setBounds(full.bounds);
      if (full.maximized) window.maximize();
      full = null;
    } else {
      full = { bounds: window.getNormalBounds(), maximized: window.isMaximized() };
      window.setFullScreen(false);
      window.unmaximize();
      window.setMinimumSize(...COMPACT_MINIMUM);
      window.setBounds(COMPACT_SIZE);
    }
  };
}
