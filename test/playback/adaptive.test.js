// HLS and DASH in `src`, with nothing but the element on the page.
import { createCipheriv } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { colourOf, streamHelpers } from '../../packages/media-source/test/browser/page.js';
import { serve } from '../../scripts/static-server.mjs';
import {
  CLIMBED,
  climbing,
  climbThrough,
  showFile,
  streamServer,
  withoutConnectionInfo,
} from '../support/adaptive-streams.js';
import { useBrowser } from '../support/browser.js';

const server = streamServer();
const session = useBrowser({ routes: server.routes });

const open = (html = '<any-video id="v" muted width="160"></any-video>', init = '') =>
  session.open(html, { init: `(${streamHelpers})(); ${init}` });
const text = (name) => `${showFile(name)}`;
/** Serves these files in place of the show's, or beside them. */
const serveWith = (files) => server.serve((name) => files[name]);

const load = (page, src) =>
  page.evaluate(async (src) => {
    v.src = src;
    await once(v, 'loadeddata');
  }, src);
const errorOf = (page, src) =>
  page.evaluate(async (src) => {
    v.src = src;
    v.play().catch(() => {});
    await once(v, 'error');
    return { code: v.error.code, message: v.error.message, time: v.currentTime };
  }, src);

/** Runs in the page: an older browser's built-ins, and a way to see that nobody has added to them or changed them. */
function watchGlobals() {
  for (const { prototype } of [Map, WeakMap])
    for (const name of ['getOrInsert', 'getOrInsertComputed']) delete prototype[name];
  for (const name of ['fromBase64', 'fromHex']) delete Uint8Array[name];
  delete Promise.withResolvers;
  const owners = [Map.prototype, Promise, URL, MediaSource, navigator.mediaCapabilities];
  const snapshot = () => [
    window.shaka,
    MediaSource,
    fetch,
    ...owners.flatMap((owner) => Object.values(Object.getOwnPropertyDescriptors(owner)).map(({ value }) => value)),
  ];
  const before = snapshot();
  window.globalsAreIntact = () =>
    snapshot().length === before.length && snapshot().every((value, n) => value === before[n]);
}

test.each(['main.m3u8', 'main.mpd'])('%s plays, seeks and switches rendition, with no global changed', async (name) => {
  const page = await open(undefined, `(${withoutConnectionInfo})(); (${watchGlobals})()`);
  expect(await page.evaluate(climbThrough, `${server.serve(climbing).folder}/${name}`)).toEqual(CLIMBED);
  expect(await colourOf(page, '#v')).toBe('blue');
  expect(await page.evaluate(() => globalsAreIntact())).toBe(true);
});

describe('recognising a playlist', () => {
  test.each(['main.m3u8', 'main.mpd'])('by the first bytes of %s, and starting where the URL says', async (name) => {
    const page = await open();
    const { folder, requests } = serveWith({ watch: text(name) });
    await load(page, `${folder}/watch#t=9`);
    await page.evaluate(() => until(() => !v.seeking));
    expect([await page.evaluate(() => v.currentTime), await colourOf(page, '#v')]).toEqual([9, 'blue']);
    expect(requests.filter((file) => /-[12]\.m4s/.test(file))).toEqual([]);
  });

  test('by the type of a <source>, with nothing fetched until preload allows', async () => {
    const { folder, requests } = serveWith({ watch: text('main.mpd') });
    const source = `<source src="${folder}/watch" type="application/dash+xml">`;
    const page = await open(`<any-audio id="v" muted preload="none">${source}</any-audio>`);
    const types = [
      'application/vnd.apple.mpegurl',
      'application/x-mpegURL; codecs="hvc1.1.6.L30.90,ac-3"',
      'application/dash+xml; codecs=nothing',
    ];
    const answers = await page.evaluate(async (types) => {
      await until(() => v.networkState === v.NETWORK_IDLE);
      return types.map((type) => v.canPlayType(type));
    }, types);
    expect([answers, requests]).toEqual([['maybe', 'probably', ''], []]);
    await page.evaluate(() => playUntil(v, () => v.currentTime > 0.1));
    expect(requests.filter((name) => !name.startsWith('sound'))).toEqual(['watch']);
  });
});

