import { Injectable, StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import { datedOptionsSchema, tableOptionsSchema } from '#documents/table.js';
import type { HistorySheet } from '#table-threads/history-tasks.js';
import { TableThreads } from '#table-threads/table-threads.js';
import { TABLE_MEDIA_TYPES, type OutgoingTable, type TableFormat } from '#tables/write-table.js';
import { dryRunShape } from './parameters.js';

export const TABLE_TYPES = ['text/csv', TABLE_MEDIA_TYPES.xlsx];

export const uploadQuerySchema = tableOptionsSchema.extend(dryRunShape);
export type UploadQuery = z.infer<typeof uploadQuerySchema>;

/** For bookings, which also take `from`, `to` and `replace`. */
export const datedUploadQuerySchema = datedOptionsSchema.extend(dryRunShape);

export const downloadQuerySchema = z.strictObject({ format: z.enum(['csv', 'xlsx']).default('csv') });
export type DownloadQuery = z.infer<typeof downloadQuerySchema>;

@Injectable()
export class Downloads {
  constructor(private readonly threads: TableThreads) {}

  async of(table: OutgoingTable, name: string, format: TableFormat): Promise<StreamableFile> {
    return attachment(await this.threads.run('write', { table, format }), name, format);
  }

  async ofHistory(sheet: HistorySheet, name: string, format: TableFormat): Promise<StreamableFile> {
    return attachment(await this.threads.run('writeHistory', { sheet, format }), name, format);
  }
}

/** `name` goes into a header, so it is made of slugs and dates only. */
function attachment(bytes: Uint8Array, name: string, format: TableFormat): StreamableFile {
  return new StreamableFile(bytes, {
    type: TABLE_MEDIA_TYPES[format],
    disposition: `attachment; filename="${name}.${format}"`,
  });
}
