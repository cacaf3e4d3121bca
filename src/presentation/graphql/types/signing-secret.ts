import {
  DEFAULT_OVERLAP_HOURS,
  findSigningSecret,
  rotateSigningSecret,
} from '../../../application/orders/signing-secrets.js';
import type { SigningSecret } from '../../../domain/signing-secret.js';
import { builder } from '../builder.js';
import { ownerOf } from '../context.js';
import { inStore } from '../rights.js';

const SUPPLIER_URL = {
  description: "Any URL of the supplier's. Only its scheme, host and port count.",
  required: true,
} as const;

const SigningSecretType = builder.objectRef<SigningSecret>('SigningSecret').implement({
  description: 'What a supplier needs to verify your orders, as Standard Webhooks specifies.',
  fields: (t) => ({
    current: t.exposeString('current', { description: 'Starts with `whsec_`.' }),
    previous: t.exposeString('previous', {
      description: 'During a rotation, the old secret, with which orders are also signed.',
      nullable: true,
    }),
    previousValidUntil: t.string({
      description: 'During a rotation, when the old secret goes out of use, in UTC.',
      nullable: true,
      resolve: (secret) => secret.previousValidUntil?.toISOString(),
    }),
  }),
});

builder.queryField('signingSecret', (t) =>
  t.field({
    ...inStore('OWNER'),
    description: 'Your secret for one supplier. Closed to read-only tokens.',
    type: SigningSecretType,
    args: { url: t.arg.string(SUPPLIER_URL) },
    resolve: (_, { url }, context) => findSigningSecret(context.ports, ownerOf(context), url),
  }),
);

builder.mutationField('rotateSigningSecret', (t) =>
  t.field({
    description: 'Makes a new secret for one supplier.',
    type: SigningSecretType,
    args: {
      url: t.arg.string(SUPPLIER_URL),
      overlapHours: t.arg.int({
        description: `How long the old one is used too: ${DEFAULT_OVERLAP_HOURS} by default, 0 to 720.`,
      }),
    },
    resolve: (_, { url, overlapHours }, context) =>
      rotateSigningSecret(
        context.ports,
        ownerOf(context),
        url,
        overlapHours ?? DEFAULT_OVERLAP_HOURS,
      ),
  }),
);
