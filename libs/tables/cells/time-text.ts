import { type Cell, textOf } from '../sheet.js';
import { DAY_SECONDS, splitDayNumber } from './calendar.js';

export interface WrittenTime {
  /** Since midnight. */
  seconds: number;
  /** Seconds ahead of UTC, where the text names its zone. */
  offset?: number;
}

/** Hours ahead of UTC. CST and IST are left out, since each names several zones. */
const ZONES: Record<string, number> = {
  ...{
    z: 0,
    utc: 0,
    gmt: 0,
    wet: 0,
    west: 1,
    bst: 1,
    cet: 1,
    cest: 2,
    mez: 1,
    mesz: 2,
    eet: 2,
    eest: 3,
    msk: 3,
  },
  ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, sgt: 8, hkt: 8, jst: 9, kst: 9 },
  ...{ awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
};

const TIME = new RegExp(
  String.raw`(?:^|(?<=\d)t|[ ,_]+(?:[-à] )?)(?<hour>\d\d?)` +
    String.raw`(?:[:h](?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.? ?m\b))` +
    String.raw`(?: ?(?<half>[ap])\.? ?m\b\.?| uhr| ?h\b)?` +
    String.raw`(?: ?(?<zone>${Object.keys(ZONES).join('|')})\b)?` +
    String.raw`(?: ?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?)?(?: ?[([].*[)\]]$)?`,
);
/** As in 02.03.2026 08.30, or 8時30分. */
const WITHOUT_COLON =
  /(?<=\.\d{4}|-\d\d|[日일)])(?: | ?(?=\d\d?[時时시]))(\d\d?)(?:\.(?=\d\d(?:\.\d\d)?$)|[時时시] ?)(\d\d?)(?:\.\d\d|[分분])?$/;
const COMPACT = /^(\d{8})t?(\d\d)(\d\d)(\d\d)(?=$|z|[+-])/;

/** Takes the time of day out of a lower-case text. A time that no clock shows stays in it. */
export function splitTime(written: string): { rest: string; time?: WrittenTime } {
  const text = written
    .replace(COMPACT, '$1t$2:$3:$4')
    .replace(WITHOUT_COLON, (_, hour: string, minute: string) => ` ${hour}:${minute.padStart(2, '0')}`);
  const match = TIME.exec(text);
  if (!match) return { rest: written };
  const parts = match.groups as Record<string, string | undefined>;
  const { hour, minute = 0, second = 0, half, zone, sign, hours, minutes = 0 } = parts;
  const hourOfDay = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const seconds = 3600 * hourOfDay + 60 * Number(minute) + Number(second);
  if (seconds > DAY_SECONDS || Number(minute) > 59 || Number(second) > 60) return { rest: written };

  // 24:00 is the end of the date that it is written with.
  const time: WrittenTime = { seconds: Math.min(seconds, DAY_SECONDS - 1) };
  // As in a delivery window, 08:00-10:00.
  const isWindow =
    sign === '-' && !zone && !parts.second && !match[0].startsWith('t') && Number(hours) > hourOfDay;
  if (sign && !isWindow) time.offset = (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
  else if (zone) time.offset = 3600 * ZONES[zone];
  return { rest: `${text.slice(0, match.index)} ${text.slice(match.index + match[0].length)}`.trim(), time };
}

/** A cell that holds a time alone, perhaps as the fraction of a day that a spreadsheet keeps. */
export function parseTime(cell: Cell): WrittenTime | undefined {
  if (typeof cell === 'number' && cell >= 0 && cell < 1) return { seconds: splitDayNumber(cell).seconds };
  return splitTime(textOf(cell).normalize('NFKC').toLowerCase()).time;
}

/** A header such as `Created (UTC)` gives the zone of the times below it. */
export function saysUtc(header: string): boolean {
  return /(?<![a-z])(utc|gmt)(?![a-z]| ?[+-])|[a-z]utc$/i.test(header);
}
