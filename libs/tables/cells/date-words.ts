const LANGUAGES =
  'en de fr es it pt nl ru uk pl cs sk sl hu ro bg el tr sv da nb fi et lv lt ca id he ar ja zh ko'.split(
    ' ',
  );
const SHORTEST_PREFIX = 3;

/** What a word may stand for in any of the languages. Months count from 1, and weekdays from 0 for Monday. */
interface Lexicon {
  months: Map<string, Set<number>>;
  monthPrefixes: Map<string, Set<number>>;
  weekdays: Map<string, Set<number>>;
  /** Such as the `de` of `2 de marzo`. */
  fillers: Set<string>;
}

let built: Lexicon | undefined;
const lexicon = (): Lexicon => (built ??= buildLexicon());

/** In lower case and without accents, which people often leave out. */
export function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/\p{L}+/gu) ?? []
  );
}

/** The month that a name, or its first three or more letters, can only be. */
export function monthNamed(word: string): number | undefined {
  const months = lexicon().months.get(word) ?? lexicon().monthPrefixes.get(word);
  return months?.size === 1 ? [...months][0] : undefined;
}

export function weekdaysNamed(word: string): number[] {
  return [...(lexicon().weekdays.get(word) ?? [])];
}

export function isFiller(word: string): boolean {
  return lexicon().fillers.has(word);
}

function buildLexicon(): Lexicon {
  const words: Lexicon = {
    months: new Map([['mrz', new Set([3])]]),
    monthPrefixes: new Map(),
    weekdays: new Map(),
    fillers: new Set(wordsOf('st nd rd th of the at er º le del am um den года roku feira')),
  };
  const note = (meanings: Map<string, Set<number>>, word: string, meaning: number): void =>
    void meanings.set(word, (meanings.get(word) ?? new Set<number>()).add(meaning));
  const prefixesOf = (word: string): string[] =>
    Array.from(word.slice(SHORTEST_PREFIX - 1), (_, extra) => word.slice(0, SHORTEST_PREFIX + extra));

  for (const format of LANGUAGES.flatMap(formatsOf)) {
    for (let month = 1; month <= 12; month++) {
      // The first days of a year's months fall on every weekday.
      const day = new Date(Date.UTC(2001, month - 1, 1));
      const weekday = (day.getUTCDay() + 6) % 7;
      const parts = format.formatToParts(day);
      for (const [index, { type, value }] of parts.entries()) {
        const found = wordsOf(value);
        if (type === 'weekday') {
          for (const word of [...found, ...found.flatMap(prefixesOf)]) note(words.weekdays, word, weekday);
        } else if (type === 'month' && found.length > 0 && !/\d/.test(value)) {
          const name = found[found.length - 1];
          note(words.months, name, month);
          // Hebrew joins its preposition to the name.
          for (const joined of wordsOf((parts[index - 1]?.value ?? '') + value).slice(-1))
            note(words.months, joined, month);
          for (const prefix of prefixesOf(name)) note(words.monthPrefixes, prefix, month);
        } else for (const word of found) words.fillers.add(word);
      }
    }
  }
  return words;
}

/** Many languages inflect a month's name in a date, and shorten it by more than cutting it off. */
function formatsOf(language: string): Intl.DateTimeFormat[] {
  const styles: Intl.DateTimeFormatOptions[] = [
    { dateStyle: 'full' },
    { weekday: 'short', day: 'numeric', month: 'short' },
    { month: 'long' },
  ];
  return styles.map((style) => new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' }));
}
