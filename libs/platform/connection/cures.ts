import { isDatabaseOutage } from '../database-outage.js';

const UNTRUSTED_CERTIFICATE = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_HAS_EXPIRED|TLS_CERT_ALTNAME/;

/** Each is matched against an error's code and message. PgBouncer gives all its errors the code of an outage. */
const CURES: [RegExp, string][] = [
  [
    UNTRUSTED_CERTIFICATE,
    'Unlike psql, Holdback checks the certificate under sslmode=require. In DATABASE_URL, write ' +
      'sslmode=verify-full&sslrootcert=/path/to/ca.pem to trust your own certificate ' +
      "(with verify-ca for verify-full if it does not hold the host's name), " +
      'or sslmode=no-verify to encrypt without the check, as psql does.',
  ],
  [/does not support SSL/, 'Write sslmode=disable in DATABASE_URL, or turn on TLS at the server.'],
  [/no encryption|SSL (off|required)/, 'Write sslmode=verify-full in DATABASE_URL, or check pg_hba.conf.'],
  [/ENOENT.*, open /, 'Check the files that DATABASE_URL names.'],
  [/URI malformed|ERR_INVALID_URL/, 'In DATABASE_URL, percent-encode any @, /, # or % in the password.'],
  [
    /unsupported startup parameter/,
    'A pooler refuses it: take it out of DATABASE_URL and PGOPTIONS, and use ALTER ROLE … SET instead.',
  ],
  [/statement pooling/, "Set PgBouncer's pool_mode to transaction or session."],
  [/^3D000|no such database/, 'Create the database, or check its name in DATABASE_URL.'],
  [/authentication failed|no such user/, 'Check the user and the password in DATABASE_URL.'],
];

/** Why a connection could not be opened, and whether it might be later. */
export class ConnectionFailure extends Error {
  readonly mayPass: boolean;

  constructor(cause: unknown) {
    const { message, code = '' } = cause as NodeJS.ErrnoException;
    const cure = CURES.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
    super(`Cannot reach PostgreSQL: ${message || code}. ${cure ?? 'Check DATABASE_URL.'}`, { cause });
    this.mayPass = !cure && isDatabaseOutage(cause);
  }
}

export function isUntrustedCertificate(error: unknown): boolean {
  return UNTRUSTED_CERTIFICATE.test((error as NodeJS.ErrnoException).code ?? '');
}

export function isPermissionDenied(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === '42501';
}
