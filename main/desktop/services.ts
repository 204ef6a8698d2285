import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BrowserWindow, clipboard, ClipboardItem, dialog, nativeImage, shell, type NativeImage } from 'electron';
import type { Desktop } from '../station/context';
import { compactSwitch } from './window';

async function printPdf(html: string): Promise<Uint8Array> {
  const folder = await mkdtemp(join(tmpdir(), 'seeing-report-'));
  const printer = new BrowserWindow({ show: false, webPreferences: { sandbox: true, javascript: false } });
  try {
    await writeFile(join(folder, 'report.html'), html);
    await printer.loadFile(join(folder, 'report.html'));
    return await printer.webContents.printToPDF({ pageSize: 'A4', printBackground: true, preferCSSPageSize: true });
  } finally {
    printer.destroy();
    await rm(folder, { recursive: true, force: true });
  }
}

async function copyImage(png: Uint8Array): Promise<void> {
  // The Electron that tests may run on predates ClipboardItem, and the shipped one has dropped writeImage.
  const older = clipboard as { writeImage?: (image: NativeImage) => void };
  if (older.writeImage) older.writeImage(nativeImage.createFromBuffer(Buffer.from(png)));
  else await clipboard.write([new ClipboardItem({ 'image/png': new Blob([png], { type: 'image/png' }) })]);
}

export function desktopServices(window: BrowserWindow): Desktop {
  return {
    printPdf,
    setCompact: compactSwitch(window),
    showFile: (path) => shell.showItemInFolder(path),
    async chooseFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, { properties: ['openDirectory', 'createDirectory'] });
      return filePaths[0] ?? null;
    },
    async copy({ text, png }) {
      if (png) await copyImage(png);
      else if (text !== undefined) await clipboard.writeText(text);
    },
  };
}
