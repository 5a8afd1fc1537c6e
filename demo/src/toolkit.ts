// The editor page: a filmstrip and a waveform of a file, and a trimmed copy to save.
import type * as Library from '../../src/index';
import { byId, create } from './page';

declare const AnyVideo: typeof Library;

const THUMBNAILS = 10;

const player = byId<Library.AnyVideoElement>('player');
const start = byId<HTMLInputElement>('start');
const end = byId<HTMLInputElement>('end');
let current: { source: File | string; name: string; loading: AbortController } | undefined;

function say(message: unknown): void {
  byId('message').textContent = message instanceof Error ? message.message : String(message);
}

function clearedContext(id: string): CanvasRenderingContext2D {
  const context = byId<HTMLCanvasElement>(id).getContext('2d') as CanvasRenderingContext2D;
  context.reset();
  return context;
}

async function drawFilmstrip(media: Library.Media, context: CanvasRenderingContext2D): Promise<void> {
  const [width, height] = [context.canvas.width / THUMBNAILS, context.canvas.height];
  const times = Array.from({ length: THUMBNAILS }, (_, index) => ((index + 0.5) * media.info.duration) / THUMBNAILS);
  let index = 0;
  for await (const frame of media.framesAt(times)) {
    const image = await frame.toImageData({ width, height, fit: 'cover' }).finally(() => frame.close());
    context.putImageData(image, width * index++, 0);
  }
}

async function drawWaveform(media: Library.Media, context: CanvasRenderingContext2D): Promise<void> {
  const { width, height } = context.canvas;
  const { min, max } = await media.peaks({ count: width });
  const scale = (0.45 * height) / (Math.max(...max, -Math.min(...min)) || 1);
  context.fillStyle = '#8ab4ff';
  for (const [x, high] of max.entries())
    context.fillRect(x, height / 2 - high * scale, 1, (high - (min[x] ?? 0)) * scale + 1);
}

function showSelection(): void {
  const percent = ({ valueAsNumber, max }: HTMLInputElement) => (100 * valueAsNumber) / Number(max);
  Object.assign(byId('selection').style, { left: `${percent(start)}%`, right: `${100 - percent(end)}%` });
  for (const { id, valueAsNumber } of [start, end]) byId(`${id}-time`).textContent = `${valueAsNumber.toFixed(2)} s`;
}

async function open(source: File | string): Promise<void> {
  current?.loading.abort();
  const loading = new AbortController();
  current = { source, name: source instanceof File ? source.name : source, loading };
  if (source instanceof File) player.srcObject = source;
  else player.src = source;
  const [filmstrip, waveform] = [clearedContext('filmstrip'), clearedContext('waveform')];
  say('');
  try {
    const media = await AnyVideo.openMedia(source, { signal: loading.signal });
    const { duration, tracks } = media.info;
    Object.assign(start, { max: duration, value: 0 });
    Object.assign(end, { max: duration, value: duration });
    showSelection();
    const has = (type: string) => tracks.some((track) => track.type === type);
    await Promise.all([has('video') && drawFilmstrip(media, filmstrip), has('audio') && drawWaveform(media, waveform)]);
  } catch (error) {
    if (!loading.signal.aborted) say(error);
  }
  loading.abort();
}

async function save(source: File | string, name: string): Promise<void> {
  const format = byId<HTMLSelectElement>('format').value as Library.ConvertFormat;
  const progress = Object.assign(byId<HTMLProgressElement>('progress'), { value: 0, hidden: false });
  const button = Object.assign(byId<HTMLButtonElement>('save'), { disabled: true });
  const onProgress = (value: number) => Object.assign(progress, { value });
  try {
    const bytes = AnyVideo.convert(source, { format, start: start.valueAsNumber, end: end.valueAsNumber, onProgress });
    // A Response would make a Blob too, but reports every failure as "Failed to fetch".
    const chunks: BlobPart[] = [];
    await bytes.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
    const blob = new Blob(chunks);
    const download = `${name.replace(/\.\w+$/, '')}-trimmed.${format}`;
    const href = URL.createObjectURL(blob);
    create('a', { href, download }).click();
    URL.revokeObjectURL(href);
    say(`Saved ${download}, ${Math.ceil(blob.size / 1000)} kB.`);
  } catch (error) {
    say(error);
  }
  progress.hidden = true;
  button.disabled = false;
}

for (const handle of [start, end]) {
  handle.addEventListener('input', () => {
    // One handle pushes the other ahead of it.
    if (start.valueAsNumber > end.valueAsNumber) (handle === start ? end : start).value = handle.value;
    player.currentTime = handle.valueAsNumber;
    showSelection();
  });
}
const picker = byId<HTMLInputElement>('file');
byId('pick').addEventListener('click', () => picker.click());
picker.addEventListener('change', () => picker.files?.[0] && open(picker.files[0]));
byId('trim').addEventListener('submit', (event) => {
  event.preventDefault();
  if (current) void save(current.source, current.name);
});
void open('sample.mkv');
