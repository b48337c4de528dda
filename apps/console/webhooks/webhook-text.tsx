import type { ReactNode } from 'react';
import type { Webhook } from '#client/schema.js';
import { EVENT_KINDS } from '../today/timeline/describe-event.js';
import { listSome } from '../text/names.js';

export const FORMATS: Record<Webhook['format'], string> = {
  event: 'Whole events, for a program',
  text: 'Sentences, for Slack',
  teams: 'Sentences, for Microsoft Teams',
  discord: 'Sentences, for Discord',
};

export const TYPE_TITLES = new Map(Object.entries(EVENT_KINDS).map(([type, [title]]) => [type, title]));

const LOOKS: Record<Webhook['status'], [label: string, tone: string]> = {
  active: ['Active', 'good'],
  failing: ['Failing', 'warn'],
  disabled: ['Disabled', 'bad'],
};

/** The rest of a chat room's URL is a password, so lists and titles leave it out. */
export function hostOf({ url }: Webhook): string {
  return new URL(url).host;
}

export function titleOfType(type: string): string {
  return type === 'WebhookTested' ? 'Test' : (TYPE_TITLES.get(type) ?? type);
}

export function listTypes({ types }: Webhook): string {
  return types ? listSome(types.map(titleOfType)) : 'All';
}

export function WebhookBadge({ status }: Pick<Webhook, 'status'>): ReactNode {
  const [label, tone] = LOOKS[status];
  return <span className={`badge ${tone}`}>{label}</span>;
}
