/** What each library may import, besides itself. Anything else, and any app, is out of its reach. */
const libraries = {
  documents: [],
  rules: ['documents'],
  solver: [],
  client: [],
  planning: ['solver', 'documents', 'rules'],
  tables: ['documents'],
  threads: ['documents'],
  'solver-threads': ['threads', 'planning', 'documents'],
  'table-threads': ['threads', 'tables', 'documents'],
  backup: ['platform'],
  platform: ['documents'],
  'event-log': ['platform'],
  access: ['platform', 'documents'],
  webhooks: ['dispatch', 'event-log', 'platform', 'documents'],
  dispatch: [
    'rules',
    'documents',
    'planning',
    'tables',
    'solver-threads',
    'table-threads',
    'threads',
    'platform',
    'event-log',
  ],
};

module.exports = {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
    ...Object.entries(libraries).map(([name, allowed]) => ({
      name: `layer-${name}`,
      severity: 'error',
      from: { path: `^libs/${name}/` },
      to: { path: '^(apps|libs)/', pathNot: `^libs/(${[name, ...allowed].join('|')})/` },
    })),
    {
      name: 'no-versions-outside-the-rules',
      comment: 'A released migration names these files, and cannot be edited. Nothing else may.',
      severity: 'error',
      from: { path: '^(apps|libs)/', pathNot: '^libs/rules/v1/' },
      to: { path: '^libs/rules/v1/' },
    },
    {
      name: 'libraries-by-name',
      comment: 'Import another library by its name, as in #solver/allocate.js.',
      severity: 'error',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^libs/', pathNot: '^$1/', dependencyTypesNot: ['aliased-subpath-import'] },
    },
    {
      name: 'pure-libraries',
      severity: 'error',
      from: { path: '^libs/(rules|solver|planning|documents)/' },
      to: {
        path: ['node_modules/(@nestjs|typeorm|pg|bullmq|ioredis)/', '^(fs|net|http|child_process)(/|$)'],
      },
    },
    {
      name: 'console-on-the-public-api',
      severity: 'error',
      from: { path: '^apps/console/' },
      to: { path: '^(apps|libs)/', pathNot: '^(apps/console|libs/client)/' },
    },
    {
      name: 'client-stands-alone',
      comment: 'It runs in browsers too.',
      severity: 'error',
      from: { path: '^libs/client/' },
      to: { pathNot: '^libs/client/' },
    },
    {
      name: 'api-and-worker-apart',
      severity: 'error',
      from: { path: '^apps/(api|worker)/' },
      to: { path: '^apps/', pathNot: '^apps/$1/' },
    },
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['holdback-source', 'import', 'require', 'node', 'default', 'types'],
    },
  },
};
