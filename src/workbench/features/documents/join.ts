import { listDocuments } from '../../../collab/catalogue';
import { ROLES, roomIdSchema, tokenSchema, type Role } from '../../../collab/protocol';
import { roleOf } from '../../../collab/room/api';
import { membershipOf, setMembership, type Membership } from '../../../collab/room/membership';
import { InputError } from '../../../core/errors';
import { newId } from '../../../graph/workflow/workflow';
import { findEarlierCopy, type Watcher } from './earlier-copy';
import { deleteDocument } from '../../session/storage/library';
import type { Invitation } from '../../session/storage/route';
import { toast } from '../../ui/toast';

const isAtLeast = (role: Role, other: Role): boolean => ROLES.indexOf(role) <= ROLES.indexOf(other);

const duration = 20_000;

/** Stores a link's token, and gives the id of the document that it opens in this browser. */
export async function join(link: Invitation, watcher: Watcher): Promise<string> {
  if (!roomIdSchema.safeParse(link.room).success || !tokenSchema.safeParse(link.token).success)
    throw new InputError('This link is incomplete. Copy all of it, or ask for it again.');
  const id = listDocuments().find((entry) => membershipOf(entry.id)?.room === link.room)?.id;
  const held = id === undefined ? undefined : membershipOf(id);
  if (id !== undefined && held?.token === link.token) return id;
  // An owner stays one, also offline, unless the owner's link has been replaced.
  if (id !== undefined && held?.role === 'owner' && (await roleOf(held).catch(() => held.role))) return id;

  const role = await roleOf(link);
  if (id === undefined || !held) {
    if (role) return (await resumeEarlierCopy(link, role, watcher)) ?? enrol(newId(), link, role);
    throw new InputError('This link no longer works: it was replaced, or the sharing has ended. Ask for a new one.');
  }
  if (!role) {
    toast.warning('That link no longer works. This is the copy that you already had.');
    return id;
  }
  if (!isAtLeast(role, held.role) && (await roleOf(held))) return id;
  if (role === 'view' && held.unsent) {
    // The server would never take that work, and the two would stay different for good.
    setMembership(id, undefined);
    toast.info('This link is view-only. Your unsent changes are in a private analysis, on the start page.', {
      duration,
    });
    return enrol(newId(), link, role);
  }
  // A view-only link may have left an earlier copy waiting, which now takes the place of the one that was only viewed.
  const resumed = held.role === 'view' && role !== 'view' && (await resumeEarlierCopy(link, role, watcher));
  if (!resumed) return enrol(id, link, role, held);
  await deleteDocument(id);
  return resumed;
}

async function resumeEarlierCopy(link: Invitation, role: Role, watcher: Watcher): Promise<string | undefined> {
  const copy = await findEarlierCopy(link, watcher);
  if (!copy) return undefined;
  if (copy.ahead && role === 'view') {
    toast.info('This link is view-only, so your own changes are not in it', {
      description: 'They are in your earlier copy, on the start page. An edit link can merge them.',
      duration,
    });
    return undefined;
  }
  // Anyone who has a copy can share it anew, and nothing in a new room proves who did.
  if (!(await watcher.mayMerge(copy))) return undefined;
  return enrol(copy.id, link, role, { unsent: copy.ahead });
}

function enrol(id: string, link: Invitation, role: Role, kept?: Partial<Membership>): string {
  const isOwner = role === 'owner';
  setMembership(id, { links: {}, unsent: false, ...kept, ...link, role, ownerLinkKept: isOwner });
  if (isOwner)
    toast.info('That was the owner’s link, so this browser now owns the analysis', {
      description: 'The links for coauthors are under Share.',
    });
  return id;
}
