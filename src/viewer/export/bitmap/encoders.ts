import { zlibSync } from 'fflate';
import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { concatenated, latin1 } from '../bytes';

/** Red, green, blue and opacity (not premultiplied), row by row from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

const perMetre = (dpi: number): number => Math.round(dpi / 0.0254);

function uint32s(values: readonly number[], littleEndian = false): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setUint32(4 * index, value, littleEndian));
  return new Uint8Array(view.buffer);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function pngChunk(type: string, ...content: Uint8Array[]): Uint8Array {
  const body = concatenated([latin1(type), ...content]);
  const crc = ~body.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  return concatenated([uint32s([body.length - 4]), body, uint32s([crc])]);
}

/** An opaque picture gets no alpha channel, which some journals refuse. */
export function encodePng({ width, height, data }: Pixels, dpi: number, transparent: boolean): Uint8Array {
  const channels = transparent ? 4 : 3;
  const rows = new Uint8Array(height * (1 + channels * width));
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    to++;
    for (let column = 0; column < width; column++, from += 4)
      for (let channel = 0; channel < channels; channel++) rows[to++] = data[from + channel];
  }
  return concatenated([
    latin1('\x89PNG\r\n\x1a\n'),
    pngChunk('IHDR', uint32s([width, height]), Uint8Array.of(8, transparent ? 6 : 2, 0, 0, 0)),
    pngChunk('pHYs', uint32s([perMetre(dpi), perMetre(dpi)]), Uint8Array.of(1)),
    pngChunk('IDAT', zlibSync(rows, { level: 4 })),
    pngChunk('IEND'),
  ]);
}

/** 24 bits a pixel: blue, green and red, from the bottom row up. */
export function encodeBmp({ width, height, data }: Pixels, dpi: number): Uint8Array {
  const [start, stride] = [54, 4 * Math.ceil((3 * width) / 4)];
  const file = new Uint8Array(start + stride * height);
  const planesAndDepth = 1 | (24 << 16);
  const info = [40, width, height, planesAndDepth, 0, stride * height, perMetre(dpi), perMetre(dpi)];
  file.set(concatenated([latin1('BM'), uint32s([file.length, 0, start, ...info], true)]));
  for (let row = 0, from = 0; row < height; row++) {
    let to = start + (height - 1 - row) * stride;
    for (let column = 0; column < width; column++, from += 4)
      for (let channel = 2; channel >= 0; channel--) file[to++] = data[from + channel];
  }
  return file;
}

/** In the 256 colours that a GIF can have. */
export function indexed(data: Uint8Array): { indices: Uint8Array; palette: number[][] } {
  const palette = quantize(data, 255);
  const indices = applyPalette(data, palette);
  // Quantising would tint the paper, so white has an entry of its own.
  const white = palette.push([255, 255, 255]) - 1;
  for (let pixel = 0; pixel < indices.length; pixel++)
    if ((data[4 * pixel] & data[4 * pixel + 1] & data[4 * pixel + 2]) === 255) indices[pixel] = white;
  return { indices, palette };
}

/** GIF has no field for a resolution, so a comment states it. */
export function encodeGif({ width, height, data }: Pixels, dpi: number): Uint8Array {
  const { indices, palette } = indexed(data);
  const encoder = GIFEncoder();
  encoder.writeFrame(indices, width, height, { palette, repeat: -1 });
  encoder.finish();
  const [file, comment] = [encoder.bytes(), `${dpi} dpi`];
  const afterPalette = 13 + 3 * (2 << (file[10] & 7));
  return concatenated([
    file.subarray(0, afterPalette),
    latin1(`\x21\xfe${String.fromCharCode(comment.length)}${comment}\0`),
    file.subarray(afterPalette),
  ]);
}

/** Replaces the JFIF header of a JPEG, or adds one. */
export function withJpegDensity(jpeg: Uint8Array, dpi: number): Uint8Array {
  const rest = jpeg[3] === 0xe0 ? 4 + ((jpeg[4] << 8) | jpeg[5]) : 2;
  const density = [dpi >> 8, dpi & 255];
  return concatenated([
    latin1('\xff\xd8\xff\xe0\0\x10JFIF\0'),
    Uint8Array.of(1, 1, 1, ...density, ...density, 0, 0),
    jpeg.subarray(rest),
  ]);
}
