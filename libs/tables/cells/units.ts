import { wordsOf } from './date-words.js';

/** Each line is one unit, under its usual name first. */
const MASSES = [
  'kg kgs kilo kilos kilogram kilograms kilogramm кг',
  't to ton tons tonne tonnes tonnen tn mt toneladas т тонн тонны',
  'g gram grams',
  'lb lbs pounds',
];
const OTHER_MEASURES = [
  'pieces piece pcs pc pce ea each unit units item items x st stk stück stuks pièces pz pezzi uds unidades szt ks шт 个 件',
  'pallets pallet pal pall plt plts palette paletten palettes palets palés паллет',
  'cases case cs',
  'boxes box bx cajas',
  'cartons carton ctn ctns kartons',
  'crates crate kisten',
  'packs pack packages package pkg pk parcels parcel colli colis pakete',
  'bags bag sacks sack',
  'cages cage',
  'trays tray',
  'drums drum',
  'kegs keg',
  'bottles bottle',
  'rolls roll',
  'totes tote',
  'containers container teu',
  'loads load',
  'litres litre liter liters l ltr lt л',
  'gallons gallon gal',
  'm3 cbm м3',
];
const CURRENCIES = [
  '€ eur euro euros',
  '$ usd aud cad nzd dollars',
  '£ gbp',
  '¥ jpy cny',
  '₽ rub руб',
  '₹ inr rs',
  'zł pln',
  'kč czk',
  'kr sek nok dkk',
  'chf',
];

export interface Unit {
  name: string;
  kind: 'mass' | 'money' | 'other';
}

const UNITS = new Map<string, Unit>(
  Object.entries({ mass: MASSES, money: CURRENCIES, other: OTHER_MEASURES }).flatMap(([kind, lines]) =>
    lines.flatMap((line) => {
      const spellings = line.split(' ');
      const unit = { name: spellings[0], kind } as Unit;
      return spellings.map((spelling): [string, Unit] => [keyOf(spelling), unit]);
    }),
  ),
);

function keyOf(text: string): string {
  return /\p{Sc}/u.exec(text)?.[0] ?? wordsOf(text).join('') + (/[3³]$/.test(text) ? '3' : '');
}

export function unitNamed(text: string): Unit | undefined {
  return (
    UNITS.get(text) ??
    UNITS.get(keyOf(text)) ??
    (/\p{Sc}/u.test(text) ? { name: text, kind: 'money' } : undefined)
  );
}

/** The unit in a header such as `Weight (kg)`, `amount_eur` or `WeightKg`. */
export function unitIn(header: string): Unit | undefined {
  const words = header.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').match(/\p{Sc}|\p{L}+[3³]?/gu) ?? [];
  const units = words.flatMap((word) => (word.toLowerCase() === 'to' ? [] : (unitNamed(word) ?? [])));
  return units.find(({ kind }) => kind === 'money') ?? units.at(-1);
}
