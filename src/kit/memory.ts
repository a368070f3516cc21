import type { Block } from '../core/blocks/block';
import { checkTaxonCount, matrices, splitsPerTaxon, type MemoryNeed } from '../core/memory';
import type { Inputs, Method, Values } from './method';

/** What a method declares, or else what its result needs, where that outgrows its input. */
export function memoryNeedOf(method: Method, values: Values): MemoryNeed | undefined {
  if (method.memory) return method.memory(values);
  const [main] = Object.values(method.inputs);
  if (!main || main.accepts.includes(method.output as Block['type'])) return undefined;
  // The matrix, and its copy for other threads.
  if (method.output === 'distances') return matrices(2);
  return method.output === 'splits' && main.accepts.includes('trees') ? splitsPerTaxon(2) : undefined;
}

/** Throws InputError, with remedies, if the taxa at the main port are more than the method has room for. */
export function checkRoomFor(method: Method, inputs: Inputs, values: Values): void {
  const need = memoryNeedOf(method, values);
  if (!need) return;
  for (const block of [inputs[Object.keys(method.inputs)[0]] ?? []].flat())
    checkTaxonCount('This step', need, block.taxa.labels.length, block.type);
}
