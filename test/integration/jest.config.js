import main from '../../jest.config.js';

const { globalSetup, globalTeardown, ...e2e } = main.projects.find(
  ({ displayName }) => displayName === 'e2e',
);

// These need more than Node: PgBouncer, Redis, OpenSSL, git, and PostgreSQL 18 in HOLDBACK_POSTGRES_BIN.
export default {
  ...e2e,
  displayName: 'integration',
  rootDir: '../..',
  testMatch: ['<rootDir>/test/integration/*.test.ts'],
  testTimeout: 180_000,
  maxWorkers: 2,
};
