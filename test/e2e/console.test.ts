import type { Client } from './support/client';
import { useSite } from './support/site';

const site = useSite();
let api: Client;

beforeAll(async () => {
  api = (await site.start({ role: 'api' })).api.as(null);
});

test('the page needs no key, and loads only its own files', async () => {
  const { headers, body } = await api.send('GET', '/');
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  expect(headers.get('content-security-policy')).not.toMatch(/unsafe|\*|https?:|data:/);
  expect(headers.get('cache-control')).toContain('max-age=0');

  const links = Array.from((body as string).matchAll(/(?:src|href)="(.*?)"/g), ([, link]) => link);
  expect(links.map((link) => /^\.\/assets\/.+\.(\w+)$/.exec(link)?.[1]).sort()).toEqual(['css', 'js', 'svg']);
  for (const link of links) {
    const asset = await api.send('GET', link.slice(1));
    expect([asset.status, asset.headers.get('cache-control')]).toEqual([
      200,
      expect.stringContaining('immutable'),
    ]);
  }
});

test.each(['/nowhere', '/assets/gone.js'])('%s still gets a problem document', async (path) => {
  const { status, headers } = await api.send('GET', path);
  expect(status).toBe(404);
  expect(headers.get('content-type')).toContain('application/problem+json');
});

test('a worker serves no console', async () => {
  const worker = await site.start({ role: 'worker' });
  expect((await worker.api.send('GET', '/')).status).toBe(404);
});
