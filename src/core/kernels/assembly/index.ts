// What the WebAssembly module exports.
export * from '../entry';
export { addToBand, countDifferences, countOverlap, countSubstitutions, newPairCounts, takeSums } from './pair-counts';
export { findFields, numberGenotypes } from './fields';
export { isPlainText } from './plain-text';
