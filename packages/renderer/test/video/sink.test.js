import { describe, expect, it } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { distance, pictureSetup } from '../support/pictures.js';

const session = useBrowser({
  entry: 'packages/renderer/src/index.ts',
  headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
});
const open = (missing, options) => session.open('', { init: pictureSetup(missing), ...options });
const reds = (pixels) => pixels.map((row) => row.map(([red]) => red));

describe.each([
  ['with WebGL2', undefined],
  ['without WebGL2', 'webgl2'],
])('%s', (_, missing) => {
  it('mirrors, then rotates clockwise', async () => {
    const page = await open(missing);
    // biome-ignore format: a table
    for (const [rotation, mirrored, expected] of [
      [0, false, [[10, 20, 30], [40, 50, 60]]],
      [90, false, [[40, 10], [50, 20], [60, 30]]],
      [180, false, [[60, 50, 40], [30, 20, 10]]],
      [270, false, [[30, 60], [20, 50], [10, 40]]],
      [0, true, [[30, 20, 10], [60, 50, 40]]],
      [90, true, [[60, 30], [50, 20], [40, 10]]],
    ]) {
      const seen = await page.evaluate((turn) => render(gray(3, 2, (x, y) => 10 * (1 + x + 3 * y), turn)), { rotation, mirrored });
      expect(reds(seen)).toEqual(expected);
    }
  });

  it('reads planes from shared memory', async () => {
    const page = await open(missing);
    const seen = await page.evaluate(() => render(gray(2, 1, (x) => 50 + 100 * x, { Memory: SharedArrayBuffer })));
    expect(reds(seen)).toEqual([[50, 150]]);
  });

  it('shows the first field of a moving interlaced picture, without combing', async () => {
    const page = await open(missing);
    for (const [scan, level] of [
      ['top-first', 200],
      ['bottom-first', 40],
    ]) {
      const seen = await page.evaluate(
        (scan) =>
          render(
            gray(4, 8, () => 120, { scan }),
            gray(4, 8, (_x, y) => (y % 2 ? 40 : 200), { scan, time: 0.04 }),
          ),
        scan,
      );
      expect(distance(reds(seen), Array(32).fill(level))).toBeLessThanOrEqual(1);
    }
  });

  it('refuses planes that are too short, and names the fault', async () => {
    const page = await open(missing);
    const draw = page.evaluate(() => render({ ...gray(4, 4, () => 0), height: 40 }));
    await expect(draw).rejects.toThrow(/Plane 0 .* does not hold 4x40/);
  });
});

it('keeps the full detail of an interlaced picture that stands still', async () => {
  const page = await open();
  const seen = await page.evaluate(() =>
    render(...[0, 0.04].map((time) => gray(1, 4, (_x, y) => (y % 2 ? 40 : 200), { scan: 'top-first', time }))),
  );
  expect(reds(seen).flat()).toEqual([200, 40, 200, 40]);
});

it('deinterlaces a VideoFrame, and a picture that is shown small', async () => {
  const page = await open();
  const seen = await page.evaluate(() => {
    const sink = mount(10, 10);
    sink.draw(gray(48, 48, (_x, y) => (y % 2 ? 0 : 255), { scan: 'bottom-first' }));
    const frame = framed(8, 8, (_x, y, plane) => (plane ? 128 : y % 2 ? 16 : 235), { scan: 'top-first' });
    return [pixelsOf(sink.canvas), render(frame)];
  });
  expect(distance(reds(seen[0]), Array(100).fill(0))).toBeLessThanOrEqual(1);
  expect(distance(reds(seen[1]), Array(64).fill(255))).toBeLessThanOrEqual(1);
});

