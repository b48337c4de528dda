import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path within the installed package, whose code runs from its dist folder. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}
