// `npm start`: installs and builds if needed, then becomes `holdback serve`, so signals reach the server itself.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireSupportedNode, root } from './checkout.js';
import { compile, isCompiled } from './compile.js';
import { install, isInstalled } from './dependencies.js';

const parent = process.ppid;
process.chdir(root);

requireSupportedNode();
const compiled = isCompiled();
if (!isInstalled({ withTools: !compiled })) install();
if (!compiled) compile();

// npm passes on every signal but kill -9, which would leave a server that no terminal controls.
if (process.env.npm_lifecycle_event === 'start') {
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 200).unref();
}

const main = join(root, 'dist/apps/cli/main.js');
process.argv.splice(1, 1, main, 'serve');
await import(pathToFileURL(main).href);
