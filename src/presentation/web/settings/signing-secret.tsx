import { graphql, type ResultOf } from 'gql.tada';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useAccount } from '../session/account.js';
import { hostOf } from '../text/words.js';
import { formatInstant } from '../time/format.js';
import { Button } from '../ui/button.js';
import { CopyField } from '../ui/copy-field.js';
import { Confirm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Section } from '../ui/layout.js';

const OVERLAP_HOURS = 24;

const ReadSigningSecret = graphql(`
  query ReadSigningSecret($url: String!) {
    signingSecret(url: $url) {
      current
      previousValidUntil
    }
  }
`);

const RotateSigningSecret = graphql(`
  mutation RotateSigningSecret($url: String!, $overlapHours: Int!) {
    rotateSigningSecret(url: $url, overlapHours: $overlapHours) {
      current
      previousValidUntil
    }
  }
`);

type Secret = ResultOf<typeof ReadSigningSecret>['signingSecret'] & { url: string };

export function SigningSecretSettings(): VNode {
  const [url, setUrl] = useState('');
  const [secret, setSecret] = useState<Secret>();

  const show = useAction(async () => {
    setSecret(undefined);
    setSecret({ url, ...(await request(ReadSigningSecret, { url })).signingSecret });
  });

  return (
    <Section
      title="Signing secret"
      about="With it, a supplier can check that an order is yours. Each supplier has its own."
    >
      <Form action={show} fields={['url']}>
        <div class="with-button">
          <Field
            name="url"
            label="Supplier's URL"
            inputMode="url"
            value={url}
            onValue={setUrl}
            hint="Only its scheme, host and port count."
          />
          <Button submits={show}>Show the secret</Button>
        </div>
      </Form>
      {secret && <ShownSecret secret={secret} onRotated={setSecret} />}
    </Section>
  );
}

function ShownSecret(props: { secret: Secret; onRotated: (secret: Secret) => void }): VNode {
  const { url, current, previousValidUntil } = props.secret;
  const { timeZone } = useAccount();
  const [isRotating, setRotating] = useState(false);

  const rotate = async (): Promise<void> => {
    const reply = await request(RotateSigningSecret, { url, overlapHours: OVERLAP_HOURS });
    props.onRotated({ url, ...reply.rotateSigningSecret });
  };

  return (
    <>
      <CopyField label={`Secret for ${hostOf(url)}`} value={current} />
      {previousValidUntil !== null && (
        <p class="hint">
          Orders are also signed with the old secret until{' '}
          {formatInstant(previousValidUntil, timeZone)}.
        </p>
      )}
      <div class="buttons">
        <Button icon="repeat" onClick={() => setRotating(true)}>
          Replace the secret
        </Button>
      </div>

      {isRotating && (
        <Confirm
          title="Replace this secret?"
          verb="Replace"
          onConfirm={rotate}
          onClose={() => setRotating(false)}
        >
          Orders carry both signatures for {OVERLAP_HOURS} hours. Give the supplier the new secret
          in that time.
        </Confirm>
      )}
    </>
  );
}
