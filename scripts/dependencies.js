import { fail, readText, run } from './checkout.js';

/** Whether node_modules holds what the lock file names. npm writes its record last, so a cut install fails this. */
export function isInstalled({ withTools }) {
  const wanted = JSON.parse(readText('package-lock.json')).packages;
  const present = JSON.parse(readText('node_modules/.package-lock.json') ?? '{}').packages ?? {};
  return Object.entries(wanted).every(([path, entry]) => {
    const mayLack = path === '' || entry.optional || (!withTools && (entry.dev || entry.devOptional));
    return present[path] ? present[path].version === entry.version : mayLack;
  });
}

export function install() {
  console.error('Installing dependencies…');
  const args = [
    'ci',
    '--include=dev',
    '--include=optional',
    // No dependency needs its install script, and our own would lead back here.
    '--ignore-scripts',
    // The npm that runs us hands its flags down.
    '--global=false',
    '--dry-run=false',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  const stdio = ['ignore', process.stderr, process.stderr];
  const npm = process.env.npm_execpath;
  const { status } = npm?.endsWith('npm-cli.js')
    ? run(process.execPath, [npm, ...args], { stdio })
    : run('npm', args, { stdio, shell: process.platform === 'win32' });
  if (status !== 0)
    fail('The dependencies could not be installed. Mend what npm reports above, and try again.');
}
