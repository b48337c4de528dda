import { Refusal } from '#documents/refusal.js';

/** The actors of what Holdback does by itself. A key or a person of such a name is marked in the log. */
export const JOB_NAMES = ['morning-job', 'release-job', 'clock-job'] as const;

export function asJob(actor: (typeof JOB_NAMES)[number]): Caller {
  return { actor, keyId: null };
}

/** Who gives a command, and on what terms. */
export interface Caller {
  actor: string;
  /** Null when Holdback acts by itself. */
  keyId: string | null;
  idempotency?: { key: string; fingerprint: string };
  /** From If-Match: the versions that the caller expects, or any so long as there is one. */
  expectedVersions?: string[] | 'any';
  /** Work the command out in full, then keep nothing. */
  dryRun?: boolean;
}

export function requireVersion(
  { expectedVersions }: Caller,
  what: string,
  version: number | undefined,
): void {
  if (expectedVersions === undefined) return;
  if (version !== undefined && (expectedVersions === 'any' || expectedVersions.includes(String(version))))
    return;
  const now = version === undefined ? 'does not exist' : `is now at version "${version}"`;
  throw new Refusal(
    'stale-version',
    `If-Match is stale: ${what} ${now}.`,
    'Read it again, and send its new ETag.',
  );
}
