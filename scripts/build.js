// Installs and builds, each only if needed.
import { requireSupportedNode } from './checkout.js';
import { compile, isCompiled } from './compile.js';
import { install, isInstalled } from './dependencies.js';

requireSupportedNode();
if (!isInstalled({ withTools: true })) install();
if (!isCompiled()) compile();
