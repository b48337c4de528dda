// An export lists quotes, cancelled orders and credit notes among its orders.
import { isBlank, worthOf } from '../cells/figure-text.js';
import { headerWords } from '../layout/headers.js';
import { skipRules } from '../layout/skipped-rows.js';
import { choice } from '../options.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import { excerpt, type Remedy, type Table } from '../table.js';

const CANCELLED = 'cancel\\p{L}*|void(ed)?|deleted|storn\\p{L}*|annul\\p{L}*|anul\\p{L}*|отмен\\p{L}*';
const NO_ORDER = new RegExp(
  `(^| )(${CANCELLED}|rejected|declined|refunded|credit (note|memo)|gutschrift|no show)( |$)|` +
    '^(return(ed)?|refund|retoure|quote|quotation|quoted|draft|angebot|devis|avoir)$',
  'u',
);
/** Over a column that says yes, or when. */
const FLAG = new RegExp(`^(\\p{L}+ )?(${CANCELLED})( (at|on|date|flag))?$`, 'u');
const NO = /^(0|no?|f(alse)?|nein|non|нет|-)$/i;
const STATUS = /(^| )(status|stage|statut|estado|статус)$|^(doc|document|transaction) type$/;
/** Any other status is shown to the sender. */
const STANDS =
  /^(part\p{L}* |fully )?(open|new|ok|done|active|closed|complete|finish|deliver|ship|sent|dispatch|despatch|fulfil|unfulfil|confirm|accept|approv|book|plan|schedul|assign|in |process|pending|pick|load|paid|unpaid|invoice|order|sale|offen|geliefert|erledigt|livr)/u;
const CREDIT_NUMBER = /^(CN|CM|CRN|RMA)[-/ ]?(?=\d)/i;
const LONGEST_STATUS = 40;

export function warnOfNoOrders(table: Table, rows: Row[], figure: number): void {
  const settled = skipRules(table).map(({ column }) => column);
  for (let column = 0; column < table.width; column++) {
    if (table.uses(column) && table.roles.get(column) !== 'order' && table.roles.get(column) !== 'note')
      continue;
    const valueToSkip = judgeOf(headerWords(table.headerOf(column)), settled.includes(column));
    const remedies = new Map<Cell, Remedy | undefined>();
    for (const row of rows) {
      const cell = cellAt(row, column);
      if (cell === '') continue;
      // Only a column of few values is worth remembering.
      const remedy = remedies.has(cell)
        ? remedies.get(cell)
        : remedyFor(table, column, valueToSkip(textOf(cell)));
      if (remedies.size < 1_000) remedies.set(cell, remedy);
      if (remedy && worthOf(cellAt(row, figure), 'point') > 0 && !table.faults.isLeftOut(row.number))
        table.warn(row, column, 'This row is counted as demand all the same.', remedy, `no order ${column}`);
    }
  }
}

/** For a cell that says that its row is no order: what the option `skip` should name. */
function judgeOf(header: string, isSettled: boolean): (text: string) => string | undefined {
  if (FLAG.test(header))
    return (text) => (isBlank(text) || NO.test(text) ? undefined : /\d.*\d/.test(text) ? '*' : text);
  const isStatus = STATUS.test(header) && !isSettled;
  return (text) => {
    if (CREDIT_NUMBER.test(text)) return `${CREDIT_NUMBER.exec(text)?.[0]}*`;
    if (text.length > LONGEST_STATUS || /\d/.test(text)) return undefined;
    const words = headerWords(text);
    return NO_ORDER.test(words) || (isStatus && !isBlank(text) && !STANDS.test(words)) ? text : undefined;
  };
}

function remedyFor(table: Table, column: number, value: string | undefined): Remedy | undefined {
  if (value === undefined) return undefined;
  const rule = `${table.nameOf(column)}:${excerpt(value).replace(/\|.*/s, '*')}`;
  const which = value === '*' ? 'is filled in' : `is "${excerpt(value)}"`;
  return {
    words: `If it is no order, leave such rows out with the option skip=${rule}.`,
    choices: [
      choice(`Leave out rows where ${table.headerOf(column) || table.nameOf(column)} ${which}`, {
        skip: [rule],
      }),
    ],
  };
}
