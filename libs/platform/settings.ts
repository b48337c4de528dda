import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '#documents/input-error.js';
import { parseDocument } from '#documents/parse-document.js';
import { requireWholeSignIn, signInSettingsSchema } from './sign-in-settings.js';

const count = (fallback: number, most: number): z.ZodType<number> =>
  z.coerce.number().int().min(1).max(most).default(fallback);
const seconds = (fallback: number): z.ZodType<number> =>
  z.coerce.number().min(0.05).max(600).default(fallback);

const networkSchema = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
const networks = (remedy: string): z.ZodType<string[]> =>
  z
    .string()
    .transform((list) => list.split(',').map((entry) => entry.trim()))
    .refine((entries) => entries.every((entry) => z.validate(networkSchema, entry)), {
      error: 'Not a list of addresses.',
      params: { remedy },
    });

/** An unencoded password either cannot be decoded, or ends the host early and leaves its @ in what follows. */
function isEncodedUrl(text: string): boolean {
  try {
    const { username, password, pathname, hash } = new URL(text);
    decodeURIComponent(`${username}:${password}`);
    return !`${pathname}${hash}`.includes('@');
  } catch {
    return false;
  }
}

const settingsSchema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: z.coerce.number().int().min(0).max(65_535).default(3000),
  DATABASE_URL: z
    .string()
    .regex(/^(postgres(ql)?|socket):/, 'Give postgres://USER:PASSWORD@HOST:PORT/NAME.')
    .optional(),
  REDIS_URL: z
    .string()
    .regex(/^rediss?:\/\//, 'Give redis://HOST:PORT.')
    .refine(isEncodedUrl, {
      error: 'Not a well-formed URL.',
      params: { remedy: 'Percent-encode the password: write %25 for %, %40 for @, %2F for / and %23 for #.' },
    })
    .optional(),
  HOLDBACK_DATABASE_CONNECTIONS: z.coerce.number().int().min(2).max(1_000).default(20),
  HOLDBACK_DATABASE_WAIT_SECONDS: z.coerce.number().min(0).max(86_400).default(60),
  HOLDBACK_POSTGRES_BIN: z
    .string()
    .transform((folder) => resolve(folder))
    .optional(),
  HOLDBACK_RUN_RETENTION_DAYS: z.coerce.number().int().min(1).max(36_500).optional(),
  HOLDBACK_DATA_DIR: z
    .string()
    .default('.holdback')
    .transform((folder) => resolve(folder)),
  HOLDBACK_ADMIN_KEY: z
    .string()
    .regex(/^[\x21-\x7e]+$/, 'Use ASCII letters, digits and signs, with no spaces.')
    .optional(),
  HOLDBACK_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  HOLDBACK_QUEUE_PREFIX: z
    .string()
    .regex(/^[\w-]+$/, 'Use letters, digits, - and _.')
    .default('holdback'),
  HOLDBACK_CONCURRENCY: count(Math.min(4, Math.max(2, availableParallelism() - 1)), 64),
  HOLDBACK_SOLVER_MEMORY_MB: count(2048, 1_000_000),
  HOLDBACK_SOLVER_OVERRUN_SECONDS: seconds(120),
  HOLDBACK_REQUESTS_PER_SECOND: count(10_000, 1e9),
  HOLDBACK_OPEN_STREAMS: count(1_000, 100_000),
  HOLDBACK_TRUST_PROXY: networks(
    "Give the proxy's address or network, such as 127.0.0.1 or 10.0.0.0/8.",
  ).optional(),
  HOLDBACK_WEBHOOK_ALLOW: networks(
    'Give networks with commas between, such as 10.1.0.0/16,127.0.0.1/32.',
  ).default([]),
  HOLDBACK_ENCRYPTION_KEY: z
    .string()
    .transform((list) => list.split(',').map((key) => key.trim()))
    .refine((keys) => keys.every((key) => key.length >= 32), {
      error: 'Shorter than 32 characters.',
      params: { remedy: 'Make one with: openssl rand -hex 24' },
    })
    .default([]),
  ...signInSettingsSchema.shape,
  HOLDBACK_SWEEP_SECONDS: seconds(2),
  HOLDBACK_LEASE_SECONDS: seconds(10),
});

const SECRET_SETTINGS = ['DATABASE_URL', 'REDIS_URL', 'HOLDBACK_ADMIN_KEY', 'HOLDBACK_ENCRYPTION_KEY'];

export const SETTING_NAMES = Object.keys(settingsSchema.shape);

export type Settings = z.infer<typeof settingsSchema>;
export const SETTINGS = Symbol('Settings');

export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  // Compose files and shells often pass an unset variable as an empty one.
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ''));
  try {
    return parseDocument(settingsSchema.superRefine(requireWholeSignIn), given);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map((issue) =>
        SECRET_SETTINGS.includes(issue.field) ? { ...issue, value: undefined } : issue,
      ),
    );
  }
}
