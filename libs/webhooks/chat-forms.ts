import type { Webhook } from '#documents/webhook.js';
import { asChatText } from './chat-text.js';

/** Discord refuses a longer message, and the fleet's later events would wait behind it. */
const LONGEST_TEXT = 2_000;

export type ChatFormat = Exclude<Webhook['format'], 'event'>;

const FORMS: Record<ChatFormat, (text: string) => object> = {
  text: (text) => ({ text }),
  discord: (content) => ({ content, allowed_mentions: { parse: [] } }),
  // A TextRun, unlike a TextBlock, is not read as Markdown.
  teams: (text) => ({
    type: 'message',
    attachments: [
      {
        contentType: 'application/vnd.microsoft.card.adaptive',
        content: {
          type: 'AdaptiveCard',
          version: '1.2',
          body: [{ type: 'RichTextBlock', inlines: [{ type: 'TextRun', text }] }],
        },
      },
    ],
  }),
};

export function chatBody(format: ChatFormat, sentence: string, longest: number = LONGEST_TEXT): Buffer {
  const text = asChatText(sentence);
  const fitting = text.length > longest ? `${text.slice(0, longest - 1).toWellFormed()}…` : text;
  return Buffer.from(JSON.stringify(FORMS[format](fitting)));
}
