import { StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import { tableOptionsSchema } from '../../../libs/documents/table.js';
import {
  TABLE_MEDIA_TYPES,
  writeTable,
  type OutgoingTable,
  type TableFormat,
} from '../../../libs/tables/write-table.js';
import { dryRunShape } from './parameters.js';

export const TABLE_TYPES = ['text/csv', TABLE_MEDIA_TYPES.xlsx];

export const uploadQuerySchema = tableOptionsSchema.extend(dryRunShape);
export type UploadQuery = z.infer<typeof uploadQuerySchema>;

export const downloadQuerySchema = z.strictObject({ format: z.enum(['csv', 'xlsx']).default('csv') });
export type DownloadQuery = z.infer<typeof downloadQuerySchema>;

/** `name` goes into a header, so it is made of slugs and dates only. */
export async function download(
  table: OutgoingTable,
  name: string,
  format: TableFormat,
): Promise<StreamableFile> {
  return new StreamableFile(await writeTable(table, format), {
    type: TABLE_MEDIA_TYPES[format],
    disposition: `attachment; filename="${name}.${format}"`,
  });
}
