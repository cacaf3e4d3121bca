import type { VNode } from 'preact';
import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type ApiError, toApiError } from '../api/api-error.js';
import { PageHeading } from '../ui/layout.js';
import { Problem } from '../ui/notice.js';
import { CameraPanel } from './camera-panel.js';
import { CodeForm } from './code-form.js';
import { Decoder } from './decoder.js';
import { listenToScanner } from './keystrokes.js';
import { type MissedScan, MissedScans, printedCodeOf } from './missed-scans.js';
import { PackPanel } from './pack-panel.js';
import type { Scan } from './read-pack.js';
import { useScanning } from './use-scanning.js';

export function ScanPage(): VNode {
  const scanning = useScanning();
  const [decoder] = useState(() => new Decoder());
  const [problem, setProblem] = useState<ApiError>();
  const onProblem = (error: unknown): void => setProblem(toApiError(error));

  // These outlast the next scan: someone who works through a box does not watch the screen.
  const [missed, setMissed] = useState<MissedScan[]>([]);
  const setReason = (scan: Scan, reason: string | null): void => {
    const code = printedCodeOf(scan);

    setMissed((before) => {
      const others = before.filter((one) => one.code !== code);
      return reason === null ? others : [...others, { code, reason }];
    });
  };

  // The camera and the keyboard outlive this render.
  const take = useRef(scanning.take);
  take.current = async (scan) => {
    await scanning.take(scan);
    setProblem(undefined);
    setReason(scan, null);
  };

  const onScan = useCallback((scan: Scan) => {
    take.current(scan).catch((error: unknown) => {
      const { fields, message } = toApiError(error);

      if ('code' in fields) onProblem(error);
      else setReason(scan, message);
    });
  }, []);

  // At once: until it listens, a scanner's Enter would press whatever has the focus.
  useLayoutEffect(() => listenToScanner((code) => onScan({ codes: [code] })), [onScan]);
  useEffect(() => () => decoder.stop(), [decoder]);

  const problems = (
    <>
      <MissedScans missed={missed} onDismiss={() => setMissed([])} />
      <Problem error={problem} />
    </>
  );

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
          <PackPanel scanning={scanning} problems={problems} />
          <CodeForm onCode={(code) => take.current({ codes: [code] })} />
        </div>
      </div>
    </>
  );
}
