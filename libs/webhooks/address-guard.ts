import ipaddr from 'ipaddr.js';
import type { Resolve } from './resolver.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** All public IPv6 addresses lie here. Some others wrap an IPv4 address. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export class AddressRefused extends Error {
  override readonly name: string = 'AddressRefused';
}

/** Keeps webhooks away from the server's own networks, but for those that the operator has listed. */
export class AddressGuard {
  private readonly allowed: [Address, number][];

  constructor(
    networks: string[],
    private readonly resolve: Resolve,
  ) {
    this.allowed = networks.map((network) =>
      ipaddr.parseCIDR(network.includes('/') ? network : `${network}/${network.includes(':') ? 128 : 32}`),
    );
  }

  permits(text: string): boolean {
    // This unwraps ::ffff:127.0.0.1, which is 127.0.0.1 to a socket.
    const address = ipaddr.process(text);
    const isIn = (network: [Address, number]): boolean =>
      network[0].kind() === address.kind() && address.match(network);
    const isPublic = address.range() === 'unicast' && (address.kind() === 'ipv4' || isIn(GLOBAL_IPV6));
    return isPublic || this.allowed.some(isIn);
  }

  /** The host's permitted addresses. Connect to these, and never to its name, which may have changed its meaning. */
  async addressesOf({ hostname }: URL): Promise<string[]> {
    const host = hostname.replace(/^\[|]$/g, '');
    const addresses = ipaddr.isValid(host) ? [host] : await this.resolve(host);
    const permitted = addresses.filter((address) => this.permits(address));
    if (permitted.length > 0) return permitted;
    throw new AddressRefused(
      `${hostname} is not a public address, and HOLDBACK_WEBHOOK_ALLOW does not list it.`,
    );
  }
}
