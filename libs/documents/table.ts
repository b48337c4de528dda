import { z } from 'zod';
import { LIMITS } from './limits.js';
import { idSchema } from './values.js';

export const TABLE_ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'koi8-r',
  'cp866',
  'macintosh',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
] as const;

const encodingSchema = z.enum(TABLE_ENCODINGS);
const delimiterSchema = z.enum(['comma', 'semicolon', 'tab', 'pipe']);
const decimalSchema = z.enum(['point', 'comma']);
const dateOrderSchema = z.enum(['dmy', 'mdy', 'ymd']);
const figureTextSchema = z.string().regex(/^\d{1,12}(\.\d{1,12})?$/, 'Give a plain number, such as 2.5.');

export type TableEncoding = z.infer<typeof encodingSchema>;
export type TableDelimiter = z.infer<typeof delimiterSchema>;
export type DecimalMark = z.infer<typeof decimalSchema>;
export type DateOrder = z.infer<typeof dateOrderSchema>;

/** Settles what a table leaves open. Every value is text, so that it fits a query string or a flag. */
export const tableOptionsSchema = z.strictObject({
  encoding: encodingSchema.optional().describe('The encoding of a text file that has no byte-order mark.'),
  delimiter: delimiterSchema.optional().describe('What separates the cells of a text file.'),
  sheet: z.string().min(1).max(LIMITS.idLength).optional().describe("A sheet's name, or its number from 1."),
  decimal: decimalSchema
    .optional()
    .describe('The decimal mark: 1,250 is 1250 with point, and 1.25 with comma.'),
  dateOrder: dateOrderSchema
    .optional()
    .describe('The order of day, month and year in a date such as 03/04/2026.'),
  columns: z
    .string()
    .min(1)
    .max(LIMITS.textLength)
    .optional()
    .describe('Your own headers, such as "depot:Home yard,weight:Rank".'),
  unknownConsumers: z
    .enum(['refuse', 'skip', 'add'])
    .optional()
    .describe(
      'Requests and history: what to do with a consumer that the fleet lacks. Only a history can add it. Default: refuse.',
    ),
  duplicates: z
    .enum(['refuse', 'sum'])
    .optional()
    .describe("Requests and history: what to do with a consumer's second figure for a day. Default: refuse."),
  defaultDepot: idSchema.optional().describe('For a consumer: the depot, where the table gives none.'),
  defaultWeight: figureTextSchema
    .optional()
    .describe('For a consumer: the weight, where the table gives none.'),
  defaultDirectRate: figureTextSchema
    .optional()
    .describe('For a consumer: the direct rate, where the table gives none.'),
  defaultReserveRate: figureTextSchema
    .optional()
    .describe('For a consumer: the reserve rate, where the table gives none.'),
});
export type TableOptions = z.infer<typeof tableOptionsSchema>;

const columnSchema = z.strictObject({
  column: z.string().describe('Its letters, as a spreadsheet shows them.'),
  header: z.string(),
});

/** What was understood of a table. */
export const tableReadingSchema = z.strictObject({
  format: z.enum(['csv', 'xlsx']).describe('`csv` is any delimited text, pasted cells included.'),
  encoding: encodingSchema.optional(),
  delimiter: delimiterSchema.optional(),
  sheet: z.string().optional(),
  layout: z.enum(['long', 'columnPerConsumer', 'columnPerDate']).optional().describe('Of a history.'),
  decimal: decimalSchema.optional().describe('Given where a number could be read in two ways.'),
  dateOrder: dateOrderSchema.optional().describe('Given where dates do not begin with a four-digit year.'),
  headerRow: z.int().nullable(),
  columns: z.array(columnSchema.extend({ role: z.string() })).describe('The columns used, and as what.'),
  ignoredColumns: z.array(columnSchema),
  rowsRead: z.int(),
  skippedRows: z
    .array(
      z.strictObject({
        reason: z.enum(['aboveHeader', 'repeatedHeader', 'total', 'note', 'noFigure', 'unknownConsumer']),
        count: z.int(),
        rows: z.array(z.int()).describe('The first 20.'),
      }),
    )
    .describe('Rows that hold something but were not read.'),
  skippedConsumers: z.array(z.string()).describe('The first 1,000 left out by `unknownConsumers=skip`.'),
  assumptions: z.array(z.string()).describe('What the table did not say, and what was taken for it.'),
  warnings: z
    .array(z.string())
    .describe('Doubts about what was read, each with its cell and what settles it.'),
});
export type TableReading = z.infer<typeof tableReadingSchema>;
