// What a word with accents, or in another script, can look like. A wrong code page seldom gives such words.
import type { TableEncoding } from '#documents/table.js';

export type Language = (word: string) => boolean;

const VOWEL = '[aeiouyáéíóúýůąęěäöüõăâîı]';
/** In small letters, in capitals, or with capitals where its parts begin. */
const CASED =
  /^(\p{Lo}+|\p{Ll}+|[\p{Lu}ß]+|(Ma?c|D[aei]|L[ae])?(\p{Lu}\p{Ll}{2,})+|\p{Lu}\p{Ll}|[A-Z]\p{Lu}\p{Ll}{3,}|[a-z]+\p{Lu}\p{Ll}+)$/u;

/** `never` is tried on the word in small letters. */
function language(letters: string, never: string = '$^'): Language {
  const [alphabet, impossible] = [new RegExp(`^[${letters}]+$`, 'u'), new RegExp(never, 'u')];
  return (word) => {
    const small = word.replaceAll('İ', 'i').toLowerCase();
    return alphabet.test(small) && !impossible.test(small) && CASED.test(word);
  };
}

const latin = (letters: string, never?: string): Language => {
  const fits = language(`a-z${letters}`, never);
  return (word) => fits(word) && !/[^a-z]{4}/i.test(word) && (word.length < 4 || /[a-z]/i.test(word));
};
/** The same bytes are vowels in Western Europe, so these consonants must stand by a vowel. */
const amongConsonants = (letters: string): string => `(?<!${VOWEL})[${letters}](?!${VOWEL})`;

const WESTERN = [
  latin('äöüßé'),
  latin('àâçéèêëîïôùûüœ', 'è[aeiouyéèjk]|^è(?!re|ve)|[aeo]è$|ê[aeiouy]|ê$|à.|ù.|ç[^aouâ]|û$|ûr[ae]'),
  latin('áéíóúñüºª', 'ñ(?![aeiouáéíóú])|[ºª].|[a-z]{4}[ºª]'),
  latin('áàâãçéêíóôõúºª', 'õ(?!e)|ã(?![oes]|$)|ç[^aouãõ]|[ºª].|à.|[a-z]{3}[ºª]'),
  latin('àèéìòù', '[àèìòù].|[aeo][èò]'),
  latin('àçèéíïòóúü', 'à[aeo]|ç[^aou]|^[èò]|[èò](?![bdglmnprstv][aeioulnrsbg]|[sn]$)'),
  latin('æøåäöéü', '[ao][æø]|[æø][aoué]'),
  latin('áéíóúýþðæö', '.þ|(?<![aeiouyáéíóúýæörgf])ð|ý.*ý|ý$'),
  latin('šžäöõü', `õr$|yõ|õ$|${amongConsonants('šž')}`),
  latin('ëïé'),
];
const CENTRAL = [
  latin(
    'ąćęłńóśźż',
    `[ćńśź]${VOWEL}|^[ąęń]|[ąę]${VOWEL}|ę[nmrv]|${amongConsonants('ń')}|(?<![śźr]|${VOWEL})ć`,
  ),
  latin('áäčďéěíľĺňóôřšťúůýž', `${amongConsonants('čřňď')}|č[^aeiouyáéíknt]|[ií]č[nt]e$|lě$`),
  latin('áéíóöőúüű', 'őe|[oa]ű|ű[lt]'),
  latin('ăâîşţ', 'ăo|^n?ş$'),
  latin('čćđšž', `(?<!r)${amongConsonants('čćđ')}(?!r)|č[^aeiouknjr]|.čr`),
];
const CYRILLIC = [
  language(
    'а-яёіїєґўђјљњћџѓќѕ',
    '^[ьъы]|[аеиоуыэюяьъй][ьъы]|[бвгджзклмнпрстфхцчшщ]й|[бвгджзклмнпрстфхцчшщ]{6}|^[^аеёиоуыэюяіїєр]{4,}$',
  ),
];

/** For each code page, the languages that are written in it. The likeliest pages come first. */
export const LANGUAGES: Partial<Record<TableEncoding, Language[]>> = {
  // A list of Western names mixes its languages.
  'windows-1252': [
    (word) => /^[a-z]?[²³ºªµ]$|^[a-z]m[²³]$/i.test(word) || WESTERN.some((fits) => fits(word)),
  ],
  'windows-1251': CYRILLIC,
  'windows-1250': CENTRAL,
  'windows-1254': [latin('çğıöşüâ', '^ğ')],
  'windows-1257': [
    latin('ąčęėįšųūž', `[ęų].|[aeiou]ė|${amongConsonants('č')}|č[^iy]`),
    latin('āčēģīķļņšūž', `[āēīū][aeiou]|${amongConsonants('čģķļņ')}`),
  ],
  'windows-1253': [
    language('α-ωάέήίόύώϊϋΐ', 'ς.|[άέήίόύώ].*[άέήίόύώ]|[βγδζθκλμνξπρστφχψ]{4}|..[βγδζθκλμξπτφχψ]$'),
  ],
  'windows-1255': [language('א-ת', '[ךםןףץ].|.[כמנצ]$')],
  'koi8-r': CYRILLIC,
  cp866: CYRILLIC,
  macintosh: [(word) => WESTERN.some((fits) => fits(word))],
  'euc-kr': [language('가-힣')],
  shift_jis: [language('ぁ-ヿ一-鿿')],
  gbk: [language('一-鿿')],
  big5: [language('一-鿿')],
  'windows-1256': [language('ء-ي', 'ة.|^[ةىؤئ]|ى.')],
};
