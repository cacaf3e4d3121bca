import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../api/use-action.js';
import { Button } from '../ui/button.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';

export function CodeForm({ onCode }: { onCode: (code: string) => Promise<void> }): VNode {
  const [code, setCode] = useState('');
  const lookUp = useAction(() => onCode(code).then(() => setCode('')));

  return (
    <section class="card padded" aria-label="Typed code">
      <Form action={lookUp} fields={['code']}>
        <div class="with-button">
          <Field
            name="code"
            label="Or type the code"
            autocapitalize="none"
            hint="The digits under the bars, with any brackets."
            value={code}
            onValue={setCode}
          />
          <Button submits={lookUp}>Look it up</Button>
        </div>
      </Form>
    </section>
  );
}
