const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();

export function box(type, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([words(8 + content.length), Buffer.from(type), content]);
}

/** The first box of a type, whole. */
function boxIn(file, type, from = file.lastIndexOf('moov')) {
  const at = file.indexOf(type, from) - 4;
  return file.subarray(at, at + file.readUInt32BE(at));
}

/** One track with a sample entry for each of FFmpeg's files, whose samples follow in the order given. */
export function joinMovies(files, order) {
  const [first] = files;
  const chunks = order.map((at) => boxIn(files[at], 'mdat', 0).subarray(8));
  const sizes = order.map((at) => boxIn(files[at], 'stsz').subarray(20));
  const count = Buffer.concat(sizes).length / 4;
  const head = boxIn(first, 'ftyp', 0);
  const table = box(
    'stbl',
    box('stsd', words(0, files.length), ...files.map((file) => boxIn(file, 'stsd').subarray(16))),
    box('stts', words(0, 1, count, 512)),
    box('stsc', words(0, order.length), ...order.map((entry, at) => words(at + 1, sizes[at].length / 4, entry + 1))),
    box('stsz', words(0, 0, count), ...sizes),
    box(
      'stco',
      words(0, order.length, ...order.map((_, at) => Buffer.concat([head, ...chunks.slice(0, at)]).length + 8)),
    ),
  );
  const kept = (...types) => types.map((type) => boxIn(first, type));
  const media = box('mdia', ...kept('mdhd', 'hdlr'), box('minf', ...kept('vmhd', 'dinf'), table));
  return Buffer.concat([
    head,
    box('mdat', ...chunks),
    box('moov', ...kept('mvhd'), box('trak', ...kept('tkhd'), media)),
  ]);
}
