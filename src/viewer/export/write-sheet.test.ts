import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { range } from '../../../testing/blocks';
import { ghostscript, hasRenderers, pdfText, piped } from '../../../testing/figures/renderers';
import { nodePlatform } from '../../cli/figure/platform';
import { collectingTask } from '../../core/task';
import type { Shape, Text } from '../shapes/shapes';
import { PLAIN_FONT, textWidth, type Font } from '../shapes/text';
import { loadTypefaces } from './fonts/typefaces';
import { FORMAT_IDS, type FigureFormat, type FileOptions } from './formats';
import { sheetOf, type Sheet } from './sheet';
import { writeSheet } from './write-sheet';

const platform = nodePlatform(pathToFileURL(`${process.cwd()}/`));
const MARKUP = '<b>&"(x)\\';
const FONTS: Font[] = (['sans', 'serif', 'mono'] as const).flatMap((family) =>
  range(4).map((face) => ({ family, bold: face > 1, italic: face % 2 === 1 })),
);

function text(content: string, y: number, rest: Partial<Text> = {}): Text {
  const { size = 16, font = PLAIN_FONT } = rest;
  const width = textWidth(content, size, font);
  return {
    kind: 'text',
    text: content,
    x: 20,
    y,
    anchor: 'start',
    rotation: 0,
    size,
    font,
    color: '#000000',
    width,
    ...rest,
  };
}

const sheetWith = (shapes: Shape[], fontSize?: number): Sheet =>
  sheetOf({
    width: 400,
    height: 200,
    background: '#ffffff',
    title: MARKUP,
    description: MARKUP,
    groups: [{ name: 'all', shapes }],
    fontSize,
  });

async function written(sheet: Sheet, format: FigureFormat, options: Partial<FileOptions> = {}) {
  const task = collectingTask();
  const bytes = Buffer.from(await writeSheet(sheet, { format, width: 101.6, dpi: 200, ...options }, platform, task));
  return { bytes, warnings: task.warnings };
}

it('sets text as wide as it was measured, in every font', async () => {
  const texts = FONTS.map((font) => text('AVATAR office Ωμέγα Жук', 0, { font }));
  const typefaces = await loadTypefaces(texts, platform.readAsset);
  for (const each of texts) expect(typefaces(each.font).set(each.text).width * 16).toBeCloseTo(each.width, 0);
  expect(new Set(texts.map(({ font }) => typefaces(font).font.postscriptName)).size).toBe(12);
});

it('sets Hebrew from right to left, and its numbers from left to right', async () => {
  const typefaces = await loadTypefaces([text('', 0)], platform.readAsset);
  const { glyphs } = typefaces(PLAIN_FONT).set('a \u05d0\u05d1 12');
  expect(glyphs.map((glyph) => glyph.text).join('')).toBe('a 12 \u05d1\u05d0');
});

