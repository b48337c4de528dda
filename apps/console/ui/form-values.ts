import { Refusal } from '../api/refusal.js';
import { readFigure } from '../text/typed-figure.js';

/** A submitted form. A blank field is undefined, which JSON leaves out. */
export class FormValues {
  constructor(private readonly data: FormData) {}

  get names(): string[] {
    return [...this.data.keys()];
  }

  has(name: string): boolean {
    return this.data.has(name);
  }

  all<Choice extends string>(name: string): Choice[] {
    return this.data.getAll(name) as Choice[];
  }

  /** Not trimmed: it is an id that was chosen, not typed. */
  choice(name: string): string {
    return this.all(name).at(0) ?? missing(name);
  }

  text<Choice extends string>(name: string): Choice | undefined {
    return (this.all(name).at(0)?.trim() as Choice | undefined) || undefined;
  }

  figure(name: string): number | undefined {
    const typed = this.text(name);
    const read = typed === undefined ? undefined : readFigure(name, typed);
    if (typeof read === 'object') throw Refusal.of(read);
    return read;
  }

  requiredText<Choice extends string>(name: string): Choice {
    return this.text<Choice>(name) ?? missing(name);
  }

  requiredFigure(name: string): number {
    return this.figure(name) ?? missing(name);
  }
}

function missing(field: string): never {
  throw Refusal.of({ field, message: 'This is needed.', remedy: 'Fill it in.' });
}
