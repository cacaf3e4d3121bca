#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { readConfig, refuseExposedDemo } from './config.js';
import { Output } from './infrastructure/output.js';
import { createProgram } from './presentation/cli/program.js';
import { reportFailure } from './presentation/cli/report-failure.js';

const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
const { version } = JSON.parse(manifest) as { version: string };

// Loading libraries takes most of a command's time, so each loads only the parts that it uses.
const program = createProgram({
  version,

  async serve(flags) {
    const config = readConfig(process.env, flags);
    refuseExposedDemo(config, flags);
    return (await import('./app.js')).startServer(config);
  },

  announce: (text) => new Output(process.stderr).write(text),

  async withPorts(flags, work) {
    const config = readConfig(process.env, flags);
    return (await import('./assembly/core.js')).withPorts(config, work);
  },

  async backUp(destination) {
    const config = readConfig(process.env);
    return (await import('./assembly/backups.js')).backUpDatabase(config, destination);
  },

  async restore(open) {
    const config = readConfig(process.env);
    return (await import('./assembly/backups.js')).restoreDatabase(config, open());
  },
});

// A reader such as `head` may leave early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : 1),
);

await program.parseAsync().catch(reportFailure);
