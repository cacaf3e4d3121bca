import { expect, test } from 'vitest';
import { startShop } from '../support/app.js';

const createLink = async (client): Promise<string> =>
  (await client.ask('mutation { createCalendarUrl { user { calendarUrl } } }')).user.calendarUrl;

/** The content lines of each event, unfolded. */
async function eventsAt(link: string) {
  const response = await fetch(link);
  const text = (await response.text()).replaceAll('\r\n ', '');

  expect(response.headers.get('content-type')).toBe('text/calendar; charset=utf-8');
  return text
    .split('\r\nBEGIN:VEVENT\r\n')
    .slice(1)
    .map((event) => event.split(/\r\n|\r|\n/));
}

test("the feed has the owner's days as all-day events and times as timed ones, under stable ids", async () => {
  const { app, alice, item } = await startShop();

  await (await app.user('bob')).addItem(item({ name: "Bob's" }));
  await alice.updateSettings({ timeZone: 'America/Los_Angeles' });
  const day = await alice.addItem(item({ expirationDate: '2041-03-31' }));
  const time = await alice.addItem(item({ name: 'Licence' }));
  const link = await createLink(alice);

  expect(await eventsAt(link)).toEqual([
    expect.arrayContaining([
      `UID:${day.id}@autostore`,
      'SUMMARY:Milk expires',
      'DTSTART;VALUE=DATE:20410331',
      'DTEND;VALUE=DATE:20410401',
    ]),
    expect.arrayContaining([`UID:${time.id}@autostore`, 'DTSTART:20410410T140000Z']),
  ]);

  await alice.rest('PUT', `/items/${day.id}`, { expirationDate: '2041-04-01' });
  expect((await eventsAt(link))[0]).toEqual(
    expect.arrayContaining([`UID:${day.id}@autostore`, 'DTSTART;VALUE=DATE:20410401']),
  );
});

test('an event has an alarm for each reminder, and its sequence rises with each new date', async () => {
  const { alice, item } = await startShop();
  const link = await createLink(alice);
  const gist = async () =>
    (await eventsAt(link)).map((lines) => lines.filter((line) => /^(SEQUENCE|TRIGGER)/.test(line)));

  await alice.updateSettings({ timeZone: 'Europe/Berlin', remindDaysBefore: [7, 0] });
  const [day] = await alice.addItems([
    item({ expirationDate: '2041-03-20' }),
    item({ expirationDate: '2041-04-10 08:00', remindDaysBefore: [1, 0] }),
    item({ expirationDate: '2041-05', remindDaysBefore: [] }),
  ]);

  expect(await gist()).toEqual([
    ['SEQUENCE:0', 'TRIGGER:-P6DT15H', 'TRIGGER;RELATED=START:PT9H'],
    ['SEQUENCE:0', 'TRIGGER:-PT23H'],
    ['SEQUENCE:0'],
  ]);

  for (const change of [
    { expirationDate: '2041-03-25' },
    { quantity: 2 },
    { expirationDate: '2041-03-20' },
  ]) {
    await alice.rest('PUT', `/items/${day.id}`, change);
  }
  expect((await gist())[0][0]).toBe('SEQUENCE:2');
});

test('the feed is one calendar, with no line over 75 bytes', async () => {
  const { alice, item } = await startShop();
  const names = ['x'.repeat(200), '🥛'.repeat(20), `a\u2028${'é'.repeat(40)}`, 'END:VCALENDAR $&'];

  await alice.addItems(
    Array(60)
      .fill(names.map((name) => item({ name })))
      .flat(),
  );
  const link = await createLink(alice);
  const lines = (await (await fetch(link)).text()).split('\r\n');

  expect(Math.max(...lines.map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(75);
  expect(lines.slice(-3)).toEqual(['END:VEVENT', 'END:VCALENDAR', '']);
  expect(
    (await eventsAt(link)).map((event) => event.find((line) => line.startsWith('SUMMARY'))),
  ).toEqual(
    Array(60)
      .fill(names.map((name) => `SUMMARY:${name} expires`))
      .flat(),
  );
});

test('a name stays text in the feed', async () => {
  const { alice, item } = await startShop();

  await alice.addItem(
    item({ name: `a,b;c\\d\r\nEND:VEVENT\r${'é'.repeat(100)}`, category: 'x,y' }),
  );
  expect(await eventsAt(await createLink(alice))).toEqual([
    expect.arrayContaining([
      `SUMMARY:a\\,b\\;c\\\\d\\nEND:VEVENT\\n${'é'.repeat(100)} expires`,
      'CATEGORIES:x\\,y',
    ]),
  ]);
});

test('a new link ends the old one, revoking ends both, and neither is logged', async () => {
  const { app, alice } = await startShop();
  const statusAt = async (link: string) => (await fetch(link, { method: 'HEAD' })).status;
  const [old, current] = [await createLink(alice), await createLink(alice)];

  expect([await statusAt(old), await statusAt(current)]).toEqual([404, 200]);
  expect(await alice.ask('mutation { revokeCalendarUrl { user { calendarUrl } } }')).toEqual({
    user: { calendarUrl: null },
  });
  expect(await statusAt(current)).toBe(404);
  expect(app.logLines.join()).not.toContain(current.split('/').pop());
});
