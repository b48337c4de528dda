import { Injectable } from '@nestjs/common';
import { Courier, HUNG_UP, type Outcome } from './courier.js';
import { signedHeaders, type Message, type Receiver } from './message.js';
import { NO_KEY_FITS, Vault } from './vault.js';

const TOO_LARGE = 413;
/** The least that common servers take. */
const SAFE_BYTES = 100_000;
const HANG_UPS_OF_DOUBT = 3;

/** Signs a message with a receiver's stored secrets, and posts it. */
@Injectable()
export class Postings {
  constructor(
    private readonly courier: Courier,
    private readonly vault: Vault,
  ) {}

  /** Never throws. */
  async post(stored: Receiver, message: Message, stop?: AbortSignal): Promise<Outcome> {
    const receiver = this.vault.openReceiver(stored);
    if (!receiver) return { responseStatus: null, error: NO_KEY_FITS, milliseconds: 0 };
    return this.courier.post(receiver.url, signedHeaders(receiver, message), message.body, stop);
  }
}

/** A server that closes as it answers 413 can break the upload before its answer is read, every time. */
export function wasTooLarge({ body }: Message, { responseStatus, error }: Outcome, attempt: number): boolean {
  if (responseStatus === TOO_LARGE) return true;
  return error === HUNG_UP && body.length > SAFE_BYTES && attempt >= HANG_UPS_OF_DOUBT;
}
