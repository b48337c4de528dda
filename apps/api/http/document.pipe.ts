import { Injectable, type ArgumentMetadata, type PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { parseDocument } from '#documents/parse-document.js';
import { parseJsonBody } from './json-body.js';

/** Checks a body, a query or a path against its schema, with the errors that the command line gives too. */
@Injectable()
export class DocumentPipe implements PipeTransform {
  transform(value: unknown, { type, schema, data }: ArgumentMetadata): unknown {
    if (!schema) return value;
    const input = type === 'body' ? parseJsonBody(value as Buffer | undefined) : value;
    return parseDocument(schema as z.ZodType, input, data ?? type);
  }
}
