import type { Asset } from './asset';

const [LINES_BEFORE, LINES, LINE_LENGTH] = [10, 30, 400];

/** Gathers the lines around one of a text that comes in pieces, with \n line ends. Long lines are cut short. */
export class Excerpt {
  private readonly firstLine: number;
  private readonly lines = [''];
  private line = 1;

  constructor(around = 1) {
    this.firstLine = Math.max(1, around - LINES_BEFORE);
  }

  /** Returns whether it has all that it wants. */
  take(piece: string): boolean {
    for (let start = 0; this.lines.length <= LINES; this.line++) {
      const end = piece.indexOf('\n', start);
      if (this.line >= this.firstLine) {
        const sofar = this.lines.pop() ?? '';
        const most = start + LINE_LENGTH + 1 - sofar.length;
        this.lines.push(sofar + piece.slice(start, end < 0 ? most : Math.min(end, most)));
        if (end >= 0) this.lines.push('');
      }
      if (end < 0) return false;
      start = end + 1;
    }
    return true;
  }

  get result(): Asset['excerpt'] {
    const lines = this.lines.map((line) => (line.length > LINE_LENGTH ? `${line.slice(0, LINE_LENGTH)}…` : line));
    // By way of bytes, since a slice would keep the whole text alive, and may end in half a character.
    return { firstLine: this.firstLine, text: new TextDecoder().decode(new TextEncoder().encode(lines.join('\n'))) };
  }
}

export function excerptOf(text: string, around?: number): Asset['excerpt'] {
  const excerpt = new Excerpt(around);
  excerpt.take(text);
  return excerpt.result;
}
