import { platform } from '../element/host';
import { parseWebVtt } from '../webvtt/parse-webvtt';
import { withoutSecrets } from '../without-secrets';

/** A `src` that names a film or an endless stream by mistake must not fill the memory. */
const MAX_MEBIBYTES = 32;

async function readBody(response: Response): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    chunks.push(read.value);
    size += read.value.length;
    if (size <= MAX_MEBIBYTES * 2 ** 20) continue;
    await reader?.cancel();
    throw new Error(`the file is larger than ${MAX_MEBIBYTES} MiB`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** The cues of a <track> element's file; null if it cannot be fetched or is in no known format. */
export async function fetchCues(
  url: string,
  element: HTMLTrackElement,
  crossOrigin: string | null,
  signal: AbortSignal,
): Promise<VTTCue[] | null> {
  if (!url) return null;
  try {
    const init: RequestInit = {
      mode: crossOrigin ? 'cors' : 'same-origin',
      credentials: crossOrigin === 'use-credentials' ? 'include' : 'same-origin',
      signal,
    };
    const response = await (platform.fetchTextTrack?.(url, init, element) ?? fetch(url, init));
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    const bytes = await readBody(response);
    const text = new TextDecoder().decode(bytes);
    const strict = parseWebVtt(text);
    // A timing that gave no cue, or a byte that is not UTF-8, is worth a more forgiving look.
    const isFlawless = strict?.length === text.split('-->').length - 1 && !text.includes('\uFFFD');
    const forgiving = isFlawless ? undefined : platform.readTextTrack?.(bytes, element);
    // If that cannot be loaded, the cues that the spec gives are still good.
    const cues = (await (strict ? forgiving?.catch(() => null) : forgiving)) ?? strict;
    if (!cues) throw new Error('not a known subtitle format');
    return cues;
  } catch (error) {
    // The `error` event cannot carry the cause, so it is logged.
    if (!signal.aborted) console.warn(withoutSecrets(`Could not load <track> ${url} (${error})`));
    return null;
  }
}
