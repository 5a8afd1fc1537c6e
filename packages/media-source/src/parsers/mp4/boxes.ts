// The box structure of ISO/IEC 14496-12.
import { ByteReader, latin1 } from '../bytes';
import { damaged } from '../faults';

export interface BoxHeader {
  type: string;
  headerSize: number;
  /** The size of the box, including its header. */
  size: number;
}

/** Null while `bytes` ends inside the header. */
export function readBoxHeader(bytes: Uint8Array): BoxHeader | null {
  if (bytes.length < 8) return null;
  const reader = new ByteReader(bytes, 'An MP4 box');
  let size = reader.uint(4);
  const type = latin1(reader.take(4));
  if (size === 1) {
    if (reader.remaining < 8) return null;
    size = reader.uint(8);
  }
  return { type, size, headerSize: reader.offset };
}

/** A box, as a reader of what follows its header. */
export class Box extends ByteReader {
  version = 0;
  flags = 0;

  constructor(
    readonly type: string,
    body: Uint8Array,
  ) {
    super(body, `The MP4 box ${JSON.stringify(type)}`);
  }

  /** Reads the version and flags with which a "full box" begins. */
  full(): this {
    this.version = this.uint(1);
    this.flags = this.uint(3);
    return this;
  }

  /** The size of a time field. */
  get timeSize(): number {
    return this.version ? 8 : 4;
  }

  /** The boxes from the reader's offset on, which stays where it is. */
  children(type?: string): Box[] {
    const boxes: Box[] = [];
    const reader = new ByteReader(this.bytes, this.name).skip(this.offset);
    // Some muxers end a list of boxes with zeros.
    for (let header = this.#peek(reader); header?.size; header = this.#peek(reader)) {
      const body = reader.skip(header.headerSize).take(header.size - header.headerSize);
      if (!type || header.type === type) boxes.push(new Box(header.type, body));
    }
    return boxes;
  }

  find(type: string): Box | undefined {
    return this.children(type)[0];
  }

  require(type: string): Box {
    const box = this.find(type);
    if (!box) throw damaged(`${this.name} lacks its "${type}" box.`);
    return box;
  }

  #peek({ offset }: ByteReader): BoxHeader | null {
    return readBoxHeader(this.bytes.subarray(offset));
  }
}
