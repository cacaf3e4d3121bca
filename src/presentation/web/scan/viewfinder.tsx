import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../api/api-error.js';
import { Button } from '../ui/button.js';
import { Notice } from '../ui/notice.js';
import { watchCamera } from './camera.js';
import type { Decoder } from './decoder.js';
import type { Scan } from './read-pack.js';
import { Sightings } from './sightings.js';

interface ViewfinderProps {
  decoder: Decoder;
  onScan: (scan: Scan) => void;
}

/** The camera is on for as long as this is rendered, and its tab is in sight. */
export function Viewfinder({ decoder, onScan }: ViewfinderProps): VNode {
  const video = useRef<HTMLVideoElement>(null);
  const [sightings] = useState(() => new Sightings());
  const [problem, setProblem] = useState<string>();
  const isWanted = useIsTabVisible() && problem === undefined;

  useEffect(() => {
    if (!isWanted || !video.current) return;
    const watching = new AbortController();
    const { signal } = watching;

    const onFrame = (codes: string[]): void => {
      const scan = sightings.see(codes);
      if (scan) onScan(scan);
    };

    watchCamera({ video: video.current, decoder, onFrame, signal }).catch((error: unknown) => {
      if (!signal.aborted) setProblem(messageOf(error));
    });
    return () => watching.abort();
  }, [isWanted, decoder, onScan]);

  if (problem !== undefined) {
    const retry = <Button onClick={() => setProblem(undefined)}>Try again</Button>;

    return (
      <Notice tone="warning" actions={retry}>
        {problem}
      </Notice>
    );
  }

  return (
    <div class="viewfinder">
      <video ref={video} aria-label="The camera’s picture" autoplay muted playsInline />
    </div>
  );
}

function useIsTabVisible(): boolean {
  const [isVisible, setVisible] = useState(!document.hidden);

  useEffect(() => {
    const follow = (): void => setVisible(!document.hidden);

    document.addEventListener('visibilitychange', follow);
    return () => document.removeEventListener('visibilitychange', follow);
  }, []);

  return isVisible;
}
