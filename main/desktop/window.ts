import { join } from 'node:path';
import { BrowserWindow, screen, type Rectangle } from 'electron';

const FULL_MINIMUM = [900, 600] as const;
const COMPACT_MINIMUM = [320, 240] as const;
const COMPACT_SIZE = { width: 440, height: 380 };

export function createWindow(): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    title: 'Seeing Console',
    icon: join(__dirname, 'icon.png'),
    width: Math.min(1400, room.width),
    height: Math.min(900, room.height),
    minWidth: FULL_MINIMUM[0],
    minHeight: FULL_MINIMUM[1],
    // Black in every theme: a white flash would cost a dark-adapted eye half an hour.
    backgroundColor: '#000000',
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
