import { aacConfigIn, layoutlessAdtsHeader } from '../codecs/aac-config';
import { configuredHeaders, roleOf, unitsOf, withHeaders } from '../codecs/units';
import { copyPacketData } from '../packet-memory';
import type { CodecConfig } from '../types';

/** An endless stream may change without end. Its oldest changes are then forgotten. */
const MAX_CHANGES = 4096;

/** Zeros at the end are left aside, because in a byte stream they may belong to the next start code. */
const areSame = (one: Uint8Array = new Uint8Array(), other: Uint8Array = new Uint8Array()) =>
  (one.length > other.length ? one : other).every((_, at) => (one[at] ?? 0) === (other[at] ?? 0));

/** The values that something takes in a file, each from a byte position on. */
class Changes<Value> {
  readonly #changes: Array<{ position: number; value: Value }> = [];

  get first(): Value | undefined {
    return this.#changes[0]?.value;
  }

  at(position: number): Value | undefined {
    return this.#changes.findLast((change) => change.position <= position)?.value;
  }

  add(position: number, value: Value): void {
    this.#changes.splice(this.#changes.findLastIndex((change) => change.position <= position) + 1, 0, {
      position,
      value,
    });
    if (this.#changes.length > MAX_CHANGES) this.#changes.shift();
  }
}

/**
 * Remembers what a decoder needs for one track, where the file sends that only once or changes it on the way: extradata
 * from the container, the layout of AAC, and the headers among video's packets. All the readers of a file share it, so
 * one that starts in the middle gets what another has passed.
 */
export class TrackSetup {
  readonly #configs = new Changes<CodecConfig>();
  /** Headers hold only as long as the extradata that they came under. */
  readonly #headers = new Changes<{ headers: Uint8Array[]; extradata: Uint8Array | undefined }>();

  constructor(readonly initial: CodecConfig) {}

  /**
   * The configuration for a packet. `current` is that of the packet before, and undefined after a seek. `extradata` is
   * what the container has sent with this one.
   */
  configFor(position: number, data: Uint8Array, current?: CodecConfig, extradata?: Uint8Array): CodecConfig {
    const { initial } = this;
    const stated = extradata ? { extradata } : aacConfigIn(initial.codec, data);
    // A recording that begins between two statements of a configuration is decoded with the later one.
    if (!stated)
      return current ?? this.#configs.at(position) ?? (initial.extradata ? initial : (this.#configs.first ?? initial));
    const known = this.#configs.at(position) ?? initial;
    if (areSame(known.extradata, stated.extradata)) return known;
    const config = { ...initial, ...('channels' in stated && { channelMask: 0 }), ...stated };
    this.#configs.add(position, config);
    return config;
  }

  /** Remembers the headers of a key frame, if it has a set that differs from the one in force. */
  noteKeyFrame(position: number, config: CodecConfig, data: Uint8Array): void {
    const headers = unitsOf(config, data).headers.filter((unit) => roleOf(config.codec, unit));
    if (!hasSequenceHeader(config, headers)) return;
    const known = this.#headersAt(position, config);
    if (headers.length === known.length && headers.every((unit, index) => areSame(unit, known[index]))) return;
    this.#headers.add(position, { headers: headers.map((unit) => unit.slice()), extradata: config.extradata });
  }

  /** A copy of a packet's data, with which a decoder that has `config` can start. */
  complete(position: number, config: CodecConfig, data: Uint8Array, isKey: boolean): Uint8Array {
    // Such a header would void the layout in the extradata.
    if (config.codec === 'aac' && config.extradata) return copyPacketData(data.subarray(layoutlessAdtsHeader(data)));
    // A decoder keeps headers across a seek, so once they have changed anywhere, every key frame needs its own.
    if (!isKey || !this.#headers.first) return copyPacketData(data);
    const { headers, picture } = unitsOf(config, data);
    if (!picture || hasSequenceHeader(config, headers)) return copyPacketData(data);
    return withHeaders(config, this.#headersAt(position, config), data);
  }

  #headersAt(position: number, config: CodecConfig): Uint8Array[] {
    const change = this.#headers.at(position);
    if (change && areSame(change.extradata, config.extradata)) return change.headers;
    return configuredHeaders(config).filter((unit) => roleOf(config.codec, unit));
  }
}

const hasSequenceHeader = ({ codec }: CodecConfig, headers: Uint8Array[]) =>
  headers.some((unit) => roleOf(codec, unit) === 'sequence');
