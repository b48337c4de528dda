import type { IQueueBackend, Queue, Worker, WorkerOptions } from 'bullmq';

/** The only queue with a job scheduler. */
export const SCHEDULED_QUEUE = 'mornings';

export interface JobData {
  id: string;
}
export type AnyQueue = Queue<JobData, void, string, JobData, void, string, IQueueBackend, unknown>;
export type AnyWorker = Worker<JobData, void, string, IQueueBackend, never, unknown>;

/** Where BullMQ keeps its jobs. */
export interface QueueBackend {
  /** Throws, with the cure, if the queue can never work as it is set up. An outage is no such case. */
  check(): Promise<void>;
  /** Must have succeeded once before a queue or a worker is made. */
  prepare(): Promise<void>;
  queue(name: string): AnyQueue;
  worker(
    name: string,
    process: (job: { data: JobData }) => Promise<void>,
    options: Omit<WorkerOptions, 'connection'>,
  ): AnyWorker;
  /** Throws unless the queue would take a job now. */
  probe(queue: AnyQueue): Promise<void>;
  /** Frees the id of a job that is stored but on no list. It must spare a job that a worker takes meanwhile. */
  clearStranded(queue: AnyQueue, jobId: string): Promise<void>;
  close(): void;
}
