// Runs 7-Zip, which cannot pause, in a thread of its own. It works on a file system in memory, and what it writes
// there is posted to the parent instead, so no name or link in an archive can reach the disk.
// This is JavaScript because a thread starts from a file that Node can run, in tests as in the build.
// The RAR decoder derives from unRAR, and may not be used to develop a RAR-compatible archiver.
const { readSync } = require('node:fs');
const { parentPort, workerData } = require('node:worker_threads');

/** @type {import('./seven-zip.ts').SevenZipJob} */
const { descriptor, bytes, type, unread } = workerData;
const MOST_UNREAD_EVENTS = 16;
const OUTPUT = '/out/';

/** @param {import('./seven-zip.ts').SevenZipEvent} event */
function post(event) {
  Atomics.add(unread, 0, 1);
  parentPort?.postMessage(event);
  Atomics.wait(unread, 0, MOST_UNREAD_EVENTS);
}

async function extract() {
  const { default: loadSevenZip } = await import('7z-wasm');
  const sevenZip = await loadSevenZip({ print() {}, printErr: (line) => line && post({ kind: 'complaint', line }) });
  const files = /** @type {import('./seven-zip.ts').HookedFileSystem} */ (/** @type {unknown} */ (sevenZip.FS));
  const { open, write } = files;
  let readUpTo = 0;

  files.writeFile('/archive', '');
  const archive = files.lookupPath('/archive').node;
  archive.usedBytes = bytes;
  archive.stream_ops = {
    ...archive.stream_ops,
    read(_stream, buffer, offset, length, position) {
      const count = readSync(descriptor, buffer, offset, length, position);
      readUpTo = position + count;
      return count;
    },
  };
  files.open = (path, flags, mode) => {
    if (path.startsWith(OUTPUT)) post({ kind: 'file', name: path.slice(OUTPUT.length), position: readUpTo / bytes });
    return open(path, flags, mode);
  };
  files.write = (stream, buffer, offset, length, position) => {
    if (!stream.path.startsWith(OUTPUT)) return write(stream, buffer, offset, length, position);
    post({ kind: 'bytes', bytes: new Uint8Array(buffer.subarray(offset, offset + length)) });
    return length;
  };
  files.symlink = () => post({ kind: 'link' });

  // With a password given, 7-Zip does not wait for one to be typed.
  sevenZip.callMain(['x', `-t${type}`, '-y', '-bd', '-pnone', `-o${OUTPUT}`, '/archive']);
}

extract()
  .catch((error) => post({ kind: 'complaint', line: error?.message ?? 'Data Error' }))
  .then(() => post({ kind: 'end' }));
