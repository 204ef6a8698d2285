import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';

export function setMenu(window: BrowserWindow): void {
  // Through the window's own closing, so that quitting asks first too.
  const quit = { label: 'Quit', accelerator: 'CmdOrCtrl+Q', click: () => window.close() };
  const view = (['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role }));
  const template: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: [quit] },
    { role: 'editMenu' },
    { label: 'View', submenu: view },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
