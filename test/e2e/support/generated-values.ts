import type { Random } from '../../support/random';

/** Text that parsers, databases and plain objects tend to trip over. */
export const AWKWARD_TEXT = [
  ...['', ' ', '\0', '\ud800', '\r\n', '__proto__', 'constructor', 'toString', 'then', '007', '-0', '1e400'],
  ...[
    '=SUM(A1)',
    `'"\\`,
    '%',
    '%zz',
    '$1?',
    '..',
    'a/b',
    'Кунцево-2 🚚',
    '{a,b}',
    'null',
    'NaN',
    '2147483648',
  ],
  ...['0000-01-01', '2026-02-30', '2026-03-02T25:00:00Z', '0000-01-01T00:00:00+23:59', 'x'.repeat(3_000)],
];
const MISFITS = [null, true, -1, 0.5, 2 ** 53, 1e308, -1e-320, [], {}, [[]], [null], { toString: 1 }];
const EDGES_OF_FORMAT = {
  date: ['1900-01-01', '2999-12-31', '2024-02-29'],
  'date-time': ['0001-01-01T00:00:00+23:59', '9999-12-31T23:59:59.999999999-23:59', '1970-01-01T00:00:00Z'],
};

/** Makes values from the schemas of an OpenAPI document. */
export class Values {
  /** How often a value lies at the edge of what its schema allows. */
  edgeShare = 0;

  /** `likely` gives values that the server knows, for a field's name or a format. */
  constructor(
    private readonly random: Random,
    private readonly schemas: object,
    private readonly likely: (name: string) => unknown[] | undefined,
  ) {}

  pick<Item>(items: readonly Item[]) {
    return items[this.random.int(0, items.length - 1)];
  }

  fitting(schema, name: string) {
    if (schema.$ref) return this.fitting(this.schemas[schema.$ref.split('/').pop()], name);
    const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
    if (choices) return this.fitting(this.pick(choices), name);
    if (schema.enum) return this.pick(schema.enum);
    if (schema.type === 'null') return null;
    if (schema.type === 'object') return this.object(schema, name);
    if (schema.type === 'boolean') return this.random.chance(0.5);
    const atEdge = this.random.chance(this.edgeShare);
    if (schema.type === 'array') {
      const length = atEdge ? (schema.minItems ?? 0) : this.random.int(1, 2);
      return Array.from({ length }, () => this.fitting(schema.items, name));
    }
    return schema.type === 'string' ? this.text(schema, name, atEdge) : this.number(schema, atEdge);
  }

  /** The value with one thing wrong, somewhere within it. */
  spoiled(value: unknown) {
    const misfit = () => this.pick(this.random.chance(0.5) ? MISFITS : AWKWARD_TEXT);
    if (typeof value !== 'object' || value === null || this.random.chance(0.1)) return misfit();
    const entries = Object.entries(value);
    const at = this.random.int(0, entries.length);
    if (at === entries.length) entries.push([this.pick(AWKWARD_TEXT), misfit()]);
    else if (this.random.chance(0.2)) entries.splice(at, 1);
    else entries[at][1] = this.spoiled(entries[at][1]);
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }

  private object({ properties, required = [], additionalProperties }, name: string) {
    if (this.likely(name) && this.random.chance(0.6)) return this.pick(this.likely(name));
    if (!properties) {
      const keys = Array.from({ length: this.random.int(0, 3) }, () =>
        this.fitting({ type: 'string' }, `${name}{}`),
      );
      return Object.fromEntries(keys.map((key) => [key, this.fitting(additionalProperties, name)]));
    }
    const fields = Object.keys(properties).filter((key) => required.includes(key) || this.random.chance(0.3));
    return Object.fromEntries(fields.map((key) => [key, this.fitting(properties[key], key)]));
  }

  private text({ format, maxLength = 200 }, name: string, atEdge: boolean) {
    if (!atEdge) return this.pick(this.likely(format) ?? this.likely(name) ?? ['1', 'text']);
    return this.pick(EDGES_OF_FORMAT[format] ?? ['é'.repeat(maxLength), ...AWKWARD_TEXT]);
  }

  private number(
    { type, exclusiveMinimum = 0, minimum = exclusiveMinimum, maximum = 1e300 },
    atEdge: boolean,
  ) {
    if (!atEdge) return Math.min(maximum, Math.max(minimum, this.random.int(1, this.pick([3, 30]))));
    const between = type === 'integer' ? [] : [minimum + 5e-324, minimum + 1e-9, 0.1, 2.5, maximum / 3];
    return this.pick([minimum, maximum, ...between]);
  }
}
