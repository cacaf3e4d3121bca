import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Stored } from '../api/storage.js';
import { useAction } from '../api/use-action.js';
import { useAccount } from '../session/account.js';
import { useDraft } from '../session/drafts.js';
import { otherBrowserZone } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Section } from '../ui/layout.js';
import { Notice } from '../ui/notice.js';
import { saveSettings } from './save-settings.js';

const declinedOffer = new Stored<string>('localStorage', 'declined-zone');
const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];

export function TimeZoneSettings(): VNode {
  const account = useAccount();
  const [draft, setDraft] = useDraft<string>('time zone');
  const timeZone = draft ?? account.timeZone;
  const save = useAction(() => saveSettings({ timeZone }).then(() => setDraft(null)));

  return (
    <Section
      title="Time zone"
      about="Your dates are read and shown in it. A day ends at its midnight."
    >
      <ZoneOffer isStanding />
      <Form action={save} fields={['timeZone']}>
        <div class="with-button">
          <Field
            name="timeZone"
            label="Zone"
            suggestions={ZONES}
            value={timeZone}
            onValue={setDraft}
            hint="Items with a day keep their day. Items with a time keep their moment."
          />
          <Button submits={save}>Save</Button>
        </div>
      </Form>
    </Section>
  );
}

/** Offers the browser's zone when it is not the account's. A standing offer cannot be declined. */
export function ZoneOffer({ isStanding = false }: { isStanding?: boolean }): VNode | null {
  const { id, timeZone } = useAccount();
  const [declined, setDeclined] = useState(() => declinedOffer.read());
  const browserZone = otherBrowserZone(timeZone);
  const accept = useAction(() => saveSettings({ timeZone: browserZone }));

  const offer = `${id} ${timeZone} ${browserZone}`;
  if (browserZone === null || (declined === offer && !isStanding)) return null;

  const decline = (): void => {
    declinedOffer.write(offer);
    setDeclined(offer);
  };

  const buttons = (
    <>
      <Button runs={accept}>Use {browserZone}</Button>
      {!isStanding && (
        <Button kind="quiet" onClick={decline}>
          Keep {timeZone}
        </Button>
      )}
    </>
  );

  return (
    <Notice tone="info" actions={buttons}>
      Your dates are in {timeZone}, but this browser is in {browserZone}. {accept.error?.message}
    </Notice>
  );
}
