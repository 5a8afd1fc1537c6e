// What Shaka Player needs help with in HLS.
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';
import { withTimestamp } from './packed-audio';

/**
 * Gives each subtitle group a name of its own. HLS lets groups of different types share a name, but the library keeps
 * them in one table, and would take such subtitles for sound.
 */
function renameSubtitleGroups(playlist: string): string {
  return playlist
    .replace(/^(#EXT-X-MEDIA:(?=(?:.*,)?TYPE=SUBTITLES)(?:.*,)?GROUP-ID=")/gm, '$1subtitles:')
    .replace(/^(#EXT-X-STREAM-INF:(?:.*,)?SUBTITLES=")/gm, '$1subtitles:');
}

export function fixHls({ net, util }: typeof shaka, player: shaka.Player): void {
  player.getNetworkingEngine()?.registerResponseFilter((_type, response, { stream, segment } = {}) => {
    // An encrypted segment is decrypted only after this.
    if (!segment || stream?.encrypted || Reflect.get(segment, 'aesKey')) return;
    if (!/^audio\/(aac|mpeg|ac3|ec3)$/.test(stream?.mimeType ?? '')) return;
    response.data = withTimestamp(util.BufferUtils.toUint8(response.data), segment.getStartTime());
  });
  player.getNetworkingEngine()?.registerResponseFilter((type, response) => {
    if (type !== net.NetworkingEngine.RequestType.MANIFEST) return;
    const playlist = new TextDecoder().decode(response.data);
    if (!playlist.includes('#EXT-X-MEDIA:')) return;
    response.data = new TextEncoder().encode(renameSubtitleGroups(playlist));
    // MPEG-TS otherwise goes to our MediaSource as it is. But where there are audio renditions, the video's segments may
    // hold one of them, and the library parts the two only while it converts them to MP4.
    if (/^#EXT-X-MEDIA:(.*,)?TYPE=AUDIO/m.test(playlist)) player.configure('mediaSource.forceTransmux', true);
  });
}
