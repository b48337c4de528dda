// Loaded into a process with --import. Its last line on standard error is then its peak memory in kilobytes.
import { readFileSync, writeSync } from 'node:fs';

process.on('exit', () => {
  // On Linux, maxRSS starts from that of the parent.
  const kilobytes =
    process.platform === 'linux'
      ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1]
      : process.resourceUsage().maxRSS;
  writeSync(2, `${kilobytes}\n`);
});
