import { Inject, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Metrics } from '#platform/metrics.js';
import { Refusal } from '#documents/refusal.js';
import { SETTINGS, type Settings } from '#platform/settings.js';

/** Counts the streams and waits that are open on this node. One key may have half of them, so that others still get in. */
@Injectable()
export class OpenRequests {
  count = 0;
  private readonly byKey = new Map<string, number>();

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly metrics: Metrics,
  ) {}

  /** Holds a place until the answer ends. */
  admit(reply: FastifyReply): void {
    const most = this.settings.HOLDBACK_OPEN_STREAMS;
    const keyId = reply.request.key.id;
    const own = this.byKey.get(keyId) ?? 0;
    if (own >= most / 2) throw tooMany('key', own);
    if (this.count >= most) throw tooMany('node', most);
    if (reply.raw.destroyed) return;
    this.add(keyId, 1);
    reply.raw.once('close', () => this.add(keyId, -1));
  }

  private add(keyId: string, change: number): void {
    const own = (this.byKey.get(keyId) ?? 0) + change;
    if (own === 0) this.byKey.delete(keyId);
    else this.byKey.set(keyId, own);
    this.count += change;
    this.metrics.openStreams.set(this.count);
  }
}

function tooMany(holder: string, count: number): Refusal {
  const reason = `This ${holder} already has ${count} streams and waits open.`;
  return new Refusal('over-limit', reason, 'Close some, or raise HOLDBACK_OPEN_STREAMS.');
}
