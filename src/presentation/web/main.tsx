import { render, type VNode } from 'preact';
import { messageOf } from './api/api-error.js';
import { storeOwner } from './api/store-owner.js';
import { loginNotice, token } from './api/token.js';
import { LoginPage } from './session/login-page.js';
import { finishOpenIdLogin } from './session/openid.js';
import { Workspace } from './shell/workspace.js';

function App(): VNode {
  return token.value === null ? <LoginPage /> : <Workspace key={storeOwner.value} />;
}

await finishOpenIdLogin().catch((error: unknown) => {
  loginNotice.value = messageOf(error);
});

render(<App />, document.getElementById('app') ?? document.body);
