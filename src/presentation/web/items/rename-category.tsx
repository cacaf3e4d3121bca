import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { invalidField } from '../api/api-error.js';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { type NameInUse, spellingOf } from '../input/spelling.js';
import { counted, formatNumber } from '../text/words.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { Select } from '../ui/select.js';
import { announce } from '../ui/toast.js';
import { RenameCategory } from './operations.js';

interface RenameCategoryProps {
  categories: NameInUse[];
  /** The one to start with, or blank. */
  first: string;
  onRenamed: (from: string, to: string) => void;
  onClose: () => void;
}

export function RenameCategoryDialog(props: RenameCategoryProps): VNode {
  const { categories, first, onRenamed, onClose } = props;
  const [from, setFrom] = useState(first);
  const [typed, setTyped] = useState('');

  // Its own spelling is left out, or `dairy` could never become `Dairy`.
  const others = categories.filter(({ name }) => name !== from);
  const to = spellingOf(typed, others);
  const source = categories.find(({ name }) => name === from);
  const target = source && others.find(({ name }) => name === to);

  const rename = useAction(async () => {
    if (!source) throw invalidField('from', 'Choose a category.');
    if (to === '') throw invalidField('to', 'Give its new name.');
    if (typed.trim() === from) throw invalidField('to', 'That is its name already. Give another.');

    const { count } = (await request(RenameCategory, { from, to })).renameCategory;
    const what = target ? `was merged into ${to}` : `is now ${to}`;

    announce(`${from} ${what}: ${counted(count, 'item')} changed.`);
    onRenamed(from, to);
    onClose();
  });

  return (
    <Dialog title="Rename or merge a category" onClose={onClose}>
      <Form action={rename} fields={['from', 'to']} warns={target !== undefined}>
        <Select
          name="from"
          label="Category"
          options={categories.map(({ name, count }) => ({
            value: name,
            label: `${name} (${formatNumber(count)})`,
          }))}
          value={from}
          onValue={setFrom}
        />
        <Field
          name="to"
          label="New name"
          suggestions={others.map(({ name }) => name)}
          value={typed}
          onValue={setTyped}
          hint="To merge two, give the name of the other."
        />
        {source && target && (
          <Notice tone="warning">
            This <strong>merges</strong> <bdi>{from}</bdi> into <bdi>{to}</bdi>, which will then
            have {counted(source.count + target.count, 'item')}. It cannot be undone.
          </Notice>
        )}
        <div class="buttons end">
          <Button onClick={onClose}>Cancel</Button>
          <Button kind="primary" submits={rename}>
            {target ? 'Merge' : 'Rename'}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
