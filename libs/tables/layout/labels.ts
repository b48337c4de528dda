// What a report writes among its data.
import type { Cell } from '../sheet.js';
import { keysOf, keyWithoutUnit } from './headers.js';

const TOTAL = (
  'totals?, sub[- ]?totals?, grand totals?, sum, summe, zwischensumme, gesamt, gesamtsumme, (gesamt)?ergebnis, insgesamt, ' +
  'total général, sous-total, total general, total geral, totale( complessivo)?, (eind|sub)?totaal, razem, suma, celkem, ' +
  'summa, totalt, toplam, итого?, общий итог, всего, сумма, 合計, 合计, 総計, 总计, 小計, 小计'
).replaceAll(', ', '|');
const TOTAL_ALONE = new RegExp(`^[*\\s]*(${TOTAL}|overall|all customers)[\\s:.*]*(\\(.*\\))?$`, 'i');
const TOTAL_OF = new RegExp(`^(${TOTAL})[\\s:-]+((for|of) )?|[\\s-]+(${TOTAL}):?$`, 'i');
const STATISTIC = /^(average|avg|mean|median|min|max|minimum|maximum|durchschnitt|mittelwert)\s?[:.]?$/i;
const DITTO =
  /^(["“”„〃]|''|,,|[-–—] ?("|''|\/\/|„|«|»|〃) ?[-–—]|ditto|dito|dto\.?|do\.|idem|(same )?as above|то же)$/i;
const LONGEST_LABEL = 250;

const isLabel = (cell: Cell): cell is string => typeof cell === 'string' && cell.length < LONGEST_LABEL;

export function isTotal(cell: Cell): boolean {
  return isLabel(cell) && TOTAL_ALONE.test(cell);
}

/** A total, an average or the like. */
export function isSummary(cell: Cell): boolean {
  return isTotal(cell) || (isLabel(cell) && STATISTIC.test(cell));
}

/** Also `North total`. That could be a firm's name, so it counts only where the rest of the row agrees. */
export function mentionsTotal(cell: Cell): boolean {
  return isSummary(cell) || (isLabel(cell) && TOTAL_OF.test(cell));
}

/** The `North` of `North total`. */
export function whatIsTotalled(cell: Cell): string {
  return isLabel(cell) ? cell.replace(TOTAL_OF, '') : '';
}

export function isDitto(cell: Cell): boolean {
  return isLabel(cell) && DITTO.test(cell);
}

const SIDE_COLUMNS = new Set(
  keysOf(
    'no, nr, №, id, row, index, day, weekday, day of week, week, week no, month, quarter, year, time, note, notes, comment, ' +
      'comments, remarks, total demand, total qty, daily total, day total, Wochentag, KW, Monat, Jahr, неделя, месяц, год, примечание',
  ),
);

/** Whether a header, among those of consumers, is plainly not one. */
export function isSideColumn(cell: Cell): boolean {
  const key = keyWithoutUnit(cell);
  return cell === '#' || SIDE_COLUMNS.has(key) || isSummary(key) || isSummary(cell);
}
