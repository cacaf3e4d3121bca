import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;
/** More would run PostgreSQL out of its 100 connections. */
const MOST_WORKERS = 3;

export default defineConfig({
  test: {
    // Loading the libraries again for each file would take longer than most files do.
    isolate: false,
    unstubEnvs: true,
    // Tests spend much of their time waiting for a process or a timer.
    maxWorkers: Math.min(availableParallelism() + 1, MOST_WORKERS),
    testTimeout: 2 * MINUTE,
    hookTimeout: 2 * MINUTE,
    expect: { poll: { timeout: MINUTE / 2, interval: 50 } },
    // Vitest would load the ES module build of `graphql` for our code, and Node the CommonJS one for
    // libraries. Its classes must be the same ones for both.
    alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }],
    projects: [
      project('main', {
        include: ['test/**/*.test.ts'],
        exclude: [
          'test/browser/**',
          'test/package/**',
          'test/upgrade/**',
          'test/**/*.long.test.ts',
        ],
      }),
      project('browser', {
        include: ['test/browser/**/*.test.ts'],
        setupFiles: 'test/browser/support/each-file.ts',
      }),
      project('upgrade', { include: ['test/upgrade/**/*.test.ts'] }),
      // Each of its files fills the machine.
      project('faults', { include: ['test/faults/**/*.long.test.ts'], fileParallelism: false }),
      // What it installs brings its own database.
      { extends: true, test: { name: 'package', include: ['test/package/**/*.test.ts'] } },
    ],
  },
});

function project(name: string, options: object) {
  return {
    extends: true as const,
    test: { name, ...options, globalSetup: 'test/support/global-setup.ts' },
  };
}
