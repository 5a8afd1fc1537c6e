import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { PNG } from 'pngjs';
import { afterAll, expect, test } from 'vitest';
import { distance } from '../../packages/renderer/test/support/pictures.js';
import { root } from '../../scripts/bundle.mjs';
import { QUADRANTS } from '../rendering/quadrants.js';
import { FIXTURES } from '../support/browser.js';

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-shell-'));
afterAll(() => fs.rmSync(cwd, { recursive: true }));

const anyvideo = (command, name, ...args) =>
  promisify(execFile)(
    process.execPath,
    [path.join(root, 'bin/anyvideo.mjs'), command, path.resolve(FIXTURES, name), ...args],
    { cwd },
  );

test('info prints the tracks, as text or as JSON', async () => {
  expect((await anyvideo('info', 'files/hevc-ac3.mkv')).stdout).toMatch(/matroska.*video: hevc, 64x48.*audio: ac3/s);
  const { tracks } = JSON.parse((await anyvideo('info', 'files/hevc-ac3.mkv', '--json')).stdout);
  expect(tracks.map(({ config }) => config.codec)).toEqual(['hevc', 'ac3']);
});

test('thumbnails writes PNG files with the right colours, and overwrites none unasked', async () => {
  const args = ['thumbnails', 'rendering/bt709.mp4', '--count', '2', '--width', '32', '-o', 'pictures'];
  const { stdout, stderr } = await anyvideo(...args);
  expect(stdout.trim().split('\n')).toEqual(['pictures/bt709-1.png', 'pictures/bt709-2.png']);
  expect(stderr).toContain('100%');
  const { width, height, data } = PNG.sync.read(fs.readFileSync(path.join(cwd, 'pictures/bt709-2.png')));
  const colours = [6, 18].flatMap((y) => [8, 24].map((x) => [...data.subarray(4 * (x + y * width)).subarray(0, 3)]));
  expect([width, height, distance(colours, QUADRANTS) <= 3]).toEqual([32, 24, true]);
  await expect(anyvideo(...args)).rejects.toThrow('--force');
});

test('convert writes a trimmed file, and leaves nothing behind when it fails', async () => {
  const { stderr } = await anyvideo('convert', 'rendering/flashes.mp4', 'cut.mp4', '--start', '1', '--end', '3');
  expect(stderr).toContain('100%');
  const { duration, tracks } = JSON.parse((await anyvideo('info', path.join(cwd, 'cut.mp4'), '--json')).stdout);
  expect([duration, tracks.map(({ config }) => config.codec)]).toEqual([expect.closeTo(2, 1), ['h264', 'aac']]);
  await expect(anyvideo('convert', 'widget/en.vtt', 'bad.mp4')).rejects.toThrow(/anyvideo: .*(subtitle|not)/i);
  expect(fs.readdirSync(cwd).filter((name) => name.startsWith('bad'))).toEqual([]);
});

test.each([
  [['thumbnails', 'files/plain.mp4', '--count', 'many'], '--count takes a whole number'],
  [['info', 'absent.mkv'], 'no such file'],
])('%j is refused in words', (args, words) => expect(anyvideo(...args)).rejects.toThrow(words));
