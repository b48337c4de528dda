/** One thing wrong with a command: where it is, what was given, why it will not do, and how to mend it. */
export interface Fault {
  field: string;
  value?: unknown;
  message: string;
  remedy: string;
}

/** The rules' answer to a command that they forbid. The server refuses it, and an audit fails its event. */
export class Rejection extends Error {
  override readonly name: string = 'Rejection';

  constructor(
    readonly kind: 'conflict' | 'not-found' | 'invalid',
    readonly reason: string,
    readonly remedy: string,
    readonly faults: Fault[] = [],
  ) {
    super(`${reason} ${remedy}`);
  }
}

export function conflict(reason: string, remedy: string): Rejection {
  return new Rejection('conflict', reason, remedy);
}

export function rejectIfAny(faults: Fault[]): void {
  if (faults.length === 0) return;
  const [{ field, message, remedy }] = faults;
  throw new Rejection('invalid', `${field}: ${message}`, remedy, faults);
}

export function invalid(field: string, value: unknown, message: string, remedy: string): Rejection {
  return new Rejection('invalid', `${field}: ${message}`, remedy, [{ field, value, message, remedy }]);
}