describe('tracks', () => {
  const VTT = 'WEBVTT\n\n00:00.000 --> 00:12.000 line:10%\n<i>Hello</i> &lt;b&gt;\n';
  const rendition = (type, name, language, uri) =>
    `#EXT-X-MEDIA:TYPE=${type},GROUP-ID="a",NAME="${name}",LANGUAGE="${language}"${uri}\n`;
  const master = (english, video) =>
    `#EXTM3U\n${rendition('AUDIO', 'Tone', 'en', `,DEFAULT=YES${english}`)}` +
    rendition('AUDIO', 'Ton', 'de', ',URI="de/sound.m3u8"') +
    rendition('SUBTITLES', 'Words', 'fr', ',URI="words.m3u8"') +
    `#EXT-X-STREAM-INF:BANDWIDTH=50000,CODECS="hvc1.1.6.L30.90,ac-3",AUDIO="a",SUBTITLES="a"\n${video}\n`;
  const [sound] = /<AdaptationSet mimeType="audio.*?<\/AdaptationSet>/s.exec(text('main.mpd'));
  const soundIn = (language, label, more) => sound.replace('>', ` lang="${language}"><Label>${label}</Label>${more}`);
  const files = {
    'separate.m3u8': master(',URI="sound.m3u8"', 'low.m3u8'),
    'together.m3u8': master('', 'muxed.m3u8'),
    'words.m3u8':
      '#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXTINF:6,\nwords.vtt\n#EXTINF:6,\nwords.vtt?again\n#EXT-X-ENDLIST\n',
    'words.vtt': VTT,
    'tracks.mpd': text('main.mpd').replace(
      sound,
      () =>
        soundIn('en', 'Tone', '<Role schemeIdUri="urn:mpeg:dash:role:2011" value="main"/>') +
        soundIn('de', 'Ton', '<BaseURL>de/</BaseURL>')
          .replace('id="sound"', 'id="de"')
          .replaceAll('$RepresentationID$', 'sound') +
        '<AdaptationSet mimeType="text/vtt" lang="fr"><Label>Words</Label>' +
        '<Representation id="words" bandwidth="1"><BaseURL>words.vtt</BaseURL></Representation></AdaptationSet>',
    ),
  };

  test.each(['separate.m3u8', 'together.m3u8', 'tracks.mpd'])('of %s are listed, and can be chosen', async (name) => {
    const page = await open();
    const { folder, requests } = serveWith(files);
    await load(page, `${folder}/${name}`);
    const listed = await page.evaluate(() =>
      [...v.audioTracks, ...v.textTracks].map(({ label, language, enabled, mode }) => [
        label,
        language,
        enabled ?? mode,
      ]),
    );
    expect(listed).toEqual([
      ['Tone', 'en', true],
      ['Ton', 'de', false],
      ['Words', 'fr', 'disabled'],
    ]);
    expect(requests).not.toContain('de/sound-2.m4s');

    await page.evaluate(async () => {
      await seekTo(v, 5);
      v.audioTracks[0].enabled = false;
      v.audioTracks[1].enabled = true;
      v.textTracks[0].mode = 'hidden';
    });
    await expect.poll(() => requests).toContain('de/sound-2.m4s');
    const chosen = await page.evaluate(async () => {
      await playUntil(v, () => v.currentTime > 5.3 && v.readyState > 2 && v.textTracks[0].activeCues.length);
      return {
        cues: [...v.textTracks[0].cues].map(({ text, line, snapToLines }) => [text, line, snapToLines]),
        decoding: v.mediaInfo.tracks
          .filter(({ decoder }) => decoder)
          .map(({ codec, language }) => `${codec} ${language}`),
      };
    });
    expect(chosen).toEqual({ cues: [['<i>Hello</i> &lt;b>', 10, false]], decoding: ['hevc ', 'ac3 de'] });
  });
});

