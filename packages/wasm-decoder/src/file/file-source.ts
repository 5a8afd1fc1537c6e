import { AnyVideoError } from '@anyvideo/runtime';
import type { FeedStatus, PacketCursor, PacketSource } from '../feed';
import { FileCursor } from './file-cursor';
import { FileMap } from './file-map';
import { FileScan } from './file-scan';
import type { MediaFile } from './media-file';
import { Seeker } from './seeker';

/** How many entries of the container's index go into the map. */
const INDEX_SAMPLES = 4000;

/**
 * Serves the packets of a seekable file, and reports its duration and what is buffered. Each `read` makes a cursor
 * with a demuxer of its own, and all of them share the file's cached bytes.
 */
export class FileSource implements PacketSource {
  onchange: (() => void) | undefined;
  readonly map = new FileMap();
  readonly seeker: Seeker;
  /** Runs only where the container cannot be relied on for the duration or for seeking. */
  readonly scan: FileScan | undefined;

  constructor(readonly file: MediaFile) {
    const { traits, firstReader, timeline, mainTracks } = file;
    for (const { position, time } of firstReader.packets.demuxer.index(mainTracks[0]?.id ?? 0, INDEX_SAMPLES)) {
      this.map.add({ position, time: time + timeline.offsetAt(0) });
    }
    if (!file.durationIsStated || traits.clockMayJump || traits.timestamps === 'none') {
      this.scan = new FileScan(file);
      this.scan.onchange = () => this.onchange?.();
    }
    this.seeker = new Seeker(file, this.scan);
    const byteRate = file.durationIsStated && file.info.duration > 0 ? (file.store.size ?? 0) / file.info.duration : 0;
    file.store.profile = { byteRate, isIndexed: traits.seeksToKeyFrames };
  }

  get duration(): number {
    return this.scan?.duration ?? this.file.info.duration;
  }

  get status(): FeedStatus {
    const { duration } = this;
    const { store } = this.file;
    const buffered = this.map.toTimes(store.held, store.size, duration);
    return { duration, buffered, seekable: [[0, duration]], network: store.network };
  }

  read(trackId: number, start: number): PacketCursor {
    const track = this.file.info.tracks.find(({ id }) => id === trackId);
    if (!track) throw new AnyVideoError('no-such-track', `The media has no track ${trackId}.`);
    return new FileCursor(this, track, start);
  }
}