it.each([undefined, 'EXT_texture_norm16'])('shrinks fine stripes to an even gray (missing: %s)', async (missing) => {
  const page = await open(missing);
  for (const side of [160, 97, 60, 31]) {
    const seen = await page.evaluate((side) => {
      const sink = mount(side, side);
      sink.draw(gray(240, 240, (x, y) => 511 * (x % 2) + 512 * (y % 2), { bitDepth: 10 }));
      return pixelsOf(sink.canvas);
    }, side);
    const inner = reds(seen)
      .slice(2, -2)
      .map((row) => row.slice(2, -2));
    expect(distance(inner, Array((side - 4) ** 2).fill(128)), `at ${side}`).toBeLessThanOrEqual(side > 120 ? 16 : 2);
  }
});

it('samples fleeting pictures more cheaply while draws are slow, and a still one at its best', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    // By this clock every draw takes 20 ms.
    let now = 0;
    performance.now = () => (now += 20);
    const sink = mount(4, 4);
    const draw = (sample, options, fleeting = true) => {
      sink.draw(gray(12, 12, sample, options), fleeting);
      return pixelsOf(sink.canvas)[1][1][0];
    };
    const stripes = (x) => (x % 3 === 1 ? 240 : 0);
    const levels = [draw(stripes, {}, false)];
    await until(() => draw(stripes) === 240);
    // The best filter gives the lone bright row of the first field no such weight.
    await until(() => draw((_x, y) => (y % 2 ? 255 : y === 4 ? 200 : 0), { scan: 'top-first' }) === 200);
    return [...levels, draw(stripes, {}, false)];
  });
  expect(distance(seen, [80, 80])).toBeLessThanOrEqual(1);
});

it('holds as many pixels as are shown, follows its box and object-fit, and draws at no other time', async () => {
  const page = await open(undefined, { deviceScaleFactor: 2 });
  const seen = await page.evaluate(async () => {
    const sink = mount(100, 100);
    const { canvas } = sink;
    const sizes = [];
    const after = async (change) => {
      const before = canvas.width;
      change();
      await until(() => canvas.width !== before);
      sizes.push([canvas.width, canvas.height, pixelsOf(canvas)[0][0][0]]);
    };
    await after(() => sink.draw(gray(400, 300, () => 99, { displayWidth: 600 })));
    await after(() => Object.assign(canvas.style, { width: '50px' }));
    await after(() => Object.assign(canvas.style, { objectFit: 'cover' }));
    await after(() => Object.assign(canvas.style, { objectFit: 'none' }));
    await after(() => Object.assign(canvas.style, { objectFit: 'scale-down' }));
    await after(() => sink.pinFullSize(true));
    await after(() => sink.pinFullSize(false));
    const snapshot = await sink.snapshot();
    await after(() => Object.assign(canvas.style, { width: '2000px', height: '2000px' }));
    const drawn = drawCalls;
    for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
    return {
      sizes,
      snapshot: [snapshot.width, snapshot.height, pixelsOf(snapshot)[299][599][0]],
      idle: drawCalls - drawn,
    };
  });
  expect(seen).toEqual({
    sizes: [200, 100, 400, 600, 100, 600, 100, 600].map((width) => [width, width / 2, 99]),
    snapshot: [600, 300, 99],
    idle: 0,
  });
});

it('draws a picture that is wider than the largest texture', async () => {
  const page = await open();
  const [row] = await page.evaluate(() => {
    const sink = mount(4, 4);
    const width = contexts[0].getParameter(contexts[0].MAX_TEXTURE_SIZE) + 8;
    sink.draw(gray(width, 2, (x) => (x < width / 2 ? 30 : 220)));
    return pixelsOf(sink.canvas);
  });
  expect([row[0][0], row[3][0]]).toEqual([30, 220]);
});

