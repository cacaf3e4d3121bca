import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { MAX_WAITING_LENGTH, Output } from '../../src/infrastructure/output.js';
import { fullPipe } from '../support/outlets.js';

const BUILT = new URL('../../dist/infrastructure/output.js', import.meta.url);

/** Runs a program that has `standardOutput`, and returns what it wrote there. */
async function outputOf(program: string) {
  const script = `import { standardOutput } from '${BUILT}'; ${program}`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', script]);
  const [output] = await Promise.all([text(child.stdout), once(child, 'exit')]);

  return output;
}

test('lines wait up to a limit, the rest are counted, and none is torn or out of order', async () => {
  const pipe = await fullPipe();
  const output = new Output(pipe);
  const line = (number: number) => String(number).padEnd(1023, 'é');
  const kept = Array.from({ length: MAX_WAITING_LENGTH / 1024 }, (_, number) => line(number));

  for (const each of [...kept, line(-1), line(-2)]) output.write(`${each}\n`);
  expect(output.dropped).toBe(2);

  const lines = pipe.read();
  await lines.until(() => lines.all.at(-1) === kept.at(-1));
  expect(lines.all.filter(Boolean).join() === kept.join()).toBe(true);

  await expect
    .poll(() => {
      output.write(`${line(-3)}\n`);
      return lines.all.at(-1);
    })
    .toBe(line(-3));

  // A line that was left waiting would go to whatever gets the pipe's descriptor next.
  output.write('the end\n');
  await lines.find((each) => each === 'the end');
});

test('a process that has nothing else to do waits for its reader to catch up', async () => {
  const output = await outputOf(
    `for (let line = 0; line < 4000; line++) standardOutput.write('x'.repeat(999) + '\\n');`,
  );
  expect(output.length).toBe(4_000_000);
});

test('the last lines before a crash are written', async () => {
  const output = await outputOf(`setTimeout(() => { standardOutput.write('last'); throw 1; });`);
  expect(output).toBe('last');
});
