// The cases that the controls must pass on any media element.
import { describe, expect, test } from 'vitest';
import {
  axeViolations,
  button,
  CLIP,
  choice,
  colourOf,
  eventually,
  item,
  part,
  pointAlong,
  ready,
  SONG,
  seek,
  slider,
  TRACKS,
  tabTo,
} from './support.js';

/** The two ways to work a control. */
const HANDS = {
  mouse: {
    press: (_page, control) => control.click(),
    pick: (_page, row) => row.click(),
  },
  keyboard: {
    async press(page, control) {
      await tabTo(page, control);
      await page.keyboard.press('Enter');
    },
    async pick(page, row) {
      for (let presses = 0; presses < 12 && !(await row.evaluate((e) => e.matches(':focus'))); presses++)
        await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
    },
  },
};

const subtitleModes = () => [...media.textTracks].slice(0, 2).map(({ mode }) => mode);

/** `markup(kind, attributes, children)` gives the element `#media`, and `prepare(page)` its controls. */
export function opener(session, markup, prepare) {
  return async ({ kind = 'video', src = kind === 'video' ? CLIP : SONG, width = 560, ...options } = {}) => {
    const size = `width:${width}px;height:${kind === 'video' ? (width * 9) / 16 : 54}px`;
    const player = markup(kind, `id="media" preload="auto" src="${src}"`, size, kind === 'video' ? TRACKS : '');
    const viewport = { width: Math.max(640, width), height: Math.max(420, width * 0.7) };
    const page = await session.open(`<main>${player}<h1>Test</h1></main>`, { viewport, ...options });
    await prepare?.(page);
    await page.getByRole('group').waitFor();
    await ready(page);
    return page;
  };
}

