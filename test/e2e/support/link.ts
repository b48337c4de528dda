import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** The network between a node and the test's PostgreSQL, which can fail without troubling any other test. */
export class Link {
  url: string;
  /** How many connections it has taken. */
  accepted = 0;
  private state: 'up' | 'down' | 'full' | 'silent' = 'up';
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((near) => this.accept(near));
  /** Where new connections go. Those that are open stay where they are, as after a change of DNS. */
  target: URL;

  constructor(databaseUrl: string) {
    this.target = new URL(databaseUrl);
  }

  async open() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    const { port } = this.server.address() as AddressInfo;
    this.url = Object.assign(new URL(this.target), { host: `127.0.0.1:${port}` }).href;
    return this;
  }

  /** A full link refuses only new connections. Those that fall silent stay so for good, as after a failover. */
  set(state: typeof this.state) {
    this.state = state;
    for (const socket of this.sockets) {
      if (state === 'down') socket.destroy();
      if (state === 'silent') socket.unpipe().resume();
    }
  }

  close() {
    this.set('down');
    this.server.close();
  }

  private accept(near: Socket) {
    this.accepted++;
    this.keep(near);
    if (this.state === 'down' || this.state === 'full') near.destroy();
    if (this.state !== 'up') return;
    const far = this.keep(connect(Number(this.target.port || 5432), this.target.hostname));
    near.pipe(far).pipe(near);
    near.on('close', () => far.destroy());
    far.on('close', () => near.destroy());
  }

  private keep(socket: Socket) {
    this.sockets.add(socket);
    return socket
      .setNoDelay()
      .on('error', () => undefined)
      .on('close', () => this.sockets.delete(socket));
  }
}
