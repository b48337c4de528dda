// The headers that name each role. `weigh-columns.ts` says what the strengths mean.
import { unitIn } from '../cells/units.js';
import { BY_CELLS, keysOf, type Term } from './headers.js';

const KINDS_OF_CONSUMER = (
  'consumer, customer, client, site, store, destination, cust, account, ship to, deliver to, shop, outlet, branch, ' +
  'location, recipient, consignee, station'
).split(', ');
const ofConsumer = (suffixes: string[]): string[] =>
  KINDS_OF_CONSUMER.flatMap((kind) => keysOf(suffixes.map((suffix) => kind + suffix).join()));
const ID_SUFFIXES = ['id', 'code', 'no', 'number'];

/** The first six kinds are the surer. */
const CONSUMER_ID = [
  ...ofConsumer(ID_SUFFIXES).slice(0, 6 * ID_SUFFIXES.length),
  ...keysOf('Kundennummer, Kunden-Nr, Kunden-ID, код потребителя, код клиента'),
];
const OTHER_CONSUMER_ID = [
  ...ofConsumer([...ID_SUFFIXES, 'nr', 'num']),
  ...keysOf('Kd-Nr, code client, n° client, código cliente, codice cliente, klantnummer, kod klienta'),
];
const CONSUMER = keysOf(
  'consumer, consumers, customer, client, Kunde, Verbraucher, cliente, потребитель, клиент',
);
const PLACE = keysOf('site, store, destination, recipient, location, Empfänger, получатель, пункт');
const OTHER_CONSUMER = [
  ...ofConsumer(['']),
  ...keysOf(
    'customers, sold to, ship-to party, buyer, company, row labels, Zeilenbeschriftungen, étiquettes de lignes, ' +
      'etiquetas de fila, названия строк, Filiale, Warenempfänger, magasin, destinataire, tienda, klant, klient, ' +
      'odbiorca, kontrahent, zákazník, odběratel, kund, asiakas, müşteri, vevő, контрагент, покупатель, 客户, 顧客, 得意先',
  ),
];
const ID = keysOf('id, code, код');
const NAME = [
  ...ofConsumer(['name']),
  ...keysOf('name, nom, nombre, Bezeichnung, название, наименование, имя'),
];
const OTHER_NAME = keysOf('Kundenname, company name, nom du client, naam, nome, nazwa');

const REQUEST = keysOf('request, requests, requested, Anforderung, заявка, заявки, запрос');
const DEMAND = keysOf('demand, Bedarf, Nachfrage, demande, demanda, спрос, потребность');
const QUANTITY = keysOf('quantity, qty, Menge, quantité, cantidad, количество, кол-во');

// These are tried on a header's words, which are in lower case and have no accents.
const anyOf = (words: string): RegExp => new RegExp(`(^| )(${words.replaceAll(' ', '|')})( |$)`, 'u');
const QUANTITY_WORD = anyOf(
  'quantity quantities qty qte volume demand requests? requested \\p{L}*menge bedarf quantite cantidad quantita quantidade ' +
    'aantal hoeveelheid ilosc mnozstvi antal maara miktar mennyiseg количество 数量',
);
const ASKED = anyOf('order ordered requested required demand bestell\\p{L}* commandee pedida');
const SERVED = anyOf(
  'delivered shipped sent served picked invoiced weight gewicht liefermenge geliefert livree',
);
const NOT_ASKED = anyOf(
  'returned cancelled unmet short open remaining forecast planned usual average avg min max last previous stock hand count.of',
);
const DATE_WORD = anyOf('date \\p{L}*datum \\p{L}*termin fecha data dato дата paivamaara tarih 日期 日付');
/** Of the moment at which a vehicle is needed. */
export const SERVICE_WORD = anyOf(
  'pickup pick.up collection loading delivery deliver ship dispatch despatch due required needed appt appointment ' +
    'service trip travel departure start scheduled eta liefer\\p{L}* abhol\\p{L}* livraison entrega',
);
const PLACED = anyOf(
  'order ordered booked booking created creation placed entered received bestell\\p{L}* auftrags\\p{L}* commande pedido',
);
export const BOOKKEEPING = anyOf(
  'created creation modified updated changed entered entry invoice printed print export exported report paid payment ' +
    'posting last expiry rechnungsdatum',
);
export const MONEY_WORD = anyOf(
  'price prices cost costs revenue sales value net gross vat tax fee charge \\p{L}*preis betrag umsatz \\p{L}*wert prix ' +
    'montant precio importe prezzo цена стоимость',
);
/** Of a column whose numbers count nothing. */
export const NO_QUANTITY = anyOf(
  'id (?<!^)no(?!.of) no$ nr ref reference code number(?!.of) \\p{L}*nummer line row index phone tel zip postcode plz sku ' +
    'invoice po date time day week month year status type priority rate per percent size lat lon depot route direct sent unmet',
);
const ABOUT_A_CONSUMER = anyOf(
  'type group address phone email city postcode po order orders note notes ref reference contact report total count',
);

