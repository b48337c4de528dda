// Apart from the main configuration, so that `npm test` needs no browser.
import main from '../../jest.config.js';

export default {
  ...main.projects.find(({ displayName }) => displayName === 'e2e'),
  displayName: 'browser',
  rootDir: '../..',
  testMatch: ['<rootDir>/test/browser/**/*.test.ts'],
  testTimeout: 240_000,
  maxWorkers: main.maxWorkers,
};
