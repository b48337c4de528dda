import { z } from 'zod';
import { InputError, type InputIssue } from './input-error.js';
import { LIMITS } from './limits.js';
import { dateSchema, idSchema } from './values.js';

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

const shapeSchema = z.enum(['long', 'columnPerConsumer', 'columnPerDate']);
const optionTextSchema = z.string().min(1).max(LIMITS.textLength);

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

/** A choice may be appended to the query that was refused, so of an option that is repeated the last counts. */
function option<Schema extends z.ZodType>(
  schema: Schema,
  description: string,
  join: (values: unknown[]) => unknown = (values) => values.at(-1),
): z.ZodOptional<z.ZodPreprocess<Schema>> {
  return z
    .preprocess((value) => join(listOf(value)), schema)
    .optional()
    .describe(description);
}

/** Settles what a table leaves open. Every value is text, so that it fits a query string or a flag. */
export const tableOptionsSchema = z.strictObject({
  encoding: option(encodingSchema, 'The encoding of a text file that has no byte-order mark.'),
  delimiter: option(delimiterSchema, 'What separates the cells of a text file.'),
  sheet: option(z.string().min(1).max(LIMITS.idLength), "A sheet's name, or its number from 1."),
  headerRow: option(
    z.string().regex(/^\d{1,4}$/, 'Give a row number, or 0 if there is no header.'),
    "The number of the header's row, or 0 if there is none.",
  ),
  shape: option(
    shapeSchema,
    'History and bookings: a row for each figure, or a column for each consumer or date.',
  ),
  decimal: option(decimalSchema, 'The decimal mark: 1,250 is 1250 with point, and 1.25 with comma.'),
  dateOrder: option(dateOrderSchema, 'The order of day, month and year in a date such as 03/04/2026.'),
  columns: option(
    optionTextSchema,
    'Your own headers, such as "depot:Home yard,weight:Rank", or letters, such as "demand:$C".',
    (values) => (values.length > 1 ? values.join() : values[0]),
  ),
  countRows: option(
    z.enum(['true', 'false']),
    'Each row is one unit of demand. No quantity column is looked for.',
  ),
  skip: option(
    z.array(optionTextSchema.regex(/.:/s, 'Give HEADER:VALUE, such as "Status:Quote|No show".')).max(100),
    'Leaves out the rows with one of some values in a column, as in "Status:Quote|No show". It may be repeated.',
    (values) => values,
  ),
  badRows: option(
    z.enum(['refuse', 'skip']),
    'Requests, history and bookings: `skip` reads the rest, and lists each row that is left out. Default: refuse.',
  ),
  unknownConsumers: option(
    z.enum(['refuse', 'skip', 'add']),
    'What to do with a consumer that the fleet lacks. Requests cannot add it. Default: refuse.',
  ),
  duplicates: option(
    z.enum(['refuse', 'sum']),
    "What to do with a consumer's second figure for a day. Default: refuse.",
  ),
  repeatedOrders: option(
    z.enum(['last', 'sum']),
    'Which of the rows that repeat an order to read. Default: all, with a warning.',
  ),
  defaultDepot: option(idSchema, 'For a consumer: the depot, where the table gives none.'),
  defaultWeight: option(figureTextSchema, 'For a consumer: the weight, where the table gives none.'),
  defaultDirectRate: option(figureTextSchema, 'For a consumer: the direct rate, where the table gives none.'),
  defaultReserveRate: option(
    figureTextSchema,
    'For a consumer: the reserve rate, where the table gives none.',
  ),
  layout: option(
    idSchema,
    "A saved layout, whose options the others override, or `none`. Default: one that has the file's headers.",
  ),
});

/** For a table of many dates. */
export const datedOptionsSchema = tableOptionsSchema.extend({
  from: option(dateSchema, 'Rows of earlier dates are left out.'),
  to: option(dateSchema, 'Rows of later dates are left out.'),
  replace: option(
    z.enum(['figures', 'dates', 'nothing']),
    'What gives way: the figures that the file names, all that is stored for its span of dates, or nothing.',
  ),
});

