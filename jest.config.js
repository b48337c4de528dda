const shared = {
  // Jest's ESM mode fails on Node 20, so swc turns our sources and ESM-only packages into CommonJS.
  transform: {
    '\\.[jt]s$': ['@swc/jest', { jsc: { target: 'es2023' }, module: { type: 'commonjs' } }],
  },
  transformIgnorePatterns: ['/node_modules/(?!canonicalize/|temporal-)', '<rootDir>/dist/'],
  moduleNameMapper: {
    '^canonicalize$': '<rootDir>/node_modules/canonicalize/lib/canonicalize.js',
    '^#((?:test|migrations)/.*)\\.js$': '<rootDir>/$1.ts',
    '^#(.*)\\.js$': '<rootDir>/libs/$1.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  // Each look-up of a global crosses Jest's sandbox, which is slow in the solver's inner loops.
  sandboxInjectedGlobals: [
    'Math',
    'Infinity',
    'Number',
    'Object',
    'Array',
    'String',
    'Float64Array',
    'Int32Array',
    'Uint8Array',
  ],
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
};

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/{apps,libs}/**/*.test.ts'] },
    {
      ...shared,
      displayName: 'e2e',
      testMatch: ['<rootDir>/test/e2e/**/*.test.ts'],
      testEnvironment: '<rootDir>/test/e2e/support/environment.mjs',
      globalSetup: '<rootDir>/test/e2e/support/start-postgres.ts',
      globalTeardown: '<rootDir>/test/e2e/support/stop-postgres.ts',
    },
  ],
};
