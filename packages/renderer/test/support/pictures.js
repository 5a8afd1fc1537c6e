/** Runs in the page: synthetic pictures, and ways to read a canvas. */
function pictureHelpers() {
  window.openPictures = 0;

  /** `sample(x, y, plane)` gives each sample, in the plane's own coordinates. Rows are padded with junk. */
  window.planar = (width, height, sample, options = {}) => {
    const { layout = 'yuv', bitDepth = 8, shift = [1, 1], alpha = false, Memory = ArrayBuffer, ...rest } = options;
    const count = { yuv: 3, gbr: 3, gray: 1, rgba: 1 }[layout] + (alpha ? 1 : 0);
    const Samples = bitDepth > 8 ? Uint16Array : Uint8Array;
    const planes = Array.from({ length: count }, (_, plane) => {
      const [sx, sy] = layout === 'yuv' && (plane === 1 || plane === 2) ? shift : [0, 0];
      const [w, h] = [Math.ceil(width / 2 ** sx) * (layout === 'rgba' ? 4 : 1), Math.ceil(height / 2 ** sy)];
      const pitch = w + 12;
      const memory = new Memory(8 + (pitch * (h - 1) + w) * Samples.BYTES_PER_ELEMENT);
      const samples = new Samples(memory, 8).fill(77);
      for (let y = 0; y < h; y++)
        for (let x = 0; x < w; x++)
          samples[y * pitch + x] = layout === 'rgba' ? sample(x >> 2, y, x & 3) : sample(x, y, plane);
      return { data: new Uint8Array(memory, 8), stride: pitch * Samples.BYTES_PER_ELEMENT };
    });
    return picture(width, height, { layout, bitDepth, chromaShiftX: shift[0], chromaShiftY: shift[1], planes }, rest);
  };

  /** The same samples as an I420 VideoFrame. */
  window.framed = (width, height, sample, { colorSpace, ...rest } = {}) => {
    const bytes = [0, 1, 2].flatMap((plane) => {
      const [w, h] = plane ? [width / 2, height / 2] : [width, height];
      return Array.from({ length: w * h }, (_, i) => sample(i % w, Math.floor(i / w), plane));
    });
    const init = { format: 'I420', codedWidth: width, codedHeight: height, timestamp: 0, colorSpace };
    return picture(width, height, new VideoFrame(Uint8Array.from(bytes), init), rest);
  };

  window.picture = (width, height, pixels, { color, ...rest } = {}) => {
    const [displayWidth, displayHeight] = rest.rotation % 180 ? [height, width] : [width, height];
    window.openPictures++;
    return {
      ...{ time: 0, duration: 0.04, width, height, displayWidth, displayHeight, pixels },
      ...{ rotation: 0, mirrored: false, scan: 'progressive' },
      color: { matrix: 1, primaries: 1, transfer: 1, fullRange: false, ...color },
      close() {
        window.openPictures--;
        pixels.close?.();
      },
      ...rest,
    };
  };

  window.gray = (width, height, sample, options) =>
    planar(width, height, sample, { layout: 'gray', color: { fullRange: true }, ...options });

  /** Every pixel of a canvas or bitmap, as `pixels[y][x] = [red, green, blue, alpha]`. */
  window.pixelsOf = (source) => {
    const { width, height } = source;
    const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
    context.drawImage(source, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    const at = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
    return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => at(x, y)));
  };

  window.mount = (width, height, style = {}) => {
    const sink = Lib.createVideoSink();
    Object.assign(sink.canvas.style, { width: `${width}px`, height: `${height}px`, objectFit: 'contain' }, style);
    document.body.append(sink.canvas);
    return sink;
  };

  /** Draws the pictures in turn at full size, and returns the last one's pixels. */
  window.render = (...pictures) => {
    const sink = Lib.createVideoSink();
    sink.pinFullSize(true);
    for (const each of pictures) sink.draw(each);
    const pixels = pixelsOf(sink.canvas);
    sink.close();
    return pixels;
  };
}

/** Runs in the page: lists every WebGL2 context in `contexts`, and takes `missing` ('webgl2' or an extension) away. */
function watchWebGl(missing) {
  window.contexts = [];
  window.drawCalls = 0;
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    const context = type === missing ? null : getContext.call(this, type, options);
    if (context && type === 'webgl2') window.contexts.push(context);
    return context;
  };
  const { getExtension, drawArrays } = WebGL2RenderingContext.prototype;
  Object.assign(WebGL2RenderingContext.prototype, {
    getExtension(name) {
      return name === missing ? null : getExtension.call(this, name);
    },
    drawArrays(...values) {
      if (this.getParameter(this.VIEWPORT)[2] > 1) window.drawCalls++;
      drawArrays.apply(this, values);
    },
  });
}

export const pictureSetup = (missing) => `(${pictureHelpers})(); (${watchWebGl})(${JSON.stringify(missing)})`;

/** The largest difference between two nested arrays of numbers. */
export function distance(seen, expected) {
  const [a, b] = [seen, expected].map((values) => values.flat(Infinity));
  return a.length === b.length ? Math.max(...a.map((value, i) => Math.abs(value - b[i]))) : Infinity;
}
