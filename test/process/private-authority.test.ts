import { expect, test } from 'vitest';
import { PAST, startShop } from '../support/app.js';
import type { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { serveDemo } from '../support/demo-server.js';
import { startRawSupplier } from '../support/raw-supplier.js';
import { createAuthority, type Identity } from '../support/supplier-certificates.js';

/** Places an order with a supplier that shows this certificate, and waits for the first attempt. */
async function place(owner: Client, identity: Identity) {
  const { url, requests } = await startRawSupplier(['HTTP/1.1 204 No Content\r\n\r\n'], identity);
  const { orderId } = await owner.addItem({ expirationDate: PAST, orderUrl: url });
  await expect.poll(async () => (await owner.order(orderId)).attempts).not.toEqual([]);

  const { status, attempts } = await owner.order(orderId);
  return { status, error: attempts[0].error, received: requests.length };
}

const UNTRUSTED = {
  status: 'PENDING',
  error: expect.stringMatching(/^The certificate is not trusted .*NODE_EXTRA_CA_CERTS/),
  received: 0,
};

test('an attempt on a certificate that is not trusted names NODE_EXTRA_CA_CERTS', async () => {
  const { alice } = await startShop();
  const authority = await createAuthority();
  const { key, cert } = await authority.issue();

  expect(await place(alice, { key, cert })).toEqual(UNTRUSTED);
  expect(await place(alice, { key, cert: cert + authority.identity.cert })).toEqual(UNTRUSTED);
  expect(await place(alice, authority.identity)).toEqual(UNTRUSTED);
});

test('NODE_EXTRA_CA_CERTS trusts that authority, and certificates are still checked', async () => {
  const [authority, stranger] = await Promise.all([createAuthority(), createAuthority()]);
  const { admin, stdout, stop } = await serveDemo({
    DATABASE_URL: (await createDatabase()).url,
    NODE_EXTRA_CA_CERTS: authority.file,
  });

  expect(await place(admin, await authority.issue())).toEqual({
    status: 'ACCEPTED',
    error: null,
    received: 1,
  });
  expect(await place(admin, await stranger.issue())).toEqual(UNTRUSTED);
  expect(await place(admin, await authority.issue('IP:127.0.0.99'))).toEqual({
    status: 'PENDING',
    error: 'The certificate is for another host (ERR_TLS_CERT_ALTNAME_INVALID).',
    received: 0,
  });

  await stop();
  expect(stdout.all.join()).toContain('ERR_TLS_CERT_ALTNAME_INVALID');
  expect(stdout.all.join()).not.toContain('127.0.0.99');
});
