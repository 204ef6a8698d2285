// `npm run lint` refuses import circles. Imports of types count too.
module.exports = {
  forbidden: [
    { name: 'no-circle-of-files', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-circle-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^main/[^/]+$' },
      to: { circular: true },
    },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(app|main|renderer)/' },
};
