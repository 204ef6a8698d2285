// Runs the console, or a baseline window, and evaluates what the benchmark sends it. It needs no debugger attached.
const { createInterface } = require('node:readline');
const { Socket } = require('node:net');
const { app } = require('electron');

const pageLoaded = new Promise((resolve) => {
  app.once('browser-window-created', (_event, { webContents }) =>
    webContents.once('dom-ready', () => resolve(webContents)),
  );
});

app.once('browser-window-created', (_event, window) => {
  globalThis.shownMs = new Promise((resolve) =>
    window.once('show', () => resolve(performance.timeOrigin + performance.now())),
  );
});

const channel = new Socket({ fd: 3 });
createInterface({ input: channel }).on('line', async (line) => {
  const { id, where, code } = JSON.parse(line);
  const reply = (outcome) => channel.write(`${JSON.stringify({ id, ...outcome })}\n`);
  try {
    reply({ result: await (where === 'page' ? (await pageLoaded).executeJavaScript(code) : eval(code)) });
  } catch (error) {
    reply({ error: String(error) });
  }
});

require(process.env.BASELINE ? './baseline.cjs' : '../../../dist/desktop.cjs');
