// A bundle of its own, which runs beside the page so that a slow picture does not freeze it.
import { prepareZXingModule, readBarcodes, type ReaderOptions } from 'zxing-wasm/reader';
import type { DecoderReply, DecoderRequest, Picture } from './decoder-messages.js';

/** Safari on a phone draws no canvas that is larger than this squared. */
const LONGEST_SIDE = 4096;

const OPTIONS: ReaderOptions = {
  formats: ['DataMatrix', 'QRCode', 'Code128', 'EANUPC', 'DataBar'],
  // The default rewrites a GS1 code for people, without the separators that end its fields.
  textMode: 'Plain',
};

// Unless it is told where its WebAssembly is, it asks a CDN.
const loading = prepareZXingModule({
  overrides: { locateFile: () => new URL('reader.wasm', location.href).href },
  fireImmediately: true,
});

addEventListener('message', ({ data }: MessageEvent<DecoderRequest>) => {
  void answer(data).then((reply) => postMessage(reply));
});

async function answer({ id, picture }: DecoderRequest): Promise<DecoderReply> {
  const pixels = await pixelsOf(picture).catch(() => null);
  if (pixels === null) return { id, failure: 'notAPicture' };

  try {
    await loading;
    const found = await readBarcodes(pixels, OPTIONS);
    const codes = found.map(({ symbologyIdentifier, text }) => symbologyIdentifier + text);

    return { id, codes: [...new Set(codes)] };
  } catch {
    return { id, failure: 'notLoaded' };
  }
}

async function pixelsOf(picture: Picture): Promise<ImageData | null> {
  const bitmap = picture instanceof Blob ? await createImageBitmap(picture) : picture;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const width = Math.round(bitmap.width * scale);
  const height = Math.round(bitmap.height * scale);

  const canvas = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (canvas === null) return null;

  // What is transparent would be read as black.
  canvas.fillStyle = 'white';
  canvas.fillRect(0, 0, width, height);
  canvas.imageSmoothingQuality = 'high';
  canvas.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();

  return canvas.getImageData(0, 0, width, height);
}
