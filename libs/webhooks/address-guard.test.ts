import { AddressGuard } from './address-guard';
import { sparingly } from './resolver';

// Nothing here opens a connection.
const guardOf = (networks: string[], answer: string[] = []) => new AddressGuard(networks, async () => answer);

test.each([
  ...['127.0.0.1', '127.9.9.9', '0.0.0.0', '10.0.0.1', '172.31.255.255', '192.168.1.1', '169.254.1.1'],
  ...['100.64.0.1', '198.18.0.1', '224.0.0.1', '255.255.255.255', '::', '::1', 'fe80::1', 'fe80::1%eth0'],
  ...['fd00::1', 'fec0::1', 'ff02::1', '::ffff:10.0.0.1', '::7f00:1', '64:ff9b::a00:1', '2002:7f00:1::'],
])('%s is refused', (address) => expect(guardOf([]).permits(address)).toBe(false));

test.each(['11.0.0.1', '172.32.0.1', '2a00::1', '::ffff:11.0.0.1'])('%s is public', (address) =>
  expect(guardOf([]).permits(address)).toBe(true),
);

test('a listed network is permitted, and no more', () => {
  const guard = guardOf(['10.1.0.0/16', '127.0.0.1', 'fd00::/8']);
  const addresses = ['10.1.2.3', '10.2.0.1', '127.0.0.1', '127.0.0.2', '::ffff:7f00:1', 'fd12::1', '::1'];
  expect(addresses.filter((address) => guard.permits(address))).toEqual([
    '10.1.2.3',
    '127.0.0.1',
    '::ffff:7f00:1',
    'fd12::1',
  ]);
});

test.each(['2130706433', '0x7f.1', '0177.0.0.1', '127.1', '127.0.0.1.', '[::ffff:127.0.0.1]', '①②⑦.0.0.1'])(
  'loopback spelt as %s is refused',
  (host) =>
    expect(guardOf([], ['11.0.0.1']).addressesOf(new URL(`http://${host}/`))).rejects.toThrow('not a public'),
);

test("of a name's addresses, only the permitted ones are used", async () => {
  const guard = guardOf(['127.0.0.0/8'], ['::1', '127.0.0.1', '10.0.0.1']);
  expect(await guard.addressesOf(new URL('http://yard.test/'))).toEqual(['127.0.0.1']);
});

test('slow names take one thread between them, and hold up no other name', async () => {
  const asked: string[] = [];
  const answers: (() => void)[] = [];
  const resolve = sparingly((name) => {
    asked.push(name);
    return new Promise((done) => answers.push(() => done([])));
  }, -1);
  const first = Promise.all(['a', 'a', 'b'].map(resolve));
  expect(asked.splice(0)).toEqual(['a', 'b']);
  for (const answer of answers) answer();
  await first;

  for (const name of ['a', 'b', 'new']) void resolve(name);
  expect(asked).toEqual(['a', 'new']);
});
