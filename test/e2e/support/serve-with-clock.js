// `holdback serve`, with a clock that stands still wherever the test sets it. It takes its orders from `Node`.
import { serve } from '../../../dist/apps/cli/serve.js';

let instant;
let settings = {};

const orders = {
  async serve({ role, now, env }) {
    for (const name of Object.keys(settings)) delete process.env[name];
    Object.assign(process.env, (settings = env));
    instant = now;
    await serve(role, { now: () => (instant ? new Date(instant) : new Date()) });
  },

  setClock({ now }) {
    instant = now;
    process.send('done');
  },

  /** Stops the server as a signal would, but keeps the process for another. */
  rest() {
    const { exit } = process;
    process.exit = () => {
      process.exit = exit;
      process.removeAllListeners('SIGINT').removeAllListeners('SIGTERM');
      process.send('done');
    };
    process.emit('SIGTERM');
  },
};

process.on('message', (message) => orders[message.order](message));
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