const isQuantity = (words: string): boolean => !MONEY_WORD.test(words) && !NO_QUANTITY.test(words);
const saysQuantity = (words: string): boolean => QUANTITY_WORD.test(words) && isQuantity(words);
/** As `Line item quantity` and `Sales qty`, whose first word would otherwise rule them out. */
const saysLineQuantity = (words: string): boolean =>
  saysQuantity(/^(?:order )?(?:line|sales|net) (.*(?:qty|quantity).*)/.exec(words)?.[1] ?? '');
const VEHICLE_WORD = anyOf(
  'wagons waggons trucks lorries trailers vans cars vehicles trips drops deliveries',
);
const ORDER_NUMBER =
  /^(sales )?(order|booking|load|trip|job|request|shipment|consignment|ticket|invoice|document|so)( (no|nr|num|number|id|ref|reference))?$|^(ref|reference|(auftrags?|bestell|beleg) ?(nr|nummer)?)$/;
const saysUnit = (words: string): boolean =>
  isQuantity(words) && (unitIn(words)?.kind ?? 'money') !== 'money';
const CONSUMER_WORD = anyOf('consumer customer client cust cliente kunde klant klient');

const isMoment = (words: string): boolean =>
  DATE_WORD.test(words) ||
  /(^| )(at|on|time|timestamp|datetime|appt|appointment|utc|day|am|\p{L}+ed|eta)$|^(pick ?up|collection|loading|dispatch|departure|start|abholung)$|(required|needed|deliver|ship) by$/u.test(
    words,
  );

function figureTerms(first: string[], second: string[]): Term[] {
  return [
    { strength: 60, keys: first },
    { strength: 55, keys: second },
    { strength: 50, keys: QUANTITY },
    { strength: 44, keys: keysOf('volume, объём') },
    {
      strength: 25,
      test: (words) => (saysQuantity(words) || saysUnit(words)) && NOT_ASKED.test(words),
      hint: 'mayBeOther',
    },
    { strength: 25, test: (words) => (saysQuantity(words) || saysUnit(words)) && SERVED.test(words) },
    { strength: 48, test: (words) => saysQuantity(words) && ASKED.test(words) },
    { strength: 44, test: saysQuantity },
    { strength: 39, test: saysLineQuantity, hint: 'mayBePart' },
    { strength: 26, test: (words) => VEHICLE_WORD.test(words) && isQuantity(words) },
    // In the singular, these usually name a thing and do not count it.
    {
      strength: BY_CELLS,
      keys: keysOf('item, unit, case, box, pallet, pack, package, parcel, container, load, x, st'),
    },
    { strength: 40, keys: keysOf('units, Anzahl') },
    { strength: 40, test: saysUnit },
    { strength: 40, keys: keysOf('orders, ordered, required, needed, bestellt') },
    { strength: 30, keys: keysOf('order, Bestellung, заказ, commande, pedido'), hint: 'mayBeNumber' },
    { strength: 28, keys: keysOf('amount, count, value, sum of amount'), hint: 'mayBeMoney' },
  ];
}

