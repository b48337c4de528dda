import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

/** What this process has done, for Prometheus. No label holds a user's text, since /metrics needs no key. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  readonly requests = new Histogram({
    name: 'holdback_http_request_duration_seconds',
    help: 'Commands and reads, by route and status.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.registry],
  });

  readonly runs = new Histogram({
    name: 'holdback_run_duration_seconds',
    help: 'Runs that this worker has ended, from claim to end.',
    labelNames: ['status'],
    buckets: [0.05, 0.25, 1, 5, 15, 60, 300, 3600],
    registers: [this.registry],
  });

  readonly openStreams = new Gauge({
    name: 'holdback_streams_open',
    help: 'Streams, exports and waits that are open on this node.',
    registers: [this.registry],
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }
}
