import { TestEnvironment } from 'jest-environment-node';

/** Jest gives each test file fresh modules, but loads this one once for each of its workers. */
const restingProcesses = [];

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.restingProcesses = restingProcesses;
  }
}
