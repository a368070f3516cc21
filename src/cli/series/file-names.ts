/** In the name of an output, it stands for each member of a series. */
export const MEMBER = '{member}';

/** In characters, of up to four bytes each. File systems take 255 bytes. */
const LONGEST = 50;

function safeName(label: string): string {
  const plain = label
    .normalize('NFC')
    .replace(/\s*=\s*/g, '=')
    .replace(/[^\p{L}\p{N}\p{M}._=+-]+/gu, '_');
  const short = plain.length > 2 * LONGEST || /[^ -~]/.test(plain) ? [...plain].slice(0, LONGEST).join('') : plain;
  // A leading dot hides a file, a leading hyphen makes it a flag, and Windows has names that no file may have.
  return short.replace(/^[.-]|\.$/g, '_').replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_') || '_';
}

/** What {member} stands for. The names differ even where case is not told apart: a later one gets a number. */
export function fileNamesOf(labels: readonly string[]): string[] {
  const names = labels.map(safeName);
  const taken = new Set(names.map((name) => name.toLowerCase()));
  const counts = new Map<string, number>();
  return names.map((name) => {
    const key = name.toLowerCase();
    let count = (counts.get(key) ?? 0) + 1;
    while (count > 1 && taken.has(`${key}_${count}`)) count++;
    counts.set(key, count);
    if (count === 1) return name;
    taken.add(`${key}_${count}`);
    return `${name}_${count}`;
  });
}
