import type { VNode } from 'preact';
import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type ApiError, toApiError } from '../api/api-error.js';
import { PageHeading } from '../ui/layout.js';
import { Problem } from '../ui/notice.js';
import { CameraPanel } from './camera-panel.js';
import { CodeForm } from './code-form.js';
import { Decoder } from './decoder.js';
import { listenToScanner } from './keystrokes.js';
import { PackPanel } from './pack-panel.js';
import type { Scan } from './read-pack.js';
import { useScanning } from './use-scanning.js';

export function ScanPage(): VNode {
  const scanning = useScanning();
  const [decoder] = useState(() => new Decoder());
  const [problem, setProblem] = useState<ApiError>();
  const onProblem = (error: unknown): void => setProblem(toApiError(error));

  // The camera and the keyboard outlive this render.
  const take = useRef(scanning.take);
  take.current = (scan) => scanning.take(scan).then(() => setProblem(undefined));

  const onScan = useCallback((scan: Scan) => void take.current(scan).catch(onProblem), []);

  // At once: until it listens, a scanner's Enter would press whatever has the focus.
  useLayoutEffect(() => listenToScanner((code) => onScan({ codes: [code] })), [onScan]);
  useEffect(() => () => decoder.stop(), [decoder]);

  return (
    <>
      <PageHeading title="Scan" lead="Add or receive packs.">
        <a class="button" href="#/items">
          Done
        </a>
      </PageHeading>

      <div class="scanner">
        <CameraPanel decoder={decoder} onScan={onScan} onProblem={onProblem} />
        <div class="stack">
          <Problem error={problem} />
          <PackPanel scanning={scanning} />
          <CodeForm onCode={(code) => take.current({ codes: [code] })} />
        </div>
      </div>
    </>
  );
}
