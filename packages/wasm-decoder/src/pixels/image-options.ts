/** The size and shape of the image that a frame is to become. */
export interface ImageOptions {
  /** In pixels. One side alone keeps the picture's aspect ratio, and neither gives its display size. */
  width?: number;
  height?: number;
  /** As CSS `object-fit`, where both sides are given. 'contain', the default, leaves transparent bars. */
  fit?: 'contain' | 'cover' | 'fill';
}
