import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button } from '../ui/button.js';
import type { Decoder } from './decoder.js';
import type { Scan } from './read-pack.js';

const NO_BARCODE = 'No barcode was found in the photo. Take it closer, sharp and in good light.';

interface PhotoButtonProps {
  decoder: Decoder;
  onScan: (scan: Scan) => void;
  onProblem: (error: unknown) => void;
}

/** A phone's own camera app takes the picture, which needs neither HTTPS nor a permission. */
export function PhotoButton({ decoder, onScan, onProblem }: PhotoButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [isReading, setReading] = useState(false);

  const read = async (chooser: HTMLInputElement): Promise<void> => {
    const photo = chooser.files?.[0];
    if (!photo) return;

    // Otherwise the same file could not be chosen twice.
    chooser.value = '';
    setReading(true);

    const codes = await decoder.read(photo).finally(() => setReading(false));
    if (codes.length === 0) throw new Error(NO_BARCODE);
    onScan({ codes, isFromCamera: true });
  };

  return (
    <>
      <Button icon="camera" disabled={isReading} onClick={() => input.current?.click()}>
        {isReading ? 'Reading…' : 'Take a photo'}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept="image/*"
        capture="environment"
        onChange={({ currentTarget }) => void read(currentTarget).catch(onProblem)}
      />
    </>
  );
}
