import type { z } from 'zod';
import { cutAfterFaults } from './cut-after-faults.js';
import { compiledOf } from './fits.js';
import { InputError, type InputIssue } from './input-error.js';

type Path = readonly PropertyKey[];

/** Past this many, faults are no longer counted. */
const MOST_ISSUES_COUNTED = 10_000;

const KINDS: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Checks `input` against `schema`. `label` names the input where it is wrong as a whole. */
export function parseDocument<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  label: string = 'document',
): z.output<Schema> {
  const shortened = cutAfterFaults(schema, input);
  const wasCut = !Object.is(shortened, input);
  let result = compiledOf(schema).safeParse(shortened);
  // What was cut for one branch of a union may be sound for another.
  if (result.success && wasCut) result = schema.safeParse(input);
  if (result.success) return result.data;

  const issues: InputIssue[] = [];
  for (const issue of result.error.issues) {
    if (issues.length < MOST_ISSUES_COUNTED) issues.push(...explain(issue, [], input, label));
  }
  throw new InputError(issues, wasCut || issues.length >= MOST_ISSUES_COUNTED ? Infinity : 0);
}

/** Reports a broken rule from inside a schema's `superRefine`. */
export function addIssue(context: z.RefinementCtx, path: Path, message: string, remedy: string): void {
  if (context.issues.length >= MOST_ISSUES_COUNTED) return;
  context.addIssue({ code: 'custom', path: [...path], message, params: { remedy } });
}

function explain(issue: z.core.$ZodIssue, parent: Path, input: unknown, label: string): InputIssue[] {
  const path = [...parent, ...issue.path];
  const at = (where: Path, message: string, remedy: string): InputIssue => ({
    field: fieldName(where) || label,
    value: valueAt(input, where),
    message,
    remedy,
  });

  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys
        .slice(0, MOST_ISSUES_COUNTED)
        .map((key) => at([...path, key], 'Unknown field.', 'Remove it, or check its spelling.'));
    case 'invalid_type': {
      const message = valueAt(input, path) === undefined ? 'Missing.' : 'Wrong kind of value.';
      return [at(path, message, `Give ${KINDS[issue.expected] ?? issue.expected}.`)];
    }
    case 'too_small':
      return [at(path, ...describeBound(issue.origin, 'min', issue.minimum, issue.inclusive))];
    case 'too_big':
      return [at(path, ...describeBound(issue.origin, 'max', issue.maximum, issue.inclusive))];
    case 'invalid_value':
      return [
        at(
          path,
          'Not one of the choices.',
          `Use ${issue.values.map((v) => JSON.stringify(v)).join(' or ')}.`,
        ),
      ];
    case 'invalid_key':
      return issue.issues.flatMap((inner) => explain(inner, path, input, label));
    case 'invalid_union':
      if (issue.errors.length === 0) return [at(path, 'Not one of the choices.', issue.message)];
      return nearestBranch(issue.errors).flatMap((inner) => explain(inner, path, input, label));
    case 'custom':
      return [at(path, issue.message, String(issue.params?.remedy))];
    default:
      // A format's own error text is written as its remedy.
      return [at(path, 'Not in the right form.', issue.message)];
  }
}

/** The alternative that the user most likely meant: the one that got furthest, with the fewest faults. */
function nearestBranch(branches: z.core.$ZodIssue[][]): z.core.$ZodIssue[] {
  const distance = (issues: z.core.$ZodIssue[]): number =>
    issues.some((issue) => issue.path.length === 0 && issue.code !== 'unrecognized_keys')
      ? Infinity
      : issues.length;
  return branches.reduce((best, branch) => (distance(branch) < distance(best) ? branch : best));
}

function describeBound(
  origin: string,
  side: 'min' | 'max',
  bound: number | bigint,
  inclusive: boolean = true,
): [message: string, remedy: string] {
  const relation =
    side === 'min' ? (inclusive ? 'at least' : 'more than') : inclusive ? 'at most' : 'less than';
  if (origin === 'string') {
    return [side === 'min' ? 'Too short.' : 'Too long.', `Give ${relation} ${bound} character(s).`];
  }
  if (origin === 'array') return [side === 'min' ? 'Too few.' : 'Too many.', `List ${relation} ${bound}.`];
  return [side === 'min' ? 'Too small.' : 'Too large.', `Give ${relation} ${bound}.`];
}

function fieldName(path: Path): string {
  return path
    .map((step, depth) => (typeof step === 'number' ? `[${step}]` : `${depth > 0 ? '.' : ''}${String(step)}`))
    .join('');
}

function valueAt(input: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, step) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, step)
        ? (value as Record<PropertyKey, unknown>)[step]
        : undefined,
    input,
  );
}
