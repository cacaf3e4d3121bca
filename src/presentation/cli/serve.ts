import type { Command } from 'commander';
import { listUsers } from '../../application/accounts/find-user.js';
import { SECOND } from '../../domain/time.js';
import { despiteBrokenOutput } from './broken-output.js';
import type { RunningServer, Runtime, ServeFlags } from './runtime.js';
import { stopRequested } from './terminal.js';

const GREETING_SAMPLE = 3;
const START_PATIENCE = 3 * SECOND;

export function addServeCommand(program: Command, runtime: Runtime): void {
  program
    .command('serve')
    .description('run the API, the web page and the scheduler')
    .option('--demo', 'add the users admin and user, and let orders go to local addresses')
    .option('--expose-demo', 'let the demo listen beyond loopback, or behind a proxy')
    .action((flags: ServeFlags) => despiteBrokenOutput(() => serve(runtime, flags)));
}

async function serve(runtime: Runtime, flags: ServeFlags): Promise<void> {
  const stopping = stopRequested();
  let hasStarted = false;

  // A start can wait long for its database. Nothing is sent until it ends, so it may be cut off.
  void stopping.then(() => setTimeout(() => hasStarted || process.exit(), START_PATIENCE).unref());
  const server = await runtime.serve(flags);
  hasStarted = true;

  try {
    // Standard output is for the log alone.
    runtime.announce(await greeting(server));
    await stopping;
  } finally {
    await server.stop();
  }
}

async function greeting({ url, ports }: RunningServer): Promise<string> {
  // Two demo accounts and one more are enough to tell what to say.
  const users = await listUsers(ports, GREETING_SAMPLE);
  const demoNames = users.filter(({ isDemo }) => isDemo).map(({ username }) => username);
  const lines = [
    `AutoStore is running at ${url}/`,
    `  GraphQL  ${url}/graphql`,
    `  REST     ${url}/api/v1 (described at ${url}/docs)`,
  ];

  if (ports.policy.demo && demoNames.length > 0) {
    const logins = demoNames.map((name) => `${name} / ${name}`).join(' or ');
    lines.push(`  Log in as ${logins}`);
  } else if (users.length === demoNames.length && ports.openId === null) {
    lines.push('  There are no users yet. Add one with: autostore user add NAME');
  } else {
    lines.push('  Log in with your account. To add one: autostore user add NAME');
  }

  if (!ports.policy.demo && demoNames.length > 0) {
    lines.push('  The demo accounts are closed until you run: autostore user passwd NAME');
  }
  return `\n${lines.join('\n')}\n\n`;
}
