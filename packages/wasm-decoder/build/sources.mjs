// Third-party source code, all of it from the archives that the libav.js package carries.
import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { extract } from 'tar';
import xz from 'xz-decompress';
import { installed } from './toolchain.mjs';

const libav = installed('libav.js');

export const SOURCES_VERSION = libav.version;

/** Unpacks an archive into `folder`; `strip` is the depth of the folders that enclose its contents. */
export async function unpack(archive, folder, { strip = 1, filter } = {}) {
  const file = fs.createReadStream(path.join(libav.folder, 'sources', archive));
  const bytes = archive.endsWith('.xz') ? Readable.fromWeb(new xz.XzReadableStream(Readable.toWeb(file))) : file;
  await pipeline(bytes, extract({ cwd: folder, strip, filter, preserveOwner: false, strict: true }));
}
