const LENGTHS = { mm: 1, cm: 10, in: 25.4, inch: 25.4, inches: 25.4, '"': 25.4, '″': 25.4, '”': 25.4, pt: 25.4 / 72 };
const RESOLUTIONS = { dpi: 1, ppi: 1 };

/** "17 cm" or "6,5in" in `unit`, which a bare number has. NaN for any other text, and for "1,000", which is ambiguous. */
export function quantityIn(unit: 'mm' | 'pt' | 'dpi', text: string): number {
  if (Number(text) > 0) return Number(text);
  const sizes = new Map(Object.entries(unit === 'dpi' ? RESOLUTIONS : LENGTHS));
  const [, digits, typed] = /^\s*([\d.]+|\d+,\d\d?)\s*([^\d\s]*?)\.?\s*$/.exec(text.toLowerCase()) ?? [];
  const value = Number(digits?.replace(',', '.'));
  if (!typed || typed === unit) return value;
  return Math.round((100 * value * (sizes.get(typed) ?? NaN)) / (sizes.get(unit) ?? NaN)) / 100;
}
