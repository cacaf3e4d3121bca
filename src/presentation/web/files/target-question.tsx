import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../api/use-action.js';
import { TargetField } from '../destinations/target-field.js';
import {
  firstTarget,
  isPlainUrl,
  NEW_LIST,
  realTarget,
  useReach,
} from '../destinations/targets.js';
import { Button } from '../ui/button.js';
import { Form } from '../ui/form.js';

interface TargetQuestionProps {
  reason: string;
  isAnswered: boolean;
  onAnswer: (target: string | undefined) => void;
}

/** Where the orders go of rows that do not say. */
export function TargetQuestion({ reason, isAnswered, onAnswer }: TargetQuestionProps): VNode {
  const [target, setTarget] = useState(firstTarget(useReach()));
  const answer = useAction(async () => onAnswer(await realTarget(target)));

  // A destination is an answer as soon as it is picked. The list that is offered must be made first.
  const pick = (next: string): void => {
    setTarget(next);
    if (!isPlainUrl(next) && next !== NEW_LIST) onAnswer(next);
    else if (isAnswered) onAnswer(undefined);
  };

  return (
    <div class={isAnswered ? 'doubt' : 'doubt open'}>
      <Form action={answer} fields={[]}>
        <TargetField
          name="orderUrl"
          label="Send their orders to"
          value={target}
          onValue={pick}
          offersList
          hint={reason}
          url={{ label: 'Order URL for rows without one', hint: reason }}
        />
        {(!isAnswered || isPlainUrl(target)) && (
          <div class="buttons">
            <Button submits={answer}>Use this {isPlainUrl(target) ? 'URL' : 'destination'}</Button>
          </div>
        )}
      </Form>
    </div>
  );
}
