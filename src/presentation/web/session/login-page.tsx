import { graphql } from 'gql.tada';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { loginNotice, setToken } from '../api/token.js';
import { useAction } from '../api/use-action.js';
import { useQuery } from '../api/use-query.js';
import { Button } from '../ui/button.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Notice, Problem } from '../ui/notice.js';
import { OpenIdLogin, type Provider, startOpenIdLogin } from './openid.js';
import { sessionFor } from './sessions.js';

const IsDemo = graphql(`
  query IsDemo {
    isDemo
  }
`);

const LogIn = graphql(`
  mutation LogIn($username: String!, $password: String!) {
    login(username: $username, password: $password) {
      token
    }
  }
`);

export function LoginPage(): VNode {
  // Asked apart, so that a provider that is down does not take the rest with it.
  const isDemo = useQuery(IsDemo, {}).data?.isDemo;
  const openId = useQuery(OpenIdLogin, {});

  useEffect(() => {
    document.title = 'Log in · AutoStore';
  }, []);

  return (
    <main class="login">
      <header>
        <img src="assets/icon.svg" alt="" width="52" height="52" />
        <h1>AutoStore</h1>
        <p class="muted">Keeps what expires, and orders it again on time.</p>
      </header>

      <div class="card padded stack">
        {loginNotice.value !== null && <Notice tone="warning">{loginNotice.value}</Notice>}
        {location.hash.startsWith('#/join/') && (
          <Notice tone="info">
            Log in to see your invitation. If you have no account, ask whoever runs this server.
          </Notice>
        )}
        <Problem error={openId.error} />
        {openId.data?.openIdLogin && <ProviderButton provider={openId.data.openIdLogin} />}
        <PasswordForm />
      </div>

      {isDemo && (
        <p class="muted">
          This is a demo: log in as <code>admin</code> / <code>admin</code>.
        </p>
      )}
    </main>
  );
}

function PasswordForm(): VNode {
  const [username, setUsername] = useState('');
  const [password, setPassword] = useState('');

  const logIn = useAction(async () => {
    const { login } = await request(LogIn, { username, password });
    setToken(await sessionFor(login.token));
  });

  return (
    <Form action={logIn} fields={['username', 'password']}>
      <Field
        name="username"
        label="Username"
        value={username}
        onValue={setUsername}
        autocomplete="username"
        autocapitalize="none"
        autofocus
      />
      <Field
        name="password"
        label="Password"
        type="password"
        value={password}
        onValue={setPassword}
        autocomplete="current-password"
      />
      <Button kind="primary" submits={logIn}>
        Log in
      </Button>
    </Form>
  );
}

function ProviderButton({ provider }: { provider: Provider }): VNode {
  const start = useAction(() => startOpenIdLogin(provider));

  return (
    <>
      <Problem error={start.error} />
      <Button icon="key" runs={start}>
        Continue with {new URL(provider.issuer).host}
      </Button>
      <p class="divider">or with a password</p>
    </>
  );
}
