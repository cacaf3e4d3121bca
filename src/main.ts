#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { restartWithHeapFlags } from './infrastructure/heap-flags.js';

// Nothing else is loaded before this, since it would be loaded twice.
if (process.argv[2] === 'serve') restartWithHeapFlags(fileURLToPath(import.meta.url));
await import('./command.js');
