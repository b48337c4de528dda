// `holdback serve`, with a clock that stands still wherever the test sets it.
import { serve } from '../../../dist/apps/cli/serve.js';

const [role, start] = process.argv.slice(2);
let instant = start;
process.on('message', (next) => {
  instant = next;
  process.send('set');
});
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));

await serve(role, { now: () => (instant ? new Date(instant) : new Date()) });
