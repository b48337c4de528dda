// npm runs this after an install in the checkout, before a pack, and when Holdback is installed from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './checkout.js';
import { compile, isCompiled } from './compile.js';

// `npm ci --omit=dev` leaves out the compiler on purpose. A pack has `prepack` to install it first.
if (existsSync(join(root, 'node_modules/typescript')) && !isCompiled()) compile();
