// https://w3c.github.io/media-source/#sourcebufferlist

import {
  assertInternal,
  defineEventHandlers,
  type EventHandler,
  setListItems,
  standInFor,
} from '@anyvideo/core/webidl';
import { queueEvents } from './events';
import type { SourceBuffer } from './source-buffer';

/** The read-only list behind `sourceBuffers` and `activeSourceBuffers` of a MediaSource. */
export class SourceBufferList extends EventTarget {
  readonly [index: number]: SourceBuffer;
  declare onaddsourcebuffer: EventHandler;
  declare onremovesourcebuffer: EventHandler;

  constructor(key: symbol) {
    assertInternal(key);
    super();
  }

  get length(): number {
    let length = 0;
    while (length in this) length++;
    return length;
  }

  [Symbol.iterator](): ArrayIterator<SourceBuffer> {
    return Array.prototype.values.call(this);
  }
}
defineEventHandlers(SourceBufferList, 'addsourcebuffer', 'removesourcebuffer');
standInFor('SourceBufferList', SourceBufferList);

/** Replaces the list's contents. Queues one event if any buffers are new, and one if any are gone. */
export function setSourceBuffers(list: SourceBufferList, buffers: SourceBuffer[]): void {
  const old = [...list];
  setListItems(list, buffers);
  if (old.some((buffer) => !buffers.includes(buffer))) queueEvents(list, 'removesourcebuffer');
  if (buffers.some((buffer) => !old.includes(buffer))) queueEvents(list, 'addsourcebuffer');
}
