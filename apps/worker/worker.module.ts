import { Module } from '@nestjs/common';
import { BacktestHistory } from '#dispatch/backtests/backtest-history.js';
import { DispatchModule } from '#dispatch/dispatch.module.js';
import { WebhooksModule } from '#webhooks/webhooks.module.js';
import { BacktestProcessor } from './backtest-processor.js';
import { ClockJob } from './clock-job.js';
import { MorningJob } from './morning-job.js';
import { ReleaseJob } from './release-job.js';
import { RunProcessor } from './run-processor.js';
import { Worker } from './worker.js';

@Module({
  imports: [DispatchModule, WebhooksModule],
  providers: [Worker, RunProcessor, BacktestProcessor, BacktestHistory, MorningJob, ReleaseJob, ClockJob],
})
export class WorkerModule {}
