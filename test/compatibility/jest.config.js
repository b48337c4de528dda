// The recorders run under Jest only to share the end-to-end tests' server and database.
import config from '../../jest.config.js';

const e2e = config.projects.find(({ displayName }) => displayName === 'e2e');

export default {
  ...e2e,
  rootDir: '../..',
  testMatch: ['<rootDir>/test/compatibility/record-*.ts'],
  testTimeout: config.testTimeout,
};
