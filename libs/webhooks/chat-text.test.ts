import { chatBody } from './chat-forms';
import { asChatText } from './chat-text';

test.each([
  ['<!channel> <@U123> <users/all> <at>Ana</at>', /[<>]/],
  ['<https://example.com|Pay here> <a href="x">here</a>', /[<>]|:\/\//],
  ['@channel (@ana) _@all x@everyone', /@\w/],
  ['[Pay here](example.com) ![](x) [a][b] [b]: x', /]\(|]\[|]:/],
  ['WWW.example.com', /www\./i],
  ['&#64;all &lt;!here&gt;', /&[#\w]/],
  ['one\n# two\r\u2028three\u202e', /[\n\r\u2028\u202e]/],
])('%j loses its markup, and keeps its words', (text, markup) => {
  expect(asChatText(text)).not.toMatch(markup);
  expect(asChatText(text).match(/\w+/g)).toEqual(text.match(/\w+/g));
});

test('ordinary text is unchanged', () => {
  const text = 'ana@example.com sent 3 vehicles to Smith & Sons [north_gate] at 05:30: "Кунцево-2 🚚".';
  expect(asChatText(text)).toBe(text);
});

test('a sentence is cut to what Discord takes', () => {
  const { content } = JSON.parse(chatBody('discord', '@a '.repeat(700)).toString());
  expect([content.length, content.at(-1)]).toEqual([2000, '…']);
});
