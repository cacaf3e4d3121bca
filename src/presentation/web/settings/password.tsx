import { graphql } from 'gql.tada';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { invalidField } from '../api/api-error.js';
import { request } from '../api/request.js';
import { renewToken } from '../api/token.js';
import { useAction } from '../api/use-action.js';
import { useAccount } from '../session/account.js';
import { sessionFor } from '../session/sessions.js';
import { Button } from '../ui/button.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Section } from '../ui/layout.js';
import { announce } from '../ui/toast.js';

const ChangePassword = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword) {
      token
    }
  }
`);

const BLANK = { currentPassword: '', newPassword: '', repeated: '' };

export function PasswordSettings(): VNode {
  const { username } = useAccount();
  const [texts, setTexts] = useState(BLANK);

  const change = useAction(async () => {
    const { repeated, ...passwords } = texts;
    if (repeated !== passwords.newPassword) {
      throw invalidField('repeated', 'Is not the same as the new password.');
    }

    await renewToken(
      request(ChangePassword, passwords).then((data) => sessionFor(data.changePassword.token)),
    );
    setTexts(BLANK);
    announce('Your password was changed.');
  });

  const field = (name: keyof typeof BLANK, label: string, autocomplete: string): VNode => (
    <Field
      name={name}
      label={label}
      type="password"
      autocomplete={autocomplete}
      value={texts[name]}
      onValue={(value) => setTexts({ ...texts, [name]: value })}
    />
  );

  return (
    <Section
      title="Password"
      about="Changing it ends your other logins, your open invitations and all your API tokens."
    >
      <Form action={change} fields={Object.keys(BLANK)}>
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autocomplete="username" value={username} />
        {field('currentPassword', 'Current password', 'current-password')}
        <div class="columns">
          {field('newPassword', 'New password', 'new-password')}
          {field('repeated', 'Repeat the new password', 'new-password')}
        </div>
        <div class="buttons">
          <Button submits={change}>Change password</Button>
        </div>
      </Form>
    </Section>
  );
}
