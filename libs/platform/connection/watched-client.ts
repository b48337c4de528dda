import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { DISK_FULL, READ_ONLY_TRANSACTION } from '../database-outage.js';
import { SessionClient } from './session-client.js';

/** Not at once, since BullMQ retries without a pause. */
const REFUSE_AFTER_MS = 10;
/** PostgreSQL reports these at login, and whenever they change. */
const READ_ONLY_PARAMETERS = ['in_hot_standby', 'default_transaction_read_only'];

export class Silence extends Error {
  override readonly name: string = 'Silence';
  override readonly message: string = 'PostgreSQL does not answer.';
  readonly code: string = 'ETIMEDOUT';
}

export interface WatchedClient extends pg.Client {
  isReadOnly: boolean;
}

export interface Watcher {
  readonly address: string;
  readonly isSilent: boolean;
  readonly clients: Set<WatchedClient>;
  noteReadOnly(): void;
  noteFullDisk(): void;
}

/** A class for a pool's clients, which go where the watcher says, and tell it what they meet. */
export function clientClassOf(watcher: Watcher): typeof pg.Client {
  return class extends SessionClient implements WatchedClient {
    isReadOnly = false;

    constructor(config?: string | pg.ClientConfig) {
      super({ ...(config as pg.ClientConfig), connectionString: watcher.address });
      const noteReadOnly = (): void => {
        this.isReadOnly = true;
        watcher.noteReadOnly();
      };
      this.connection.on('parameterStatus', (status: { parameterName: string; parameterValue: string }) => {
        if (READ_ONLY_PARAMETERS.includes(status.parameterName) && status.parameterValue === 'on')
          noteReadOnly();
      });
      this.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
        if (code === READ_ONLY_TRANSACTION) noteReadOnly();
        if (code === DISK_FULL) watcher.noteFullDisk();
      });
    }

    // While a silence lasts it does not try at all. A quick connection would serve one query, and then be cut.
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- pg's overloads return different types.
    override connect(given?: unknown): any {
      const callback = given as ((error: Error) => void) | undefined;
      if (watcher.isSilent) {
        const refusal = sleep(REFUSE_AFTER_MS, new Silence());
        return refusal.then(callback ?? ((error) => Promise.reject(error)));
      }
      watcher.clients.add(this);
      this.connection.once('end', () => watcher.clients.delete(this));
      return callback ? super.connect(callback) : super.connect();
    }
  };
}
