import iconv from 'iconv-lite';
import { verdictOf } from '#test/support/table-outcomes.js';

const NAMES = {
  'windows-1252':
    'Müller, Köln, Straße, GRÜN, Crèmerie, Liège, Genève, Besançon, Côte, Forêt, Île, Noël, Peña, Logroño, Málaga, São, ' +
    'Simões, Città, Forlì, Cantù, Tromsø, Køge, Århus, Næstved, Malmö, Jyväskylä, Þórshöfn, België, Œuf, L’Étoile, Nº, m³',
  'windows-1251': 'Москва, Кунцево, Север, Пекарня, МОСКВА, склад, Київ, Пловдив, Ёлка, Тверь',
  'windows-1250':
    'Łódź, Wrocław, Poznań, Gdańsk, Częstochowa, Bielsko-Biała, Śląsk, Plzeň, České, Přerov, Třebíč, Děčín, ' +
    'Győr, Braşov, Bacău, Čakovec, Kovač',
  'windows-1253': 'Αθήνα, Θεσσαλονίκη, Βόλος, Πάτρα, ΑΘΗΝΑ',
  'windows-1254': 'İzmir, Eskişehir, Muğla, Fırın, Şişli',
  'windows-1255': 'חיפה, ירושלים, מאפייה, צפון',
  'windows-1256': 'القاهرة, دبي, مخبز',
  'windows-1257': 'Rīga, Liepāja, Klaipėda, Šiaulių',
  'koi8-r': 'Москва, Кунцево, склад',
  cp866: 'Москва, Кунцево, склад',
  macintosh: 'Müller, Café, Köln',
  gbk: '北京仓库, 上海',
  shift_jis: '東京, さくら',
  'euc-kr': '서울, 부산',
};

const read = async (names: string[], page: string) => {
  const rows = names.map((name, index) => `N${index};${name};North;4;1`);
  const file = iconv.encode(['id;name;depot;directRate;reserveRate', ...rows].join('\n'), page);
  const { stored = {}, said } = await verdictOf('consumers', file);
  return { names: Object.values(stored).map(({ name }) => name), said };
};

describe.each(Object.entries(NAMES))('a text in %s', (page, list) => {
  const names = list.split(', ');

  it('is never misread in silence, however short', async () => {
    const silent = [];
    for (const name of names) {
      const outcome = await read([name], page);
      if (outcome.names[0] !== name && !outcome.said.includes('encoding=')) silent.push(name);
    }
    expect(silent).toEqual([]);
  });

  it('is read with no doubt where it names consumers of the fleet', async () => {
    const consumers = names.map((id) => ({ id }));
    const file = iconv.encode(names.map((name) => `${name};1`).join('\n'), page);
    const stored = Object.fromEntries(names.map((name) => [name, 1]));
    expect(await verdictOf('requests', file, '', { consumers })).toEqual({ stored, said: '' });
  });
});

it.each(['windows-1252', 'windows-1251'])('reads %s with no doubt', async (page) => {
  const names = NAMES[page].split(', ');
  expect(await read(names, page)).toEqual({ names, said: '' });
});

it.each([
  ['windows-1250', 'Plzeň, České Budějovice, Přerov'],
  ['windows-1250', 'Győr, Pécs, Gödöllő'],
  ['windows-1250', 'Łódź, Wrocław, Plzeň, Győr'],
  ['windows-1253', 'Αθήνα, Βόλος'],
  ['windows-1254', 'İzmir, Eskişehir'],
  ['windows-1255', 'חיפה, ירושלים'],
  ['windows-1256', 'القاهرة, مخبز'],
  ['windows-1257', 'Rīga, Liepāja, Ķekava, Cēsis'],
  ['koi8-r', 'Москва, Кунцево'],
  ['cp866', 'Москва, Кунцево'],
  ['macintosh', 'Müller, Café'],
])('guesses %s from %s, and says so', async (page, list) => {
  const names = list.split(', ');
  expect(await read(names, page)).toEqual({ names, said: expect.stringContaining(`read as ${page}`) });
});

it('points out text that was garbled before it was saved', async () => {
  expect((await read(['MÃ¼ller'], 'utf-8')).said).toContain('wrong encoding');
});
