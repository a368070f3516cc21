/** A multiple of three, so that the parts join without padding between them. */
const STEP = 3 << 12;

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += STEP)
    parts.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + STEP)) as string));
  return parts.join('');
}

/** Nothing, if the text is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  let letters: string;
  try {
    letters = atob(text);
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}
