import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Stored } from '../api/storage.js';
import { Button } from '../ui/button.js';
import { Notice } from '../ui/notice.js';
import type { Decoder } from './decoder.js';
import { PhotoButton } from './photo-button.js';
import type { Scan } from './read-pack.js';
import { Viewfinder } from './viewfinder.js';

/** Someone with a USB scanner should have to say so only once. */
const keptOff = new Stored<boolean>('localStorage', 'camera-off');

interface CameraPanelProps {
  decoder: Decoder;
  onScan: (scan: Scan) => void;
  onProblem: (error: unknown) => void;
}

export function CameraPanel({ decoder, onScan, onProblem }: CameraPanelProps): VNode {
  const [isOff, setOff] = useState(() => keptOff.read() ?? false);

  const toggle = (): void => {
    keptOff.write(!isOff);
    setOff(!isOff);
  };

  return (
    <section class="camera stack" aria-label="Camera">
      {!isSecureContext && (
        <Notice tone="info">
          <strong>The camera needs HTTPS</strong>, and this page came over plain HTTP. Take a photo
          of the barcode instead.
        </Notice>
      )}
      {isSecureContext && !isOff && <Viewfinder decoder={decoder} onScan={onScan} />}

      <div class="buttons">
        <PhotoButton decoder={decoder} onScan={onScan} onProblem={onProblem} />
        {isSecureContext && (
          <Button onClick={toggle}>{isOff ? 'Turn camera on' : 'Turn camera off'}</Button>
        )}
      </div>
    </section>
  );
}
