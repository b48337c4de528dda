import { readSettings } from './settings.js';

test.each(['se%cret', 'secret%', 'se%ffcret', 'se/cret', '12/secret', '12#secret'])(
  'the raw password %s in REDIS_URL is refused with its cure, and is not shown',
  (password) => {
    const read = () => readSettings({ REDIS_URL: `redis://user:${password}@127.0.0.1:6379` });
    expect(read).toThrow(/REDIS_URL.*%25/);
    expect(read).not.toThrow('cret');
  },
);

test.each(['redis://127.0.0.1', 'rediss://:se%25c%2Fret@127.0.0.1:6380/2', 'redis://:se@cret@[::1]:6379'])(
  '%s is accepted',
  (REDIS_URL) => expect(readSettings({ REDIS_URL })).toMatchObject({ REDIS_URL }),
);