it('keeps its picture when the context is lost, and draws on with a new one', async () => {
  const page = await open();
  const seen = await page.evaluate(() => {
    const sink = mount(4, 4);
    sink.draw(gray(8, 8, () => 60));
    contexts[0].getExtension('WEBGL_lose_context').loseContext();
    const levels = [pixelsOf(sink.canvas)[0][0][0]];
    sink.pinFullSize(true);
    levels.push(pixelsOf(sink.canvas)[7][7][0]);
    sink.draw(gray(8, 8, () => 180));
    return {
      levels: [...levels, pixelsOf(sink.canvas)[7][7][0]],
      lost: contexts.map((gl) => gl.isContextLost()),
      drawCalls,
    };
  });
  expect(seen).toEqual({ levels: [60, 60, 180], lost: [true, false], drawCalls: 3 });
});

it('draws thirty sinks with one context, which the last to close frees', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const sinks = Array.from({ length: 30 }, (_, i) => mount(8 + i, 8 + i));
    for (const [i, sink] of sinks.entries()) sink.draw(gray(64, 64, () => 8 * i));
    const corners = sinks.map(({ canvas }) => pixelsOf(canvas)).map((rows) => [rows[0][0][0], rows.at(-1).at(-1)[0]]);
    for (const sink of sinks) sink.close();
    await until(() => contexts[0].isContextLost());
    return { corners, contexts: contexts.length, openPictures };
  });
  expect(seen).toEqual({ corners: Array.from({ length: 30 }, (_, i) => [8 * i, 8 * i]), contexts: 1, openPictures: 0 });
});

it('can be captured as a stream, and cleared', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const sink = mount(16, 16);
    const empty = await sink.snapshot();
    const [track] = sink.canvas.captureStream().getTracks();
    const frames = new MediaStreamTrackProcessor({ track }).readable.getReader();
    sink.draw(gray(16, 16, () => 140));
    let captured;
    await until(async () => {
      captured = await createImageBitmap((await frames.read()).value);
      return captured.width === 16;
    });
    sink.clear();
    return { empty, captured: pixelsOf(captured)[8][8], cleared: pixelsOf(sink.canvas)[8][8], openPictures };
  });
  expect(seen).toMatchObject({ empty: null, cleared: [0, 0, 0, 0], openPictures: 0 });
  expect(distance(seen.captured, [140, 140, 140, 255])).toBeLessThanOrEqual(2);
});

describe('drawing in the background, with software WebGL', () => {
  const open = () =>
    session.open('', {
      init: `${pictureSetup()};
        const { getParameter } = WebGL2RenderingContext.prototype;
        WebGL2RenderingContext.prototype.getParameter = function (name) {
          return name === 0x9246 ? 'SwiftShader' : getParameter.call(this, name);
        };`,
    });

  it('gives the pixels of a plain draw, at every turn', async () => {
    const page = await open();
    for (const rotation of [0, 90, 180, 270]) {
      for (const mirrored of [false, true]) {
        const [plain, background] = await page.evaluate(
          async (turn) => {
            const make = () => planar(6, 4, (x, y, plane) => 40 + 9 * x + 31 * y + 20 * plane, turn);
            const sink = Lib.createVideoSink();
            await sink.drawInBackground(make(), false);
            return [render(make()), pixelsOf(sink.canvas)];
          },
          { rotation, mirrored },
        );
        expect(distance(background, plain)).toBeLessThanOrEqual(1);
      }
    }
  });

  it('shows the later of two that overlap, survives a lost context, and closes every picture', async () => {
    const seen = await (await open()).evaluate(async () => {
      const sink = Lib.createVideoSink();
      const draw = (level) =>
        sink.drawInBackground(
          gray(2, 2, () => level),
          false,
        );
      const shown = () => pixelsOf(sink.canvas)[0][0][0];
      await Promise.all([draw(50), draw(100)]);
      const levels = [shown()];
      await Promise.all([draw(150), contexts[0].getExtension('WEBGL_lose_context').loseContext()]);
      levels.push(shown());
      await Promise.all([draw(200), sink.close()]);
      return { levels: [...levels, shown()], openPictures };
    });
    expect(seen).toEqual({ levels: [100, 150, 0], openPictures: 0 });
  });
});
