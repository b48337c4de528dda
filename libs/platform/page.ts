import { LessThan, MoreThan, type EntityManager, type EntitySchema, type FindManyOptions } from 'typeorm';
import type { Page, PositionPage } from '#documents/page.js';

/** A large fleet's rows are large, so a page also ends once it holds this much, as stored. */
const PAGE_BYTES = 4 * 1024 * 1024;

/** Makes a page from up to `limit + 1` rows; the extra one only shows that there are more. */
export function toPage<Item>(
  rows: Item[],
  limit: number,
  cursorOf: (item: Item) => string | number,
): Page<Item> {
  const items = rows.slice(0, limit);
  return { items, next: rows.length > limit ? String(cursorOf(items[limit - 1])) : null };
}

/** A page of the matching rows, in the order of their `number`. */
export async function findNumbered<Row extends { number: number }>(
  manager: EntityManager,
  entity: EntitySchema<Row>,
  matching: Partial<Row>,
  { after, limit, order }: PositionPage,
): Promise<Page<Row>> {
  const beyond = order === 'desc' ? LessThan : MoreThan;
  const where = { ...matching, ...(after !== undefined && { number: beyond(after) }) };
  const rows = await manager.find(entity, {
    where,
    order: { number: order },
    take: limit + 1,
  } as FindManyOptions<Row>);
  return toPage(rows, limit, ({ number }) => number);
}

/** SQL conditions, each with the value for its `?`. One whose value is undefined is left out. */
export type Conditions = Record<string, unknown>;

export interface PageQuery {
  table: string;
  /** The unique column that orders the rows. */
  cursor: string;
  columns: string[];
  /** The column whose size may cut the page short. */
  bulkyColumn: string;
  conditions: Conditions;
  descending?: boolean;
  after?: string | number;
  limit: number;
}

export function whereOf(conditions: Conditions): { where: string; parameters: unknown[] } {
  const parameters: unknown[] = [];
  const clauses = Object.entries(conditions)
    .filter(([, value]) => value !== undefined)
    .map(([sql, value]) => sql.replace('?', () => `$${parameters.push(value)}`));
  return { where: clauses.join(' AND '), parameters };
}

/** Reads a page that is bounded both in rows and in bytes. */
export async function readPage<Row>(manager: EntityManager, query: PageQuery): Promise<Page<Row>> {
  const { table, cursor, columns, bulkyColumn, descending, limit } = query;
  const order = `${cursor} ${descending ? 'DESC' : 'ASC'}`;
  const { where, parameters } = whereOf({
    ...query.conditions,
    [`${cursor} ${descending ? '<' : '>'} ?`]: query.after,
  });
  const rows = await manager.query<(Row & { cursor: string | number; more: boolean })[]>(
    `SELECT ${columns.join(', ')}, ${cursor} AS cursor, more FROM (
       SELECT *, sum(bytes) OVER (ORDER BY ${order}) - bytes AS bytes_before,
              lead(true, 1, false) OVER (ORDER BY ${order}) AS more
       FROM (SELECT *, coalesce(pg_column_size(${bulkyColumn}), 0) AS bytes FROM ${table}
             WHERE ${where} ORDER BY ${order} LIMIT ${limit + 1}) candidates
     ) sized WHERE bytes_before < ${PAGE_BYTES} ORDER BY ${order} LIMIT ${limit}`,
    parameters,
  );
  const last = rows.at(-1);
  return { items: rows, next: last?.more ? String(last.cursor) : null };
}

export function mapPage<From, To>({ items, next }: Page<From>, convert: (item: From) => To): Page<To> {
  return { items: items.map(convert), next };
}
