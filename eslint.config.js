import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const NODE = { regex: '^(node:|serialport$|@photostructure/)', message: 'Node belongs in main/.' };
const ELECTRON = { regex: '^electron($|/)', message: 'Only main/desktop imports electron.' };
const MAIN = { regex: '(^|/)main/', message: 'Reach main/ through the contract.' };
const RENDERER = { regex: '(^|/)renderer/|^svelte|^chart', message: 'Only renderer/ draws the screen.' };
const DESKTOP = { regex: '(^|/)desktop/', message: 'The station must run without Electron.' };
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    files: ['{app,main,renderer}/**/*.ts'],
    ignores: ['**/*.svelte.ts'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },
  {
    files: ['{build,test}/**', '*.js', '*.cjs'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { rules: { eqeqeq: 'error' } },
  forbid(['app/**'], NODE, ELECTRON, MAIN, RENDERER),
  forbid(['renderer/**'], NODE, ELECTRON, MAIN),
  forbid(['main/**'], ELECTRON, RENDERER, DESKTOP),
  forbid(['main/desktop/**'], RENDERER),
  {
    files: ['app/**'],
    rules: { 'no-restricted-properties': ['error', { object: 'Date', property: 'now', message: 'Take a time.' }] },
  },
);