export const historyOptionsSchema = datedOptionsSchema.extend({
  leftOut: option(
    z.enum(['restore', 'keep']),
    'Whether dates that were left out come back with the file, or are kept out. Default: restore, with a warning.',
  ),
});
export type TableOptions = z.infer<typeof historyOptionsSchema> & { dryRun?: 'true' | 'false' | undefined };

export const tableChoiceSchema = z.strictObject({
  label: z.string(),
  options: z.string().describe('A query string: the options that were sent, with this choice made.'),
});
export type TableChoice = z.infer<typeof tableChoiceSchema>;

const columnSchema = z.strictObject({
  column: z.string().describe('Its letters, as a spreadsheet shows them.'),
  header: z.string(),
});

/** The top of a table, for a person to confirm or change what each column means. */
export const tableSampleSchema = z.strictObject({
  headerRow: z.int().nullable(),
  columns: z
    .array(
      columnSchema.extend({
        role: z.string().optional(),
        name: z.string().describe('What to call it in the options `columns` and `skip`.'),
      }),
    )
    .describe('The first 200.'),
  rows: z.array(z.strictObject({ row: z.int(), cells: z.array(z.string()) })),
  roles: z.array(z.string()).describe('Those that a column of this table can have.'),
  headers: z.array(z.string()).describe('By which a layout would know the next file.'),
  layout: z.string().optional().describe('The saved layout that was used.'),
  options: z.string().describe("Those in force, the layout's included, as a query string."),
  confirmed: z.string().describe('The same, with all that was guessed stated: what to save as a layout.'),
});
export type TableSample = z.infer<typeof tableSampleSchema>;

const SKIP_REASONS = [
  'aboveHeader',
  'repeatedHeader',
  'total',
  'note',
  'noFigure',
  'unknownConsumer',
  'skipped',
  'bad',
  'repeatedOrder',
  'otherDate',
] as const;

/** What was understood of a table. */
export const tableReadingSchema = z.strictObject({
  format: z.enum(['csv', 'xlsx']).describe('`csv` is any delimited text, pasted cells included.'),
  encoding: encodingSchema.optional(),
  delimiter: delimiterSchema.optional(),
  sheet: z.string().optional(),
  layout: shapeSchema.optional().describe('The shape of a history or of bookings.'),
  decimal: decimalSchema.optional().describe('Given where a number could be read in two ways.'),
  dateOrder: dateOrderSchema.optional().describe('Given where dates do not begin with a four-digit year.'),
  headerRow: z.int().nullable(),
  columns: z.array(columnSchema.extend({ role: z.string() })).describe('The columns used, and as what.'),
  ignoredColumns: z.array(columnSchema),
  rowsRead: z.int(),
  skippedRows: z
    .array(
      z.strictObject({
        reason: z.enum(SKIP_REASONS),
        count: z.int(),
        rows: z.array(z.int()).describe('The first 20.'),
      }),
    )
    .describe('Rows that hold something but were not read.'),
  badRows: z
    .array(z.strictObject({ row: z.int(), column: z.string(), value: z.string(), message: z.string() }))
    .optional()
    .describe('The first 10,000 left out by `badRows=skip`, each with its cause.'),
  skippedConsumers: z.array(z.string()).describe('The first 1,000 left out by `unknownConsumers=skip`.'),
  assumptions: z.array(z.string()).describe('What the table did not say, and what was taken for it.'),
  warnings: z
    .array(z.string())
    .describe('Doubts about what was read, each with its cell and what settles it.'),
  choices: z
    .array(
      tableChoiceSchema.extend({ warning: z.int().describe('The index of the warning that it settles.') }),
    )
    .optional(),
  unfinishedFrom: z
    .string()
    .optional()
    .describe('Of a history: from this date on its orders seem not to be all in, and may be bookings.'),
  sample: tableSampleSchema.optional().describe('Given in a dry run.'),
});
export type TableReading = z.infer<typeof tableReadingSchema>;

/** A table that cannot be read as it is, with the options that would settle that. */
export class TableRefusal extends InputError {
  constructor(
    issues: InputIssue | InputIssue[],
    readonly choices: TableChoice[] = [],
    readonly sample?: TableSample,
    unlisted?: number,
  ) {
    super(issues, unlisted);
  }
}
