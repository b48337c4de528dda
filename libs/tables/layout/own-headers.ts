import { InputError } from '#documents/input-error.js';
import { columnPairs } from '../options.js';
import { columnLettered } from '../sheet.js';
import { headerKey, STATED, type Term, type Vocabulary } from './headers.js';

const OTHER_NAMES: Partial<Record<string, string>> = { demand: 'request', request: 'demand' };

/** Applies the option `columns`. A role with no header, as in `weight:`, is taken from no column. */
export function withOwnHeaders<Role extends string>(
  vocabulary: Vocabulary<Role>,
  option: string | undefined,
): Vocabulary<Role> {
  const roles = Object.keys(vocabulary) as Role[];
  const own = { ...vocabulary };
  for (const pair of columnPairs(option)) {
    const colon = pair.indexOf(':');
    const key = colon > 0 ? headerKey(pair.slice(0, colon)) : '';
    const role = roles.find((name) => headerKey(name) === key || name === OTHER_NAMES[key]);
    if (role === undefined) {
      throw new InputError({
        field: 'columns',
        value: pair,
        message: 'Not a role and its header.',
        remedy: `Give ROLE:HEADER, with commas between several. The roles are ${roles.join(', ')}.`,
      });
    }
    own[role] = termsFor(pair.slice(colon + 1).trim());
  }
  return own;
}

function termsFor(written: string): Term[] {
  const [lettered, key] = [columnLettered(written), headerKey(written)];
  if (lettered !== undefined) return [{ strength: STATED, lettered }];
  return key === '' ? [] : [{ strength: STATED, keys: [key], written }];
}
