import type { Cell } from '../sheet.js';
import { keysOf, keyWithoutUnit } from './headers.js';

const KINDS_OF_CONSUMER = ['consumer', 'customer', 'client', 'site', 'store', 'destination'];
const ofConsumer = (suffixes: string[]): string[] =>
  KINDS_OF_CONSUMER.flatMap((kind) => suffixes.map((suffix) => kind + suffix));

const CONSUMER_ID = [
  ...ofConsumer(['id', 'code', 'no', 'number']),
  ...keysOf('Kundennummer, Kunden-Nr, Kunden-ID, код потребителя, код клиента'),
];
const CONSUMER = keysOf(
  'consumer, consumers, customer, client, Kunde, Verbraucher, cliente, потребитель, клиент',
);
const PLACE = keysOf('site, store, destination, recipient, location, Empfänger, получатель, пункт');
const ID = keysOf('id, code, код');
const NAME = [
  ...ofConsumer(['name']),
  ...keysOf('name, nom, nombre, Bezeichnung, название, наименование, имя'),
];
const REQUEST = keysOf('request, requests, requested, Anforderung, заявка, заявки, запрос');
const DEMAND = keysOf('demand, Bedarf, Nachfrage, demande, demanda, спрос, потребность');
const ORDER = keysOf('order, orders, ordered, Bestellung, заказ');
const QUANTITY = keysOf('quantity, qty, volume, Menge, quantité, cantidad, количество, кол-во, объём');
const AMOUNT = keysOf('amount, units, count, value, Anzahl');

export const SYNONYMS = {
  /** In a consumer table. */
  id: [CONSUMER_ID, ID, CONSUMER, PLACE, NAME],
  name: [NAME, CONSUMER],
  depot: [
    keysOf('depot id, depot code'),
    keysOf('depot, depot name, depósito, депо'),
    keysOf('hub, base, garage, warehouse, Lager, база, автобаза, склад'),
  ],
  weight: [
    keysOf('weight, Gewicht, Gewichtung, poids, peso, вес'),
    keysOf('priority, importance, penalty, Priorität, приоритет, важность'),
  ],
  directRate: [
    keysOf('direct rate, rate direct, morning rate, Direktrate, прямая норма'),
    keysOf('direct, direct capacity, direct load, direkt, rate, норма, производительность'),
  ],
  reserveRate: [
    keysOf('reserve rate, rate reserve, late rate, резервная норма'),
    keysOf('reserve, reserve capacity, reserve load, резерв'),
  ],
  /** In requests and history, where a bare `id` may only number the rows. */
  consumer: [CONSUMER_ID, CONSUMER, PLACE, ID, NAME],
  date: [
    keysOf('date, Datum, fecha, дата'),
    keysOf('delivery date, order date, request date, timestamp'),
    keysOf('day, Tag, jour, data, день'),
  ],
  time: [keysOf('time, order time, time of day, Uhrzeit, Zeit, heure, hora, время')],
  request: [REQUEST, DEMAND, QUANTITY, ORDER, AMOUNT],
  demand: [DEMAND, REQUEST, QUANTITY, ORDER, AMOUNT],
};

const TOTAL =
  'totals?|sub-?total|grand total|sum|summe|gesamt|gesamtsumme|gesamtergebnis|insgesamt|итого?|общий итог|всего|сумма';
const TOTAL_ALONE = new RegExp(`^(${TOTAL}|average)\\s?[:.]?$`, 'i');
const TOTAL_OF = new RegExp(`^(${TOTAL})[\\s:]|\\s(${TOTAL}):?$`, 'i');
const LONGEST_LABEL = 250;

export function isTotal(cell: Cell): boolean {
  return typeof cell === 'string' && TOTAL_ALONE.test(cell);
}

/** Also `North total`. That could be a firm's name, so it counts only where the rest of the row agrees. */
export function mentionsTotal(cell: Cell): boolean {
  return isTotal(cell) || (typeof cell === 'string' && cell.length < LONGEST_LABEL && TOTAL_OF.test(cell));
}

const SIDE_COLUMNS = new Set(
  keysOf(
    'no, nr, №, row, index, day, weekday, day of week, week, month, quarter, year, note, notes, comment, comments, ' +
      'remarks, total demand, daily total, day total, Wochentag, KW, Monat, Jahr, неделя, месяц, год, примечание',
  ),
);

/** Whether a header, among those of consumers, is plainly not one. */
export function isSideColumn(cell: Cell): boolean {
  const key = keyWithoutUnit(cell);
  return cell === '#' || SIDE_COLUMNS.has(key) || isTotal(key);
}
