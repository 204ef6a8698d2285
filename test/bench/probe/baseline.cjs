// BASELINE=empty: the floor, a window with nothing in it.
// BASELINE=tick: the floor for a live screen, one number redrawn each second.
// BASELINE=chart: three 12-hour series at 1 Hz in plain Chart.js.
/* global Chart */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { app, BrowserWindow } = require('electron');

function plot() {
  let next = 43200;
  const series = (shift) =>
    Array.from({ length: next }, (_, x) => ({ x, y: Math.sin(x / 900 + shift) + Math.random() * 0.2 }));
  const chart = new Chart(document.body.appendChild(document.createElement('canvas')), {
    type: 'line',
    data: { datasets: [0, 1, 2].map((shift) => ({ data: series(shift), pointRadius: 0, borderWidth: 1 })) },
    options: { animation: false, parsing: false, normalized: true, scales: { x: { type: 'linear' } } },
  });
  setInterval(() => {
    for (const { data } of chart.data.datasets) {
      data.push({ x: next, y: Math.random() });
      data.shift();
    }
    next++;
    chart.update();
  }, 1000);
}

function tick() {
  const figure = document.body.appendChild(document.createElement('p'));
  figure.style = 'font-size: 60px; width: 300px; height: 80px; contain: strict';
  setInterval(() => (figure.textContent = (Math.random() * 100).toFixed(1)), 1000);
}

app.whenReady().then(async () => {
  const webPreferences = { backgroundThrottling: false, spellcheck: false };
  const window = new BrowserWindow({ width: 1400, height: 900, webPreferences });
  await window.loadURL('data:text/html,<body>');
  if (process.env.BASELINE === 'tick') await window.webContents.executeJavaScript(`(${tick})();`);
  if (process.env.BASELINE !== 'chart') return;
  const library = readFileSync(join(__dirname, '../../../node_modules/chart.js/dist/chart.umd.js'), 'utf8');
  await window.webContents.executeJavaScript(`${library}\n;(${plot})();`);
});
