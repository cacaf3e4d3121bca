import type { Scan } from './read-pack.js';

/**
 * About a second. Frames are counted and not time, so that a slow phone, or a camera that was off,
 * does not make a pack seem to have left.
 */
const MISSES_UNTIL_GONE = 8;

/** Turns the camera's frames into scans: a code counts once, until it has left the picture. */
export class Sightings {
  private readonly misses = new Map<string, number>();

  /** Null if the frame shows nothing new. */
  see(inFrame: string[]): Scan | null {
    const codes = inFrame.filter((code) => !this.misses.has(code));
    const stillInView = inFrame.filter((code) => this.misses.has(code));

    for (const [code, count] of this.misses) {
      if (count + 1 < MISSES_UNTIL_GONE) this.misses.set(code, count + 1);
      else this.misses.delete(code);
    }
    for (const code of inFrame) this.misses.set(code, 0);

    return codes.length > 0 ? { codes, stillInView, isFromCamera: true } : null;
  }
}
