import type { VNode } from 'preact';
import { Button } from '../ui/button.js';
import { Notice } from '../ui/notice.js';
import type { Scan } from './read-pack.js';

const SYMBOLOGY_IDENTIFIER = /^\]\w\w/;
const SEPARATORS = /\p{Cc}/gu;

/** A scan that failed through no fault of its code, so that its pack must be scanned again. */
export interface MissedScan {
  code: string;
  reason: string;
}

/** The server has not said what the pack is, so its code is all that can name it. */
export function printedCodeOf({ codes }: Scan): string {
  return codes
    .map((code) => code.replace(SYMBOLOGY_IDENTIFIER, '').replace(SEPARATORS, ' '))
    .join(' ');
}

export function MissedScans(props: { missed: MissedScan[]; onDismiss: () => void }): VNode | null {
  if (props.missed.length === 0) return null;

  return (
    <Notice tone="danger" actions={<Button onClick={props.onDismiss}>Dismiss</Button>}>
      {props.missed.map(({ code, reason }) => (
        <p key={code}>
          The scan of <code>{code}</code> was not taken. {reason}
        </p>
      ))}
    </Notice>
  );
}
