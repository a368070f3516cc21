// Makes overruled claims true again, as an edit like any other.
import { castDraft, type Draft } from 'immer';
import { InputError } from '../../core/errors';
import { filesOf, setParam, takeOut } from '../../graph/workflow/edits';
import { replaceMethod } from '../../recipes/edits/chains';
import { moveApart, newColumn } from '../../recipes/edits/placement';
import { Branches } from '../../recipes/edits/splice/branches';
import { splice } from '../../recipes/edits/splice/splice';
import { findNode, mainChain, methodOf, portOf, titleOf, wiresFrom } from '../../graph/workflow/topology';
import { loopProblem } from '../../graph/workflow/wire-check';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { membersOf } from '../sets/changes';
import {
  entryIn,
  hasLostEntry,
  holds,
  isAboutEntry,
  isAboutPlace,
  markOfText,
  type Claim,
  type EntrySection,
} from './claim';

/** The newest earlier state of the analysis that passes a test, from its versions. */
export type FindEarlier = (fits: (earlier: Workflow) => boolean) => Workflow | undefined;

/** A node as it was, with what it needs above it. What it fed reads from it again, unless that was wired elsewhere. */
function reviveNode(draft: Draft<Workflow>, earlier: Workflow, id: NodeId): void {
  if (findNode(draft, id) || !findNode(earlier, id)) return;
  draft.nodes[id] = castDraft(structuredClone(earlier.nodes[id]));
  for (const file of filesOf(earlier, id)) draft.files[file] ??= castDraft({ ...earlier.files[file] });
  for (const from of Object.values(earlier.nodes[id].wires)) {
    reviveNode(draft, earlier, from);
    // TreeSelector can come back only with the tree that it read.
    const maker = mainChain(earlier, from).findLast((step) => methodOf(earlier, step)?.output !== 'same') ?? from;
    const [was, is] = [earlier, draft].map((workflow) => methodOf(workflow, maker)?.output);
    if (was && is && was !== is) draft.nodes[maker] = castDraft(structuredClone(earlier.nodes[maker]));
  }
  for (const { to, slot } of wiresFrom(earlier, id)) {
    const now = findNode(draft, findNode(draft, to)?.wires[slot]) && draft.nodes[to].wires[slot];
    const isFree = now === undefined || mainChain(earlier, id).includes(now);
    if (isFree && portOf(methodOf(draft, to), slot) && !loopProblem(draft, id, to)) draft.nodes[to].wires[slot] = id;
  }
}

function reviveEntry(draft: Draft<Workflow>, { path, method = '', name }: Claim, findEarlier: FindEarlier): void {
  const [section, id] = path as [EntrySection, string];
  const earlier = findEarlier((old) => entryIn(old, path) !== undefined && (old.nodes[id]?.method ?? '') === method);
  const known = registryOf(draft).method(method);
  if (section === 'nodes' && findNode(draft, id) && known) {
    replaceMethod(draft, id, { method: known, params: {} });
    draft.nodes[id].params = { ...earlier?.nodes[id].params };
    for (const file of earlier ? filesOf(earlier, id) : [])
      draft.files[file] ??= castDraft({ ...(earlier as Workflow).files[file] });
  } else if (section === 'nodes') {
    if (earlier) reviveNode(draft, earlier, id);
    else draft.nodes[id] = { method, params: {}, wires: {}, position: newColumn(draft) };
  } else if (section === 'notes') {
    draft.notes[id] = { ...(earlier?.notes[id] ?? { text: '', position: newColumn(draft) }) };
  } else if (section === 'groups') {
    draft.groups[id] = castDraft(structuredClone(earlier?.groups[id]) ?? { label: '', members: [] });
  } else {
    if (!earlier) throw new InputError(`No version holds ${name} any more. Open that file again.`);
    draft.files[id] = castDraft({ ...earlier.files[id] });
    for (const reader of Object.keys(earlier.nodes).filter((other) => filesOf(earlier, other).includes(id))) {
      reviveNode(draft, earlier, reader);
      if (draft.nodes[reader].method === earlier.nodes[reader].method) setParam(draft, reader, 'File', id);
    }
  }
}

function setWire(draft: Draft<Workflow>, { path: [, to, , slot], value }: Claim, findEarlier: FindEarlier): void {
  if (typeof value !== 'string') return void delete draft.nodes[to].wires[slot];
  const earlier = findNode(draft, value) ? draft : findEarlier((old) => findNode(old, value) !== undefined);
  if (!earlier) throw new InputError(`No version holds the step that fed ${titleOf(draft, to)} any more.`);
  reviveNode(draft, earlier, value);
  const problem = loopProblem(draft, value, to);
  if (problem) throw new InputError(problem);
  draft.nodes[to].wires[slot] = value;
}

function setValue(draft: Draft<Workflow>, { path, value }: Claim, findEarlier: FindEarlier): void {
  const [section, id, field, name, member] = path;
  if (section === 'title') draft.title = value as string;
  else if (field === 'params' && member !== undefined) {
    const members = membersOf(draft.nodes[id].params[name]);
    members.delete(member);
    const list = [...members.values(), ...(value === undefined ? [] : [value])];
    setParam(draft, id, name, list.length > 0 ? list : undefined);
  } else if (field === 'params') {
    const file = methodOf(draft, id)?.params[name]?.kind === 'file' && typeof value === 'string' && ['files', value];
    if (file && !entryIn(draft, file)) reviveEntry(draft, { path: file, name: 'its data', time: 0 }, findEarlier);
    setParam(draft, id, name, value);
  } else if (field === 'typed' && section === 'files') {
    const earlier = findEarlier((old) => markOfText(old, path) === value);
    if (!earlier) throw new InputError(`No version holds your text of ${draft.files[id].name} any more.`);
    draft.files[id].text = earlier.files[id].text;
  } else if (field === 'typed') draft.notes[id].text = value as string;
  else if (section !== 'files' || field !== 'text') {
    const [holder, key] = section === 'styles' ? [draft.styles, id] : [entryIn(draft, path), field];
    if (value === undefined) delete (holder as Record<string, unknown>)[key];
    else (holder as Record<string, unknown>)[key] = structuredClone(value);
  }
}

export function bringBack(draft: Draft<Workflow>, claims: readonly Claim[], findEarlier: FindEarlier): void {
  const before = new Branches(draft).workflow;
  splice(draft, () => {
    for (const claim of claims)
      if (claim.value !== undefined && hasLostEntry(draft, claim)) reviveEntry(draft, claim, findEarlier);
    for (const claim of claims) {
      const [section, id, field] = claim.path;
      if (isAboutEntry(claim) && field === undefined) {
        if (claim.value !== undefined) continue;
        if (section === 'nodes') takeOut(draft, [id]);
        else if (section !== 'files') delete draft[section as EntrySection][id];
      } else if (!hasLostEntry(draft, claim)) (field === 'wires' ? setWire : setValue)(draft, claim, findEarlier);
    }
  });
  const after = new Branches(draft).workflow;
  if (!claims.some((claim) => !isAboutPlace(claim) && holds(after, claim)) && !claims.every(isAboutPlace))
    throw new InputError('It has no place in the analysis as that is now. The versions show the analysis as it was.');
  moveApart(draft, before);
}
