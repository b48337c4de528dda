import { QuietClient } from './session-client.js';

const LOOK_WITHIN_MS = 3_000;

export const READ_ONLY = "current_setting('transaction_read_only') = 'on'";

/** A URL for each host that `url` lists, since pg takes only one. */
export function addressesIn(url: string): string[] {
  // pg would check the host's name under verify-ca too, and Cloud SQL's certificates do not hold it.
  const isByAuthority = /[?&]sslmode=verify-ca(&|$)/.test(url) && /[?&]sslrootcert=/.test(url);
  const whole = isByAuthority && !url.includes('uselibpqcompat=') ? `${url}&uselibpqcompat=true` : url;
  const parts = /^(postgres(?:ql)?:\/\/(?:[^/?]*@)?)([^/?]*)(.*)$/.exec(whole);
  return parts ? parts[2].split(',').map((host) => parts[1] + host + parts[3]) : [whole];
}

/** The first address to answer that it can be written to. */
export function primaryAmong(addresses: string[]): Promise<string | undefined> {
  const looks = addresses.map(async (address) => {
    const [{ isReadOnly }] = await askOnce<{ isReadOnly: boolean }>(
      address,
      `SELECT ${READ_ONLY} AS "isReadOnly"`,
    );
    if (isReadOnly) throw new Error('It is read-only.');
    return address;
  });
  return Promise.any(looks).catch(() => undefined);
}

/** With no primary among them, the first address is left to say what is wrong. */
export async function chooseAddress(addresses: string[]): Promise<string> {
  return (addresses.length > 1 ? await primaryAmong(addresses) : undefined) ?? addresses[0];
}

/** On a connection of its own, and within a time limit. With no `text`, it only logs in. */
export async function askOnce<Row extends object>(address: string, text?: string): Promise<Row[]> {
  const client = new QuietClient({ connectionString: address, application_name: 'holdback-heartbeat' });
  const hangUp = (): void => void client.connection.stream.destroy();
  const limit = setTimeout(hangUp, LOOK_WITHIN_MS).unref();
  try {
    await client.connect();
    return text ? (await client.query<Row>(text)).rows : [];
  } finally {
    clearTimeout(limit);
    void client.end();
    hangUp();
  }
}
