import { useEffect, useState } from 'preact/hooks';

/** The text, once the typing has paused for that long. */
export function useSettled(text: string, pauseMs: number): string {
  const [settled, setSettled] = useState(text);

  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), pauseMs);
    return () => clearTimeout(timer);
  }, [text]);

  return settled;
}