describe('live', () => {
  test('HLS starts near the edge, and follows the playlist to its end', async () => {
    const page = await open('<any-video id="v" muted preload="auto" width="160"></any-video>');
    const files = { 'live.m3u8': text('low.m3u8').replace(/#EXT-X-PLAYLIST-TYPE.*\n/, '') };
    const whole = files['live.m3u8'];
    files['live.m3u8'] = whole.replace(/#EXTINF.*\nlow-5[^$]*/, '');
    await load(page, `${serveWith(files).folder}/live.m3u8`);
    const [duration, time, start] = await page.evaluate(() => [v.duration, v.currentTime, v.seekable.length]);
    expect([duration, time >= 4, start]).toEqual([Infinity, true, 1]);

    files['live.m3u8'] = whole;
    const end = await page.evaluate(async () => {
      await until(() => v.duration < Infinity);
      await seekTo(v, 11.7);
      await playUntil(v, () => v.ended);
      return v.currentTime;
    });
    expect(end).toBeCloseTo(12, 0);
  });

  test('DASH starts near the edge of a timeline that began long ago', async () => {
    const page = await open();
    const mpd = text('main.mpd')
      .replace(
        /type="static" \S+/,
        'type="dynamic" availabilityStartTime="1970-01-01T00:00:00Z" minimumUpdatePeriod="PT1H" suggestedPresentationDelay="PT7S" timeShiftBufferDepth="PT1H"',
      )
      .replace('<Period>', '<Period id="1" start="PT1700000000S">')
      .replaceAll(
        'duration="2" startNumber="0"/>',
        'startNumber="0"><SegmentTimeline><S t="0" d="2" r="5"/></SegmentTimeline></SegmentTemplate>',
      );
    await load(page, `${serveWith({ 'live.mpd': mpd }).folder}/live.mpd`);
    const [duration, start] = await page.evaluate(async () => {
      const start = v.currentTime;
      await playUntil(v, () => v.currentTime > start + 0.2);
      return [v.duration, start - 1.7e9];
    });
    expect([duration, start >= 5 && start < 12]).toEqual([Infinity, true]);
  });
});

test.each([
  ['HLS', 'main.m3u8', '256x144', '7680x4320'],
  ['DASH', 'main.mpd', 'width="256" height="144"', 'width="3840" height="2160"'],
])('%s: a rendition that is too much for WebAssembly is never fetched', async (_, name, size, hugeSize) => {
  const page = await open('<any-video id="v" muted decoder="wasm" preload="auto" width="160"></any-video>');
  const { folder, requests } = serveWith({ [name]: text(name).replace(size, hugeSize) });
  await load(page, `${folder}/${name}`);
  await expect.poll(() => requests).toContain('low-5.m4s');
  expect(requests.filter((file) => file.startsWith('high'))).toEqual([]);
});

test("of two codecs, the browser's is chosen over ours", async () => {
  const variant = (bandwidth, codec, name) =>
    `#EXT-X-STREAM-INF:BANDWIDTH=${bandwidth},RESOLUTION=128x72,CODECS="${codec}"\n${name}.m3u8\n`;
  const master = `#EXTM3U\n${variant(9000, 'avc1.64000a', 'h264')}${variant(9900, 'hvc1.1.6.L30.90', 'low')}`;
  const page = await open();
  await load(page, `${serveWith({ 'a.m3u8': master }).folder}/a.m3u8`);
  const [browserHasHevc, codec] = await page.evaluate(() => [
    MediaSource.isTypeSupported('video/mp4; codecs="hvc1.1.6.L30.90"'),
    v.mediaInfo.tracks[0].codec,
  ]);
  expect(browserHasHevc ? ['h264', 'hevc'] : ['h264']).toContain(codec);
});

test('MPEG-TS segments play from 0 without a seek, and a new source ends the requests of the old', async () => {
  const page = await open();
  const { folder, requests } = server.serve((name) => (name === 'low-0.m4s' ? new Promise(() => {}) : undefined));
  await page.evaluate(
    (src) =>
      Object.assign(v, { src })
        .play()
        .catch(() => {}) && undefined,
    `${folder}/low.m3u8`,
  );
  await expect.poll(() => requests.some((name) => name.endsWith('.m4s'))).toBe(true);
  const seeks = await page.evaluate(async (src) => {
    let seeks = 0;
    v.onseeking = () => seeks++;
    v.src = src;
    await playUntil(v, () => v.currentTime > 0.5);
    return seeks;
  }, `${folder}/muxed.m3u8`);
  const afterwards = requests.slice(requests.indexOf('muxed.m3u8'));
  expect([seeks, afterwards.filter((name) => !name.startsWith('muxed'))]).toEqual([0, []]);
});

test('a rendition that drops frames is left', async () => {
  const page = await open(undefined, `(${withoutConnectionInfo})()`);
  // The library looks at dropped frames every 2 s of playback. By then the short show would be fetched whole.
  const { folder, requests } = server.serve(async (name) => {
    if (name === 'high-4.m4s') await page.waitForFunction(() => v.currentTime > 3).catch(() => {});
  });
  await load(page, `${folder}/main.mpd`);
  const width = await page.evaluate(() => {
    // The element's own count would depend on the machine's speed.
    let frames = 0;
    v.getVideoPlaybackQuality = () => ({ totalVideoFrames: ++frames * 100, droppedVideoFrames: frames * 50 });
    void v.play();
    return v.videoWidth;
  });
  expect(width).toBe(256);
  await expect.poll(() => requests).toContain('low-init.mp4');
});

test('a playlist of bare AAC plays in <any-audio>, and ends after a seek to its end', async () => {
  const page = await open('<any-audio id="v" muted></any-audio>');
  const seconds = (45 * 1024) / 44100;
  const segment = `#EXTINF:${seconds},\n/media/streams/tone.aac\n`;
  const playlist = `#EXTM3U\n#EXT-X-TARGETDURATION:1\n${segment.repeat(9)}#EXT-X-ENDLIST`;
  await load(page, `${serveWith({ 'radio.m3u8': playlist }).folder}/radio.m3u8`);
  const result = await page.evaluate(async () => {
    await seekTo(v, 99);
    await playUntil(v, () => v.ended);
    return [v.currentTime, v.audioTracks.length, v.mediaInfo.tracks.map(({ codec }) => codec)];
  });
  expect(result).toEqual([expect.closeTo(9 * seconds, 1), 1, ['aac']]);
});

test('AES-128 segments play, also as ranges from a server that ignores Range', async () => {
  const [key, iv] = [Buffer.alloc(16, 7), Buffer.alloc(16)];
  const segments = [0, 1, 2].map((number) => {
    const cipher = createCipheriv('aes-128-cbc', key, iv);
    return Buffer.concat([cipher.update(showFile(`muxed-${number}.ts`)), cipher.final()]);
  });
  const entries = segments.map(({ length }, n) => `#EXTINF:2,\n#EXT-X-BYTERANGE:${length}${n ? '' : '@0'}\nall.ts\n`);
  const head = `#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-KEY:METHOD=AES-128,URI="key",IV=0x${iv.toString('hex')}\n`;
  const files = { key, 'all.ts': Buffer.concat(segments), 'a.m3u8': `${head}${entries.join('')}#EXT-X-ENDLIST\n` };
  const page = await open();
  await load(page, `${serveWith(files).folder}/a.m3u8`);
  await page.evaluate(() => seekTo(v, 5));
  expect(await colourOf(page, '#v')).toBe('green');
});

describe('requests', () => {
  test('carry the headers of the page, renew a token, and outlast a failing server', async () => {
    let failures = 4;
    const { folder } = server.serve((name, { headers }) => {
      if (headers['x-page'] !== 'yes') return { status: 400 };
      if (headers.authorization !== (name.endsWith('-4.m4s') ? 'new' : headers.authorization)) return { status: 401 };
      if (name === 'main.m3u8' && failures-- > 0) return { status: 503 };
    });
    const page = await open();
    const statuses = await page.evaluate(async (src) => {
      const statuses = new Set();
      AnyVideo.configure({ requestHeaders: () => ({ 'x-page': 'yes' }), retry: { firstDelay: 0.01 } });
      v.resolveRequest = ({ status }) => ({
        headers: { authorization: statuses.add(status).has(401) ? 'new' : 'old' },
      });
      v.src = src;
      await once(v, 'loadeddata');
      await seekTo(v, 9);
      return [...statuses];
    }, `${folder}/main.m3u8`);
    expect([statuses, await colourOf(page, '#v')]).toEqual([[undefined, 401], 'blue']);
  });

  test.each(['main.m3u8', 'main.mpd'])('for %s wait as long as Retry-After says', async (playlist) => {
    const times = [];
    const { folder } = server.serve((name) => {
      if (name === playlist && times.push(performance.now()) === 1)
        return { status: 503, headers: { 'retry-after': '1' } };
    });
    const page = await open();
    await page.evaluate(() => AnyVideo.configure({ retry: { firstDelay: 0.01 } }));
    await load(page, `${folder}/${playlist}`);
    expect(times[1] - times[0]).toBeGreaterThan(950);
  });

  test.each(['main.m3u8', 'main.mpd'])('for %s are repeated at once when the browser goes online', async (playlist) => {
    let count = 0;
    const { folder } = server.serve((name) => (name === playlist && !count++ ? { status: 503 } : undefined));
    const page = await open();
    await page.evaluate(() => {
      AnyVideo.configure({ retry: { firstDelay: 1000, maxDelay: 1000 } });
      setInterval(() => dispatchEvent(new Event('online')), 100);
    });
    await load(page, `${folder}/${playlist}`);
    expect(count).toBe(2);
  });

  test('a segment that stays missing is an error only once playback needs it', async () => {
    const page = await open();
    const { folder } = serveWith({ 'low-1.m4s': { status: 404 } });
    const { code, message, time } = await errorOf(page, `${folder}/low.m3u8`);
    expect([code, time > 1.5]).toEqual([2, true]);
    expect(message).toMatch(/HTTP 404 for .*low-1\.m4s/);
  });

  test('a playlist that scripts may not read is left to the browser', async () => {
    const page = await open();
    const headers = { 'content-type': 'application/vnd.apple.mpegurl' };
    const { folder } = serveWith({ 'h264.m3u8': { body: text('h264.m3u8'), headers } });
    const elsewhere = await serve(server.routes);
    onTestFinished(() => elsewhere.close());
    const src = `${elsewhere.origin}${folder}/h264.m3u8`;
    // In a browser that does not play HLS itself, the error tells what is missing.
    const outcome = await page.evaluate(async (src) => {
      v.src = src;
      await once(v, 'loadeddata').catch(() => {});
      const isPlayable = !!document.createElement('video').canPlayType('application/vnd.apple.mpegurl');
      return isPlayable ? v.mediaInfo.tracks[0].decoder === 'native' : v.error.message.includes('CORS headers');
    }, src);
    expect(outcome).toBe(true);
  });
});

test('errors name their cause', async () => {
  const protection = '<ContentProtection schemeIdUri="urn:uuid:edef8ba9-79d6-4ace-a3c8-27dcd51d21ed"/><SegmentTemplate';
  const cases = {
    'absent.m3u8': [{ status: 404 }, /HTTP 404 for .*absent\.m3u8/],
    'failing.mpd': [{ status: 500 }, /HTTP 500/],
    'page.m3u8': ['<html>', /HLS stream does not begin with a valid playlist/],
    'page.mpd': ['<html>', /DASH stream does not begin with a valid playlist/],
    'codec.mpd': [text('main.mpd').replace(/hvc1[^"]*/, 'evc1'), /no rendition in a supported codec/],
    'drm.mpd': [text('main.mpd').replaceAll('<SegmentTemplate', protection), /encrypted \(DRM\)/],
  };
  const { folder } = server.serve((name) => cases[name]?.[0]);
  const page = await open();
  await page.evaluate(() => AnyVideo.configure({ retry: { firstDelay: 0.01, patience: 0.1 } }));
  for (const [name, [, message]] of Object.entries(cases))
    expect
      .soft(await errorOf(page, `${folder}/${name}`), name)
      .toMatchObject({ code: 4, message: expect.stringMatching(message) });
});
