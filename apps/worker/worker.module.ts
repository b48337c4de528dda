import { Module } from '@nestjs/common';
import { DispatchModule } from '../../libs/dispatch/dispatch.module.js';
import { BacktestProcessor } from './backtest-processor.js';
import { MorningJob } from './morning-job.js';
import { RunProcessor } from './run-processor.js';
import { Worker } from './worker.js';

@Module({ imports: [DispatchModule], providers: [Worker, RunProcessor, BacktestProcessor, MorningJob] })
export class WorkerModule {}
