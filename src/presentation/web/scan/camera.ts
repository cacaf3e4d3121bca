import { pause } from '../time/clock.js';
import type { Decoder } from './decoder.js';

/** Between two frames, to spare the battery. */
const REST_MS = 100;

/** The DataMatrix on a medicine is a few millimetres wide, and needs more than the default 640. */
const WANTED = { facingMode: 'environment', width: { ideal: 1920 }, height: { ideal: 1080 } };

const REFUSALS: Partial<Record<string, string>> = {
  NotAllowedError:
    'This page is not allowed to use the camera. Allow it in the browser’s settings for this site, or take a photo.',
  NotFoundError: 'No camera was found. Use a USB scanner or a photo, or type the code.',
};
const NOT_STARTED = 'The camera could not be started. Close any other app that uses it.';
const STOPPED = 'The camera has stopped. It may be unplugged, or in use by another app.';

interface Watch {
  video: HTMLVideoElement;
  decoder: Decoder;
  onFrame: (codes: string[]) => void;
  /** Releases the camera. */
  signal: AbortSignal;
}

/** Shows the camera's picture and reads it, until told to stop. Its errors are worded for the user. */
export async function watchCamera({ video, decoder, onFrame, signal }: Watch): Promise<void> {
  const stream = await openCamera();
  const release = (): void => stream.getTracks().forEach((track) => track.stop());
  const isWanted = (): boolean => !signal.aborted;

  signal.addEventListener('abort', release);
  try {
    if (isWanted()) video.srcObject = stream;

    while (isWanted()) {
      if (!stream.active) throw new Error(STOPPED);

      // There is none until the first has arrived.
      const frame = await shownPartOf(video).catch(() => null);
      const codes = frame && isWanted() ? await decoder.read(frame) : null;

      if (codes && isWanted()) onFrame(codes);
      await pause(REST_MS);
    }
  } finally {
    release();
  }
}

/** The page crops the picture, and a pack that the user cannot see in it must not be received. */
async function shownPartOf(video: HTMLVideoElement): Promise<ImageBitmap> {
  const { videoWidth, videoHeight, clientWidth, clientHeight } = video;
  const scale = Math.min(videoWidth / clientWidth, videoHeight / clientHeight);
  const [width, height] = [clientWidth * scale, clientHeight * scale];
  const [left, top] = [(videoWidth - width) / 2, (videoHeight - height) / 2];

  return createImageBitmap(video, left, top, width, height);
}

async function openCamera(): Promise<MediaStream> {
  try {
    return await navigator.mediaDevices.getUserMedia({ video: WANTED });
  } catch (cause) {
    const refusal = cause instanceof DOMException ? REFUSALS[cause.name] : undefined;
    throw new Error(refusal ?? NOT_STARTED, { cause });
  }
}