export function controlCases(open) {
  describe.each(Object.entries(HANDS))('by %s', (_name, { press, pick }) => {
    test('the buttons play, pause, replay, mute, float and fill the screen', async () => {
      const page = await open();
      await press(page, button(page, 'Play'));
      await eventually(page, () => media.currentTime).toBeGreaterThan(0);
      await press(page, button(page, 'Pause'));
      await eventually(page, () => media.paused).toBe(true);
      await seek(page, 100);
      await press(page, button(page, 'Replay'));
      await eventually(page, () => !media.paused && media.currentTime < 30).toBe(true);
      await page.evaluate(() => media.pause());

      for (const [on, off, read] of [
        ['Mute', 'Unmute', () => media.muted],
        ['Picture-in-picture', 'Exit picture-in-picture', () => document.pictureInPictureElement === media],
        ['Fullscreen', 'Exit fullscreen', () => !!document.fullscreenElement?.contains(media)],
      ]) {
        await press(page, button(page, on));
        await eventually(page, read).toBe(true);
        await press(page, button(page, off));
        await eventually(page, read).toBe(false);
      }
    });

    test('the menus choose the speed and the audio, video and subtitle tracks', async () => {
      const page = await open();
      const choose = async (setting, value) => {
        await press(page, button(page, 'Settings'));
        await pick(page, item(page, setting));
        await pick(page, choice(page, value));
        expect(await page.getByRole('menu').count()).toBe(0);
      };
      await choose('Speed', '1.5×');
      expect(await page.evaluate(() => media.playbackRate)).toBe(1.5);
      await choose('Audio', 'French');
      expect(await page.evaluate(() => [...media.audioTracks].map(({ enabled }) => enabled))).toEqual([false, true]);
      await choose('Video', 'Yellow');
      expect(await page.evaluate(() => media.videoTracks.selectedIndex)).toBe(1);
      await choose('Subtitles', 'English');
      expect(await page.evaluate(subtitleModes)).toEqual(['showing', 'disabled']);

      await press(page, button(page, 'Subtitles'));
      expect(await choice(page, 'English').getAttribute('aria-checked')).toBe('true');
      await pick(page, choice(page, 'Deutsch'));
      expect(await page.evaluate(subtitleModes)).toEqual(['disabled', 'showing']);
      await press(page, button(page, 'Subtitles'));
      await pick(page, choice(page, 'Off'));
      expect(await page.evaluate(subtitleModes)).toEqual(['disabled', 'disabled']);
    });

    test('a failure is told in plain words with its cause, and can be tried again', async () => {
      const page = await open({ src: '/media/widget/missing.webm' });
      const alert = page.getByRole('alert');
      await expect.poll(() => alert.textContent()).toContain('This file could not be opened.');
      expect(await alert.textContent()).toContain(await page.evaluate(() => media.error.message));
      expect(await axeViolations(page)).toEqual([]);
      await page.route('**/missing.webm', (route) => route.fulfill({ status: 302, headers: { location: CLIP } }));
      await press(page, button(page, 'Try again'));
      await eventually(page, () => media.videoWidth).toBe(160);
      await expect.poll(() => alert.count()).toBe(0);
    });
  });

  test('the large button and the picture play and pause, unless the page cancels the click', async () => {
    const page = await open();
    await page.evaluate(() => {
      window.clicks = 0;
      document.addEventListener('click', (event) => ++window.clicks === 2 && event.preventDefault());
    });
    await button(page, 'Start video').click();
    await eventually(page, () => [media.paused, clicks]).toEqual([false, 0]);
    await page.mouse.click(60, 60);
    await eventually(page, () => media.paused).toBe(true);
    await page.mouse.click(90, 90);
    expect(await page.evaluate(() => sleep(50).then(() => [media.paused, clicks]))).toEqual([true, 2]);
    await page.mouse.dblclick(60, 60);
    await eventually(page, () => !!document.fullscreenElement).toBe(true);
  });

  test('pointing at the timeline shows the picture, chapter and time there', async () => {
    const page = await open();
    await part(page, 'buffered').first().waitFor();
    await expect.poll(() => part(page, 'chapter').textContent()).toBe('Red');
    await page.mouse.move(...(await pointAlong(slider(page, 'Seek'), 0.76)));
    await expect.poll(() => part(page, 'preview').textContent()).toBe('Blue0:45');
    await expect.poll(() => colourOf(part(page, 'preview').locator('canvas'))).toBe('blue');
    expect(await page.evaluate(() => media.currentTime)).toBe(0);
  });

  test('in a drag the knob, time and picture follow, and the one exact seek comes on release', async () => {
    const page = await open();
    await page.evaluate(() => {
      window.seeks = 0;
      media.addEventListener('seeking', () => window.seeks++);
    });
    const timeline = slider(page, 'Seek');
    const target = await pointAlong(timeline, 0.51);
    await page.mouse.move(...(await pointAlong(timeline, 0.1)));
    await page.mouse.down();
    await page.mouse.move(target[0], 20, { steps: 4 });
    expect(await part(page, 'time').textContent()).toBe('0:30 / 1:00');
    expect((await pointAlong(part(page, 'knob'), 0.5))[0]).toBeCloseTo(target[0], 0);
    await expect.poll(() => colourOf(page.getByRole('group'))).toBe('green');
    expect(await page.evaluate(() => seeks)).toBe(0);
    await page.mouse.up();
    await eventually(page, () => seeks).toBe(1);
    expect(await page.evaluate(() => media.currentTime / media.duration)).toBeCloseTo(0.51, 3);

    await page.mouse.move(...(await pointAlong(timeline, 0.9)));
    await page.mouse.down();
    await page.keyboard.press('Escape');
    await page.mouse.up();
    expect(await part(page, 'time').textContent()).toBe('0:30 / 1:00');
  });

  test('after a click on the timeline, the keys are still the player’s, and the bar hides again', async () => {
    const page = await open();
    await page.mouse.click(...(await pointAlong(slider(page, 'Seek'), 0.5)));
    for (const key of ['ArrowRight', 'ArrowDown']) await page.keyboard.press(key);
    await eventually(page, () => [Math.round(media.currentTime), media.volume]).toEqual([35, 0.95]);
    await page.keyboard.press('Space');
    await expect.poll(() => part(page, 'bar').evaluate((bar) => getComputedStyle(bar).opacity)).toBe('0');
  });

  test('chapters are reached from the menu, by key, and by a click near their start', async () => {
    const page = await open();
    const time = () => eventually(page, () => media.currentTime);
    await button(page, 'Settings').click();
    await item(page, 'Chapters').click();
    expect(await axeViolations(page)).toEqual([]);
    await choice(page, 'Blue 0:40').click();
    await time().toBe(40);
    await page.keyboard.press('[');
    await time().toBe(20);
    await page.keyboard.press('l');
    await page.keyboard.press('[');
    await time().toBe(20);
    await page.keyboard.press(']');
    await time().toBe(40);
    const [x, y] = await pointAlong(slider(page, 'Seek'), 1 / 3);
    await page.mouse.click(x - 3, y);
    await time().toBe(20);
  });

  test('C brings back the subtitles that were last chosen, and a title shows with its language', async () => {
    const page = await open();
    await page.evaluate(() => media.addTextTrack('subtitles', 'Songs', 'fr'));
    await button(page, 'Subtitles').click();
    await choice(page, 'Songs (French)').waitFor();
    await choice(page, 'Deutsch').click();
    await page.keyboard.press('c');
    await eventually(page, subtitleModes).toEqual(['disabled', 'disabled']);
    await page.keyboard.press('c');
    await eventually(page, subtitleModes).toEqual(['disabled', 'showing']);
  });

  test('the volume changes during a drag, and its icon shows the level', async () => {
    const page = await open();
    const volume = slider(page, 'Volume');
    const state = async () => [
      await page.evaluate(() => [media.volume, media.muted]),
      await part(page, 'mute-button').locator('svg').getAttribute('data-icon'),
    ];
    await page.mouse.move(...(await pointAlong(volume, 0.8)));
    await page.mouse.down();
    await expect.poll(state).toEqual([[0.8, false], 'volume-high']);
    await page.mouse.move(...(await pointAlong(volume, 0.3)));
    await expect.poll(state).toEqual([[0.3, false], 'volume-low']);
    await page.mouse.move(...(await pointAlong(volume, -0.5)));
    await page.mouse.up();
    await expect.poll(state).toEqual([[1, true], 'volume-muted']);
  });

  test('both sliders obey the keyboard and speak their values', async () => {
    const page = await open();
    const after = async (control, ...keys) => {
      await tabTo(page, control);
      for (const key of keys) await page.keyboard.press(key);
      return () => control.getAttribute('aria-valuetext');
    };
    const seeking = await after(slider(page, 'Seek'), 'PageUp', 'ArrowRight', 'ArrowUp', 'ArrowLeft');
    await expect.poll(seeking).toBe('35 seconds of 1 minute, Green');
    await expect.poll(await after(slider(page, 'Volume'), 'ArrowLeft', 'ArrowDown')).toBe('90%');
    await expect.poll(await after(slider(page, 'Volume'), 'Home')).toBe('Muted');
    expect(await page.evaluate(() => [media.currentTime, media.muted])).toEqual([35, true]);
  });

  test('the usual keys work anywhere in the player', async () => {
    const page = await open();
    await tabTo(page, page.getByRole('group', { name: 'Video player' }));
    const time = () => media.currentTime;
    for (const [key, read, expected] of [
      ['ArrowRight', time, 5],
      ['l', time, 15],
      ['ArrowLeft', time, 10],
      ['j', time, 0],
      ['5', () => media.currentTime / media.duration, expect.closeTo(0.5)],
      ['End', () => media.ended, true],
      ['Home', time, 0],
      ['ArrowDown', () => media.volume, 0.95],
      ['ArrowUp', () => media.volume, 1],
      ['m', () => media.muted, true],
      ['Control+m', () => media.muted, true],
      ['>', () => media.playbackRate, 1.25],
      ['<', () => media.playbackRate, 1],
      ['c', subtitleModes, ['showing', 'disabled']],
      ['c', subtitleModes, ['disabled', 'disabled']],
      ['Space', () => media.paused, false],
      ['k', () => media.paused, true],
      ['f', () => !!document.fullscreenElement, true],
      ['f', () => !!document.fullscreenElement, false],
      ['p', () => document.pictureInPictureElement === media, true],
    ]) {
      await page.keyboard.press(key);
      await expect.poll(() => page.evaluate(read), { message: key }).toEqual(expected);
    }
  });

  test('comma and full stop move by exactly one frame', async () => {
    const page = await open();
    await page.evaluate(() => {
      window.shown = [];
      const watch = (_now, frame) => {
        const number = frame && Math.round(frame.mediaTime * 24);
        if (frame && number !== shown.at(-1)) shown.push(number);
        media.requestVideoFrameCallback(watch);
      };
      watch();
    });
    await seek(page, 1.94);
    await eventually(page, () => shown.at(-1)).toBe(46);
    await page.getByRole('group').focus();
    for (const key of '...') await page.keyboard.press(key);
    await eventually(page, () => shown.slice(-4)).toEqual([46, 47, 48, 49]);
    for (const key of ',,,,') await page.keyboard.press(key);
    await eventually(page, () => shown.slice(-5)).toEqual([49, 48, 47, 46, 45]);
    expect(await button(page, 'Start video').count()).toBe(0);
  });

  test('by touch, a tap shows or hides the bar, a double tap skips, and the controls work', async () => {
    const page = await open({ hasTouch: true });
    const opacity = () => part(page, 'bar').evaluate((bar) => getComputedStyle(bar).opacity);
    await page.touchscreen.tap(...(await pointAlong(slider(page, 'Seek'), 0.25)));
    await eventually(page, () => media.currentTime).toBeCloseTo(15, 0);
    // With stated times, the two taps are one gesture however slow the machine is.
    const devtools = await page.context().newCDPSession(page);
    const start = Date.now() / 1000;
    for (const [index, type] of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].entries()) {
      const touchPoints = index % 2 ? [] : [{ x: 500, y: 80 }];
      await devtools.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: start + index * 0.05 });
    }
    await eventually(page, () => media.currentTime).toBeCloseTo(25, 0);
    await button(page, 'Start video').tap();
    await expect.poll(opacity).toBe('0');
    // On a slow machine the bar may hide again between the two taps.
    const showAndStop = async () => {
      if (await page.evaluate(() => media.paused)) return true;
      await page.touchscreen.tap(280, 40);
      if (await button(page, 'Stop video').isVisible()) await page.touchscreen.tap(280, 157);
      return page.evaluate(() => media.paused);
    };
    await expect.poll(showAndStop).toBe(true);
    await button(page, 'Subtitles').tap();
    await choice(page, 'Deutsch').tap();
    expect(await page.evaluate(subtitleModes)).toEqual(['disabled', 'showing']);
  });

  test.each([
    ['video', 240],
    ['video', 1280],
    ['audio', 240],
    ['audio', 640],
  ])('%s controls fit in %i px, and axe finds no fault with the menu shut or open', async (kind, width) => {
    const page = await open({ kind, width });
    const boxes = await page
      .locator('.row > :not([hidden])')
      .evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()).filter((box) => box.width));
    expect(boxes.length).toBeGreaterThanOrEqual(kind === 'video' ? 5 : 3);
    for (const [index, { right }] of boxes.entries())
      expect(right).toBeLessThanOrEqual(boxes[index + 1]?.left ?? width);
    expect(await axeViolations(page)).toEqual([]);
    await button(page, 'Settings').click();
    expect(await item(page, 'Picture-in-picture').count()).toBe(kind === 'video' && width === 240 ? 1 : 0);
    await item(page, 'Speed').click();
    expect(await axeViolations(page)).toEqual([]);
    await choice(page, '2×').click();
    await button(page, 'Play').click();
    await eventually(page, () => media.playbackRate === 2 && media.currentTime > 0).toBe(true);
  });
}
