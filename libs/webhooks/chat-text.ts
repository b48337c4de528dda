/** Has no width, and keeps a chat room from reading the characters around it as one token. */
const BREAK = '\u200b';

/**
 * Keeps users' words from mentioning anyone or linking anywhere. Chat rooms agree on no way to escape, and one
 * would show another's, so markup is broken up in ways that read the same in all of them.
 */
export function asChatText(sentence: string): string {
  return sentence
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')
    .replaceAll('<', '‹')
    .replaceAll('>', '›')
    .replace(/(?<![a-z\d])@|@(?=everyone|here)/gi, `@${BREAK}`)
    .replace(/](?=[([:])|&(?=#|\w+;)|:(?=\/\/)|www(?=\.)/gi, `$&${BREAK}`);
}