export const SYNONYMS = {
  /** In a consumer table. */
  id: [
    { strength: 60, keys: CONSUMER_ID },
    { strength: 56, keys: ID },
    { strength: 52, keys: CONSUMER },
    { strength: 48, keys: PLACE },
    { strength: 47, keys: OTHER_CONSUMER_ID },
    { strength: 44, keys: NAME },
    { strength: 40, keys: [...OTHER_CONSUMER, ...OTHER_NAME] },
  ],
  name: [
    { strength: 60, keys: NAME },
    { strength: 50, keys: [...CONSUMER, ...OTHER_NAME] },
  ],
  depot: [
    { strength: 60, keys: keysOf('depot id, depot code') },
    { strength: 55, keys: keysOf('depot, depot name, depósito, депо') },
    { strength: 50, keys: keysOf('hub, base, garage, warehouse, Lager, база, автобаза, склад') },
    {
      strength: 45,
      keys: keysOf(
        'dc, distribution centre, distribution center, ship from, plant, entrepôt, almacén, magazyn',
      ),
    },
    { strength: 30, test: (words) => /^(\p{L}+ )?(depot|warehouse|hub)( (id|code|name|no))?$/u.test(words) },
  ],
  weight: [
    { strength: 60, keys: keysOf('weight, Gewicht, Gewichtung, poids, peso, вес'), hint: 'mayBeMass' },
    { strength: 50, keys: keysOf('priority, Priorität, приоритет'), hint: 'mayBeRank' },
    { strength: 50, keys: keysOf('importance, penalty, важность') },
    { strength: 45, keys: keysOf('prio, priorité, prioridad, priority level'), hint: 'mayBeRank' },
  ],
  directRate: [
    { strength: 60, keys: keysOf('direct rate, rate direct, morning rate, Direktrate, прямая норма') },
    {
      strength: 48,
      keys: keysOf('direct, direct capacity, direct load, direkt, rate, норма, производительность'),
    },
  ],
  reserveRate: [
    { strength: 60, keys: keysOf('reserve rate, rate reserve, late rate, резервная норма') },
    { strength: 48, keys: keysOf('reserve, reserve capacity, reserve load, резерв') },
  ],
  usualDemand: [{ strength: 60, keys: keysOf('usual demand, typical demand, usual') }],
  closed: [{ strength: 60, keys: keysOf('closed, closed on, closed days, Ruhetag, Ruhetage') }],
  kind: [{ strength: 60, keys: keysOf('kind, vehicle kind, vehicle type, equipment') }],
  unmet: [{ strength: 60, keys: keysOf('unmet, unmet demand') }],
  tripDays: [{ strength: 60, keys: keysOf('trip days') }],
  tripMinutes: [{ strength: 60, keys: keysOf('trip minutes') }],
  waitMinutes: [{ strength: 60, keys: keysOf('wait minutes') }],
  onCall: [{ strength: 60, keys: keysOf('on call') }],
  /** In a vehicle table, which has its own headers. */
  count: [],
  /** In requests and history, where a bare `id` may only number the rows. */
  consumer: [
    { strength: 60, keys: CONSUMER_ID },
    { strength: 56, keys: CONSUMER },
    { strength: 52, keys: PLACE },
    { strength: 44, keys: ID, hint: 'mayBeNumber' },
    { strength: 43, keys: OTHER_CONSUMER_ID },
    { strength: 41, keys: NAME, hint: 'mayBeName' },
    { strength: 38, keys: [...OTHER_CONSUMER, ...OTHER_NAME] },
    {
      strength: 27,
      test: (words) => /^(ship|shipping|delivery|billing|bill to) (name|company)$/.test(words),
    },
    {
      strength: 25,
      test: (words) => CONSUMER_WORD.test(words) && !ABOUT_A_CONSUMER.test(words) && !DATE_WORD.test(words),
    },
  ],
  date: [
    { strength: 44, keys: keysOf('date, Datum, fecha, дата') },
    {
      strength: 40,
      keys: keysOf('delivery date, request date, ship date, due date, Lieferdatum, delivery day'),
    },
    { strength: 40, keys: keysOf('order date, Bestelldatum'), hint: 'mayBeEarlier' },
    { strength: 33, keys: keysOf('timestamp, date time, day, Tag, jour, data, день') },
    {
      strength: 22,
      test: (words) =>
        BOOKKEEPING.test(words) && (DATE_WORD.test(words) || /^created|( at| on)$/.test(words)),
      hint: 'mayBeEarlier',
    },
    { strength: 38, test: (words) => DATE_WORD.test(words), hint: 'mayBeEarlier' },
    {
      strength: 30,
      test: (words) =>
        /(^| )(timestamp|datetime)( |$)|^\p{L}+ed (at|on)( utc)?$|^(delivery|due|when|(order |call )?time( utc)?|zeit(punkt|stempel)?)$/u.test(
          words,
        ),
      hint: 'mayBeEarlier',
    },
    { strength: 29, test: (words) => SERVICE_WORD.test(words) && isMoment(words), hint: 'mayBeEarlier' },
  ],
  /** When the order was placed. */
  ordered: [
    { strength: 60, keys: keysOf('ordered') },
    {
      strength: 50,
      test: (words) =>
        PLACED.test(words) &&
        isMoment(words) &&
        /order|book|bestell|auftrag/.test(words) &&
        !SERVICE_WORD.test(words),
    },
    { strength: 35, test: (words) => PLACED.test(words) && isMoment(words) && !SERVICE_WORD.test(words) },
  ],
  /** The part of the demand that was ordered before its day, in Holdback's own download. */
  booked: [],
  order: [
    {
      strength: 50,
      test: (words) => ORDER_NUMBER.test(words) && /order|booking|auftrag|bestell/.test(words),
    },
    { strength: 35, test: (words) => ORDER_NUMBER.test(words) },
  ],
  note: [
    {
      strength: 50,
      keys: keysOf('note, notes, remark, remarks, comment, comments, Bemerkung, Notiz, примечание'),
    },
  ],
  time: [
    {
      strength: 50,
      keys: keysOf('time, order time, call time, time of day, time utc, Uhrzeit, Zeit, heure, hora, время'),
    },
  ],
  request: figureTerms(REQUEST, DEMAND),
  demand: figureTerms(DEMAND, REQUEST),
} satisfies Record<string, Term[]>;

export type Role = keyof typeof SYNONYMS;
