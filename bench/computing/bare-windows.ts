// The tracks of a VCF's windows from a plain loop, on one thread of a fresh process, without the engine.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Characters } from '../../src/core/blocks/characters';
import type { Splits } from '../../src/core/blocks/splits';
import { alleleSharing } from '../../src/core/distances/allele-sharing';
import { pairMatrix } from '../../src/core/distances/pair-matrix';
import { collectTracks, keepSplits } from '../../src/core/series/tracks/collect';
import { listWindows, windowOf } from '../../src/core/series/windows';
import { neighborNet } from '../../src/core/splits/neighbor-net/neighbor-net';
import { readText } from '../../testing/reading';
import { inOwnProcess, isMain, processorSeconds } from '../measure';

function timeHere(path: string, size: number): number {
  const task = { progress: () => undefined, warn: () => undefined };
  const characters = readText(gunzipSync(readFileSync(path)).toString()).characters as Characters;
  const start = processorSeconds();
  const series = listWindows(characters, { size, step: 0, inSites: false, chromosome: '', leastSites: 3 }, task);
  const splitsOf = (sites: Characters): Splits => neighborNet(pairMatrix(alleleSharing(sites, task), task), task);
  const overall = splitsOf(characters);
  const kept = series.members.map((member) => keepSplits(splitsOf(windowOf(characters, member)), overall));
  collectTracks({ series, kept, failures: [] }, []);
  return processorSeconds() - start;
}

/** Processor seconds, without reading the file. */
export const timeBareWindows = (path: string, size: number): number =>
  inOwnProcess(import.meta.url, [path, String(size)]) as number;

if (isMain(import.meta.url)) console.log(timeHere(process.argv[2], Number(process.argv[3])));
