// The answers to "can this be played?", as streaming libraries ask it.
import type { ByteStreamFormat } from '../buffers/buffer-state';
import { byteStreamFormat } from '../buffers/byte-stream-type';
import { type Undo, wrapMethod } from './patch';

/** The checks on a type that `addSourceBuffer` and `changeType` share. */
export function requireFormat(type: string): ByteStreamFormat {
  if (type === '') throw new TypeError('The type is empty.');
  const format = byteStreamFormat(`${type}`);
  if (!format) throw new DOMException(`The type ${JSON.stringify(type)} is not supported.`, 'NotSupportedError');
  return format;
}

/** 1080p at 30 frames a second, which WebAssembly decoders keep up with. */
const SMOOTH_PIXEL_RATE = 1920 * 1088 * 30;

/** Makes `decodingInfo` also report support for the unencrypted streams that only our MediaSource plays. */
export function extendDecodingInfo(capabilities: MediaCapabilities): Undo {
  return wrapMethod(capabilities, 'decodingInfo', (askBrowser) => async (configuration: MediaDecodingConfiguration) => {
    const info = await askBrowser.call(capabilities, configuration);
    const { type, audio, video, keySystemConfiguration } = configuration;
    const isOurs = [audio, video].every((track) => !track || byteStreamFormat(track.contentType));
    if (info.supported || type !== 'media-source' || keySystemConfiguration || !isOurs) return info;
    const smooth = !video || video.width * video.height * video.framerate <= SMOOTH_PIXEL_RATE;
    return { ...info, supported: true, smooth, powerEfficient: false };
  });
}
