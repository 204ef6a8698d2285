// Checks what the tests ask of Electron against the shipped version's typings, since they may run on an older one.
import { resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(import.meta.dirname, '..').replaceAll('\\', '/');
const PRELUDE = `import type * as Api from 'electron';
declare function inMain(work: (electron: typeof Api, argument: any) => unknown): void;`;

/** The first argument of each `inMain(...)`. It is sent to Electron as text, so it can be checked on its own. */
export function callsIn(name, text) {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const constants = file.statements.flatMap((statement) => statement.declarationList?.declarations ?? []);
  const calls = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && /(^|\.)inMain$/.test(node.expression.getText())) {
      const [work] = node.arguments;
      const named = constants.find((constant) => constant.name.getText() === work.getText());
      const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      calls.push({ where: `${name}:${line}`, code: (named?.initializer ?? work).getText() });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return calls;
}

/** One line for each thing in `calls` that the typings do not allow. */
export function faultsIn(calls) {
  const files = new Map(calls.map((call, index) => [`${ROOT}/electron-call-${index}.ts`, call]));
  const options = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ['node'],
    strict: false,
    noImplicitThis: true,
    skipLibCheck: true,
  };
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => ROOT;
  host.readFile = (name) => (files.has(name) ? `${PRELUDE}\ninMain(${files.get(name).code});` : ts.sys.readFile(name));
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files].flatMap(([name, { where }]) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(name))
      .map(({ messageText }) => `${where}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  );
}
