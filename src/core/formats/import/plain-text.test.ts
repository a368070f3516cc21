import { afterEach, expect, it } from 'vitest';
import { loadKernels } from '../../kernels/machine';
import { plainTextTest } from './plain-text';

afterEach(() => loadKernels());

it.each(['kernel', 'twin'])('finds each byte that is not plain text, wherever it stands, on the %s', (machine) => {
  if (machine === 'twin') loadKernels('');
  const isPlain = plainTextTest();
  const text = new Uint8Array(20_010).fill(65).subarray(1);
  for (let byte = 0; byte < 256; byte++) {
    const expected = (byte >= 9 && byte <= 13) || (byte > 26 && byte < 128);
    for (const at of [0, 15, 16_383, 16_384, text.length - 1]) {
      text[at] = byte;
      expect(isPlain(text)).toBe(expected);
      text[at] = 65;
    }
  }
});
