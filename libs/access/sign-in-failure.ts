/** The console has a sentence for each. */
export type Failure =
  | 'unreachable'
  | 'issuer'
  | 'expired'
  | 'denied'
  | 'client'
  | 'clock'
  | 'tenant'
  | 'no-groups'
  | 'too-many-groups'
  | 'no-role'
  | 'failed';

export class SignInFailure extends Error {
  constructor(
    readonly failure: Failure,
    cause: string,
  ) {
    super(cause);
  }

  /** Names what the provider or the library threw, as far as it can be told. */
  static of(error: unknown, otherwise: Failure): SignInFailure {
    if (error instanceof SignInFailure) return error;
    const cause = causeOf(error);
    return new SignInFailure(SIGNS.find(([, sign]) => sign.test(cause))?.[0] ?? otherwise, cause);
  }
}

const SIGNS: [Failure, RegExp][] = [
  ['denied', /access_denied/],
  ['client', /invalid_client|unauthorized_client|invalid_scope/],
  ['issuer', /issuer does not match|"iss" \(issuer\)/],
  ['clock', /"(exp|nbf|iat)" \(/],
  ['unreachable', /fetch failed|timed out/],
];

interface Details {
  message?: string;
  status?: number;
  error?: string;
  error_description?: string;
  /** Of a WWW-Authenticate challenge. */
  parameters?: Details;
  /** The discovery document. */
  body?: { issuer?: string };
  cause?: unknown;
}

/** The library's own message is general. What an operator needs lies beneath it, beside tokens that must not be logged. */
function causeOf(error: unknown): string {
  const words = new Set<string | undefined>();
  const gather = (layer: unknown): void => {
    if (Array.isArray(layer)) return layer.forEach(gather);
    if (typeof layer !== 'object' || layer === null) return;
    const { message, status, error, error_description, parameters, body, cause } = layer as Details;
    words.add(message).add(error).add(error_description);
    if (status) words.add(`HTTP ${status}`);
    if (body?.issuer) words.add(`it names itself ${body.issuer}`);
    gather([parameters, cause]);
  };
  gather(error);
  return [...words].filter(Boolean).join(': ');
}
