import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Writes a key and its certificate for `names`, and gives their paths. */
export function selfSigned(folder: string, names: string, file = 'server') {
  const [key, certificate] = ['key', 'crt'].map((ending) => join(folder, `${file}.${ending}`));
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${file} -addext subjectAltName=${names}`;
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  return [key, certificate];
}
