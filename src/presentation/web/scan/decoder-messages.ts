/** A frame from the camera, or a photo's file. */
export type Picture = ImageBitmap | Blob;

export interface DecoderRequest {
  id: number;
  picture: Picture;
}

export type DecoderReply = { id: number } & (
  { codes: string[] } | { failure: 'notLoaded' | 'notAPicture' }
);
