/** The first line of a file that holds several alignments. It is stored, so it never changes. */
export const BUNDLE_MARK = '#Splitloom alignments';

export const isBundle = (text: string): boolean => text.startsWith(BUNDLE_MARK);
