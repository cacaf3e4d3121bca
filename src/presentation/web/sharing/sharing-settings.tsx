import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useQuery } from '../api/use-query.js';
import type { Role } from '../session/roles.js';
import { Button } from '../ui/button.js';
import { Choice } from '../ui/choice.js';
import { CopyField } from '../ui/copy-field.js';
import { Form } from '../ui/form.js';
import { Section } from '../ui/layout.js';
import { Notice, QueryStatus } from '../ui/notice.js';
import { InvitationRow, MemberRow, ROLE_OPTIONS } from './member-rows.js';
import { CreateInvitation, ListMembers } from './operations.js';

const THIS_DEVICE = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;

export function SharingSettings(): VNode {
  const query = useQuery(ListMembers, {});
  const { members = [], invitations = [] } = query.data ?? {};
  const [role, setRole] = useState<Role>('EDITOR');
  const [made, setMade] = useState<{ id: string; url: string | null }>();

  const invite = useAction(async () =>
    setMade((await request(CreateInvitation, { role })).createInvitation),
  );

  return (
    <Section
      title="Sharing"
      about="Let others in the house or the lab use your store. Each needs an account on this server."
    >
      <QueryStatus {...query} />
      {members.length + invitations.length > 0 && (
        <ul class="rows">
          {members.map((member) => (
            <MemberRow key={member.userId} {...member} />
          ))}
          {invitations.map((invitation) => (
            <InvitationRow key={invitation.id} {...invitation} />
          ))}
        </ul>
      )}
      {made?.url && invitations.some(({ id }) => id === made.id) && (
        <NewLink key={made.id} url={made.url} />
      )}
      <Form action={invite} fields={[]}>
        <Choice legend="Invite someone as" options={ROLE_OPTIONS} value={role} onValue={setRole} />
        <div class="buttons">
          <Button icon="plus" submits={invite}>
            Make an invitation
          </Button>
        </div>
      </Form>
    </Section>
  );
}

function NewLink({ url }: { url: string }): VNode {
  const box = useRef<HTMLDivElement>(null);

  // On a phone, the button that made it is a screen further down.
  useEffect(() => void box.current?.scrollIntoView({ block: 'center' }), []);

  return (
    <div ref={box}>
      <Notice tone="success">
        <CopyField label="Pass this link on. It is shown only now" value={url} />
        <p>
          It works once, for a week.{' '}
          {THIS_DEVICE.test(url) && 'Its address can be reached only from this computer.'}
        </p>
      </Notice>
    </div>
  );
}
