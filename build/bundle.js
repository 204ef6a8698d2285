// Builds dist/. The targets suit both the shipped Electron and the older one that tests may run on.
import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { writeNotices } from './notices.js';
import { copyPrintAssets } from './print-assets.js';

process.chdir(resolve(import.meta.dirname, '..'));
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const bundle = (name, entry, options) =>
  esbuild.build({
    absWorkingDir: process.cwd(),
    metafile: true,
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    bundle: true,
    platform: 'node',
    target: 'node18',
    format: 'cjs',
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    mainFields: ['module', 'main'],
    // All is bundled but the native modules, and the Redis client, which is large and which few sites load.
    external: ['electron', ...Object.keys(dependencies)],
    ...options,
  });

const bundleRenderer = () =>
  vite.build({
    configFile: false,
    root: 'renderer',
    base: './',
    logLevel: 'warn',
    plugins: [svelte({ configFile: false })],
    build: {
      rolldownOptions: { checks: { pluginTimings: false } },
      emptyOutDir: true,
      outDir: '../dist/renderer',
      target: 'chrome114',
      assetsInlineLimit: 0,
      modulePreload: false,
    },
  });

rmSync('dist', { recursive: true, force: true });
const [renderer, ...bundles] = await Promise.all([
  bundleRenderer(),
  bundle('cli', 'main/cli/main.ts', { banner: { js: '#!/usr/bin/env node' } }),
  bundle('worker', 'main/worker.ts'),
  bundle('desktop', 'main/desktop/entry.ts'),
  bundle('desktop-app', 'main/desktop/main.ts'),
  bundle('preload', 'main/desktop/preload.ts'),
]);
writeNotices('dist/THIRD-PARTY-NOTICES.txt', [
  ...bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  ...renderer.output.flatMap(({ moduleIds = [] }) => moduleIds),
  'node_modules/@fontsource/inter',
]);
copyPrintAssets('dist/print');
copyFileSync('build/icons/256x256.png', 'dist/icon.png');
chmodSync('dist/cli.cjs', 0o755);
