// The first look at a file, which settles how all its demuxers are opened.

import { hasCode } from '@anyvideo/runtime';
import type { ByteReader, ByteStore } from '../bytes/byte-store';
import { traitsOf } from '../demux/containers';
import { declaredSize } from '../demux/declared-size';
import { Demuxer, type OpenOptions } from '../demux/demuxer';
import type { FileDescription } from '../demux/description';
import { mp4Layout } from '../demux/mp4-layout';
import { isChainedOgg } from '../demux/ogg-chain';
import { firstParameterSet } from '../demux/parameter-set';
import { awaitsTrack, withMainProgram } from '../demux/programs';
import { noteCaptions } from '../demux/text-streams';
import { Attachments } from './attachments';

/** A file this small is cheap to read to its end, even without range requests. */
const SMALL_FILE_BYTES = 2 ** 20;
/** Seconds of media to probe. The second figure is for another try, if an announced track has not appeared. */
const PROBE_SECONDS = { file: [2, 20], stream: [0.3, 3] } as const;
/** An index counts as complete if it covers this share of the file, in bytes or time. */
const WHOLE = 0.9;

export interface Probe {
  demuxer: Demuxer;
  bytes: ByteReader;
  options: OpenOptions;
  description: FileDescription;
  /** Several Ogg streams one after another, each with a header and a clock of its own. */
  isChained: boolean;
  attachments: Attachments | undefined;
}

export async function probe(module: WebAssembly.Module, store: ByteStore, readOnce: boolean): Promise<Probe> {
  const layout = await lookAt(store, mp4Layout);
  const { size = Infinity, access } = store.transport;
  // Finding the end means reading all that lies before it where there are no ranges, or no index of the fragments.
  const isIndexed = !layout.fragmented || layout.indexedUntil > size * WHOLE;
  const endIsNear = access === 'local' || (access === 'ranges' && isIndexed) || size <= SMALL_FILE_BYTES;
  const seekable = !readOnce && (endIsNear || (layout.headerIsLast && size < Infinity));
  const attachments = await Attachments.find(store, seekable);

  const open = async (probeSeconds: number, skip = 0) => {
    const [bytes, options] = [store.open(), { seekable, probeSeconds, skip, hidden: attachments?.element }];
    try {
      const demuxer = await Demuxer.open(module, store, bytes, options);
      return { demuxer, bytes, options, description: demuxer.describe() };
    } catch (error) {
      bytes.close();
      throw error;
    }
  };
  const [brief, patient] = PROBE_SECONDS[size < Infinity ? 'file' : 'stream'];
  let opened = await open(brief).catch(async (error) => {
    // Raw video that is joined in mid-stream can be recognised only from its first parameter set on.
    const mayBeJoined = readOnce || size === Infinity;
    const isGarbled = hasCode(error, 'damaged') || hasCode(error, 'unsupported-container');
    const skip = mayBeJoined && isGarbled && (await lookAt(store, firstParameterSet));
    if (!skip) throw error;
    return open(brief, skip);
  });
  if (
    awaitsTrack(opened.description) ||
    (size < Infinity && lacksPromisedTrack(opened.description, await store.head()))
  ) {
    opened.bytes.close();
    opened = await open(patient, opened.options.skip);
  }

  const description = withMainProgram(opened.description);
  await lookAt(store, async (reader) => noteCaptions(description, reader));
  const { chainable, durationNeedsIndex } = traitsOf(description.container);
  const seesEnd = seekable && size < Infinity;
  const isChained = seesEnd && chainable && (await lookAt(store, (reader) => isChainedOgg(reader, size)));
  // The stated duration then covers only the first fragment, or the last stream of the chain.
  if ((layout.fragmented && !seekable) || isChained) description.duration = undefined;
  if (seesEnd && durationNeedsIndex && !hasIndex(opened.demuxer, description)) description.durationIsGuess = true;
  description.isIncomplete =
    declaredSize(await store.head()) > size || indexPointsPast(opened.demuxer, description, size);
  return { ...opened, description, isChained, attachments };
}

async function lookAt<Result>(store: ByteStore, look: (reader: ByteReader) => Promise<Result>): Promise<Result> {
  const reader = store.open();
  try {
    return await look(reader);
  } finally {
    reader.close();
  }
}

function lacksPromisedTrack({ container, streams }: FileDescription, head: Uint8Array): boolean {
  const promised = traitsOf(container).promisedTracks(head);
  return promised.some((type) => !streams.some((stream) => stream.type === type));
}

function indexPointsPast(demuxer: Demuxer, { streams }: FileDescription, size: number): boolean {
  return streams.some((_, stream) => [...demuxer.index(stream, 1)].some(({ position }) => position > size));
}

function hasIndex(demuxer: Demuxer, { streams, duration = 0 }: FileDescription): boolean {
  return streams.some((_, stream) => [...demuxer.index(stream, 1)].some(({ time }) => time > duration * WHOLE));
}
