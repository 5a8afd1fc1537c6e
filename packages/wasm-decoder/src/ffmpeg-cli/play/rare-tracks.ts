import { AnyVideoError, hasCode, messageOf } from '@anyvideo/runtime';
import { unsupportedCodec } from '../../decode/decoder-slot';
import type { PacketCursor, PacketSource } from '../../feed';
import type { TrackInfo } from '../../types';
import type { CommandLine } from '../core/command-line';
import { type Probe, probe } from '../probe';
import type { Stream } from '../probed-stream';
import { WindowCursor } from './window-cursor';

/** The tracks of a file that only the command line can decode. The core is fetched when one is first asked for. */
export class RareTracks implements PacketSource {
  constructor(
    private readonly tracks: TrackInfo[],
    /** Absent for a stream, which cannot be read a second time. */
    readonly cli: CommandLine | undefined,
    private probing?: Promise<Probe>,
  ) {}

  has(trackId: number): boolean {
    return this.tracks.some(({ id }) => id === trackId);
  }

  read(trackId: number, start: number): PacketCursor {
    const track = this.tracks.find(({ id }) => id === trackId);
    if (!track) throw new AnyVideoError('no-such-track', `The media has no track ${trackId}.`);
    return new WindowCursor(this.cli as CommandLine, this.find(track), start);
  }

  /** The core's view of a track. Fails with 'unsupported-codec' if it cannot be decoded, for whatever reason. */
  async find({ id, type, config }: TrackInfo): Promise<{ file: Probe; stream: Stream }> {
    // Our demuxer knows the name of every codec that the core does.
    if (config.codec === 'unknown') throw unsupportedCodec(config, 'any decoder');
    if (!this.cli) throw unsupportedCodec(config, 'anyvideo in a stream; pass the file as a Blob or a URL');
    this.probing ??= probe(this.cli);
    const file = await this.probing.catch((error) => {
      this.probing = undefined;
      if (hasCode(error, 'unsupported-container')) throw unsupportedCodec(config, 'any decoder in this container');
      if (!hasCode(error, 'asset-missing')) throw error;
      throw new AnyVideoError('unsupported-codec', `${unsupportedCodec(config).message} ${messageOf(error)}`);
    });
    const stream = file.streams[id];
    if (stream?.type !== type || !stream.decodable) throw unsupportedCodec(config, 'any decoder');
    return { file, stream };
  }
}
