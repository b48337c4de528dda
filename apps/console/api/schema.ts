export type * from '#client/schema.js';
