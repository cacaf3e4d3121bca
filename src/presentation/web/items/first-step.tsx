import type { VNode } from 'preact';
import { useStore } from '../session/account.js';
import { AtLeast } from '../session/roles.js';
import { Button } from '../ui/button.js';
import { Empty } from '../ui/layout.js';

/** Where `autostore echo` listens. Only a demo may send orders there without being told to. */
export const DEMO_SUPPLIER_URL = 'http://127.0.0.1:8888/order';

export function FirstStep({ isDemo, onAdd }: { isDemo: boolean; onAdd: () => void }): VNode {
  return (
    <section class="card" aria-label="First step">
      <Empty icon="box" title={`${useStore().role === 'OWNER' ? 'Your' : 'This'} store is empty`}>
        <AtLeast role="EDITOR">
          <p class="muted">
            Add something that expires: a name and a date are enough. The moment it expires, it goes
            on your shopping list, or its order goes to a <a href="#/destinations">destination</a>{' '}
            that you choose.
          </p>
          <div class="buttons">
            <Button kind="primary" icon="plus" onClick={onAdd}>
              Add your first item
            </Button>
            <a class="button" href="#/files">
              Import a spreadsheet
            </a>
          </div>
        </AtLeast>
        <AtLeast role="OWNER">
          {isDemo && (
            <p class="tip">
              To try an order URL, <code>npm run autostore -- echo</code> plays a supplier at{' '}
              <code>{DEMO_SUPPLIER_URL}</code>. Add an item that expires in a minute, and watch.
            </p>
          )}
        </AtLeast>
      </Empty>
    </section>
  );
}