it('escapes text and colours in SVG', async () => {
  const svg = String((await written(sheetWith([text(MARKUP, 50, { color: '"/><b>', tooltip: MARKUP })]), 'svg')).bytes);
  expect(svg).toContain('>&lt;b&gt;&amp;&quot;(x)\\</text>');
  expect(svg).not.toContain('<b>');
  expect(svg).toContain('width="101.6mm" height="50.8mm"');
  expect(svg).toMatch(/@font-face\{font-family:Arimo;.*base64,AAEAAA/);
});

it.each(FORMAT_IDS)('names the labels whose characters the fonts lack, in %s', async (format) => {
  const { warnings } = await written(sheetWith([text('小鼠', 50), text('Αθήνα Москва ʃə̃', 90)]), format, { dpi: 20 });
  expect(warnings).toEqual([expect.stringContaining('1 label: 小鼠.')]);
});

it('keeps only what the fonts lack as text among the shapes of an SVG', async () => {
  const { bytes } = await written(sheetWith([text('小鼠', 50), text('Mus', 90)]), 'svg', { textAsShapes: true });
  expect(
    String(bytes)
      .match(/[^>]*(?=<\/text>)/g)!
      .filter(Boolean),
  ).toEqual(['小鼠']);
  expect(String(bytes)).toMatch(/<path aria-label="Mus" d="M/);
});

it('warns of any type below the floor', async () => {
  // 400 pixels on 101.6 mm are 288 pt.
  const [small, large] = [9, 10].map((size) => sheetWith([text('Mus', 50), text('82', 90, { size })], 16));
  expect((await written(small, 'pdf')).warnings).toEqual([expect.stringContaining('some type is set in 6.5 pt')]);
  expect((await written(large, 'pdf')).warnings).toEqual([]);
  expect((await written({ ...small, leastTypeSize: 6 }, 'pdf')).warnings).toEqual([]);
});

it('keeps an edge off the letters of a text with a halo, which is in the file once', async () => {
  const edge = { kind: 'path', points: [0, 45, 400, 45], stroke: { color: '#000000', width: 2 } } as const;
  const [plain, haloed] = [false, true].map((halo) => {
    const { figure } = sheetWith([]).panels[0];
    const texts = { name: 'edge-labels', shapes: [text('828', 50, { halo })] };
    return sheetOf({ ...figure, groups: [{ name: 'edges', shapes: [edge] }, texts] });
  });
  for (const format of ['svg', 'pdf', 'eps', 'png'] as const)
    expect(String((await written(haloed, format)).bytes)).not.toBe(String((await written(plain, format)).bytes));
  const svg = String((await written(haloed, 'svg')).bytes);
  expect(svg).toMatch(/id="edges"[^]*id="halos"[^>]*stroke="#ffffff"[^]*id="edge-labels"/);
  expect(svg.match(/>828</g)).toHaveLength(1);
});

it('warns that shades cannot overlap in an EPS', async () => {
  const shades = sheetWith(
    [50, 70].map((x) => ({ kind: 'circle', x, y: 50, radius: 30, fill: '#ff0000', opacity: 0.2 })),
  );
  expect((await written(shades, 'eps')).warnings).toEqual([expect.stringContaining('translucent')]);
  expect((await written(shades, 'pdf')).warnings).toEqual([]);
});

it('refuses too many pixels, and says what would do', async () => {
  await expect(written(sheetWith([]), 'png', { dpi: 4000 })).rejects.toThrow(/16,000 × 8,000.*at most 3535 dpi/);
});

describe.skipIf(!hasRenderers)('read by other programs', () => {
  const LABELS = [MARKUP, "it's `100%` {a} /b", 'Αθήνα', 'Москва', 'Ærø ʃŋ'];
  const labelled = sheetWith(LABELS.map((label, line) => text(label, 30 + 30 * line)));
  const lines = (all: string) =>
    all
      .split(/[\r\n\f]+/)
      .map((line) => line.trim())
      .filter(Boolean);

  it('gives back the text of a PDF, even what the fonts lack', async () => {
    expect(lines(pdfText((await written(labelled, 'pdf')).bytes))).toEqual(LABELS);
    const { bytes } = await written(sheetWith([text('小鼠🐁', 50)]), 'pdf');
    expect(lines(pdfText(bytes))).toEqual(['小鼠🐁']);
    expect(String(piped(bytes, 'pdffonts', '-'))).toMatch(/[A-Z]{6}\+Arimo-Regular .* yes yes yes/);
    expect(String(piped(bytes, 'pdfinfo', '-'))).toContain(MARKUP);
  });

  it('gives back the text of an EPS and an SVG', async () => {
    const fromEps = ghostscript((await written(labelled, 'eps')).bytes, '-sDEVICE=pdfwrite');
    expect(lines(pdfText(fromEps))).toEqual(LABELS);
    const fromSvg = piped((await written(labelled, 'svg')).bytes, 'rsvg-convert', '-f', 'pdf');
    expect(lines(pdfText(fromSvg))[0]).toBe(MARKUP);
  });

  it('finds no text where it is shapes', async () => {
    expect(lines(pdfText((await written(labelled, 'pdf', { textAsShapes: true })).bytes))).toEqual([]);
    expect(String((await written(labelled, 'eps', { textAsShapes: true })).bytes)).not.toMatch(/ show|FontType/);
  });

  it.each(['png', 'jpeg', 'bmp', 'gif'] as const)('finds the pixels and the resolution of a %s', async (format) => {
    const { bytes } = await written(labelled, format, { width: 85, dpi: 150 });
    const read = piped(bytes, 'identify', '-units', 'PixelsPerInch', '-format', '%w %h %x|%c', `${format}:-`);
    const [numbers, comment] = String(read).split('|');
    const [width, height, dpi] = numbers.split(' ').map(Number);
    expect([width, height, format === 'gif' ? parseInt(comment) : Math.round(dpi)]).toEqual([502, 251, 150]);
  });

  /** Red, green and blue of 100 × 50 cells. */
  function cells(bytes: Buffer, format: FigureFormat): Buffer {
    const renderers: Partial<Record<FigureFormat, () => Buffer>> = {
      pdf: () => piped(bytes, 'pdftoppm', '-r', '200', '-png', '-'),
      eps: () => ghostscript(bytes, '-sDEVICE=png16m', '-r800'),
      svg: () => piped(bytes, 'rsvg-convert', '-d', '200', '-p', '200'),
    };
    const picture = renderers[format]?.() ?? bytes;
    return piped(picture, 'convert', '-', '-alpha', 'off', '-scale', '100x50!', '-depth', '8', 'rgb:-');
  }
  const greatestDifference = (a: Buffer, b: Buffer) =>
    a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

  const pen = { color: '#0000ff', width: 4 };
  const every = sheetWith([
    { kind: 'circle', x: 40, y: 40, radius: 25, fill: '#ff0000', stroke: pen },
    { kind: 'path', points: [100, 10, 180, 10, 140, 70], closed: true, fill: '#00aa00', opacity: 0.5 },
    { kind: 'path', points: [200, 20, 380, 60], closed: false, stroke: { ...pen, dash: [12, 8] } },
    {
      kind: 'segments',
      points: Float32Array.of(300, 100, 380, 100, 450, 250),
      ends: Uint32Array.of(0, 1, 1, 2),
      stroke: pen,
    },
    text(MARKUP, 120, { size: 30 }),
    text('Ωmega ə̃', 170, { size: 30, x: 300, anchor: 'end', rotation: 0.4, font: FONTS[3] }),
    text('Mus', 180, { size: 30, x: 70, anchor: 'middle', font: FONTS[5] }),
  ]);
  const cases = [
    ...FORMAT_IDS.filter((format) => format !== 'png').map((format) => [format, true] as const),
    ['pdf', false] as const,
    ['eps', false] as const,
  ];

  it.each(cases)('draws a %s (text as shapes: %s) as the PNG', async (format, textAsShapes) => {
    const model = cells((await written(every, 'png')).bytes, 'png');
    expect([...model.subarray(3 * 1010, 3 * 1011)]).toEqual([255, 0, 0]);
    const drawn = cells((await written(every, format, { textAsShapes })).bytes, format);
    expect(drawn).toHaveLength(model.length);
    expect(greatestDifference(drawn, model)).toBeLessThan(50);
  });

  it('keeps the colours of a transparent PNG', async () => {
    const { bytes } = await written(every, 'png', { transparent: true });
    const pixel = (at: string) => [...piped(bytes, 'convert', '-', '-crop', `1x1+${at}`, '-depth', '8', 'rgba:-')];
    expect(pixel('0+0')[3]).toBe(0);
    pixel('280+60').forEach((value, channel) => expect(Math.abs(value - [0, 170, 0, 128][channel])).toBeLessThan(3));
  });

  it('embeds a font that is too long for one PostScript string', async () => {
    const alphabets = [0xc0, 0x140, 0x410, 0x1e00].map((first) =>
      range(150)
        .map((at) => String.fromCodePoint(first + at))
        .join(''),
    );
    const long = sheetWith(
      alphabets.map((alphabet, line) => text(alphabet, 30 + 30 * line, { size: 3.5, font: FONTS[4] })),
    );
    const { bytes } = await written(long, 'eps');
    expect(String(bytes).match(/00>\n/g)!.length).toBeGreaterThan(1);
    expect(greatestDifference(cells(bytes, 'eps'), cells((await written(long, 'png')).bytes, 'png'))).toBeLessThan(50);
  });
});
