#!/usr/bin/env node
// Starts program.js, on the main thread and in workers. Parsing and compiling it would be a quarter of a small analysis, so
// V8's bytecode is kept beside it after the first run. Where that folder cannot be written, each start compiles anew.
'use strict';
const { readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');
const { isMainThread } = require('node:worker_threads');

/** The build fills it in. Of the source that bytecode belongs to, V8 checks only the length. */
const PROGRAM_HASH = '';

const filename = join(__dirname, 'program.js');
// Only functions that have run have bytecode, so `--help` must not decide what an analysis finds.
const use = !isMainThread || process.argv[2] === 'run' ? 'run' : 'other';
const kept = join(__dirname, `${use}-${PROGRAM_HASH}-${process.version}-${process.arch}.bytecode`);

function keptBytecode() {
  try {
    return readFileSync(kept);
  } catch {
    return undefined;
  }
}

/** V8 trusts what it is given, so the file is whole or absent, whatever else starts or crashes meanwhile. */
function keepBytecode(script) {
  const unfinished = `${kept}.${Math.random().toString(36).slice(2)}`;
  try {
    writeFileSync(unfinished, '', { flag: 'wx' });
  } catch {
    return;
  }
  try {
    writeFileSync(unfinished, script.createCachedData(), { flush: true });
    renameSync(unfinished, kept);
  } catch {
    rmSync(unfinished, { force: true });
  }
}

/** The bundle asks at once for all of Node's modules that it might need. These are slow to load, and few commands use them. */
function requireOnUse(id) {
  if (!/^node:(child_process|crypto|http|net|readline|zlib)$/.test(id)) return require(id);
  return new Proxy({}, { get: (_, name) => require(id)[name], ownKeys: () => Object.keys(require(id)) });
}

const cachedData = keptBytecode();
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
if (isMainThread && (!cachedData || script.cachedDataRejected))
  process.once('exit', (code) => code === 0 && keepBytecode(script));
script.runInThisContext()({}, requireOnUse, filename, __dirname, (address) => import(address));
