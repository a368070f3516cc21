import { Eye, GitMerge, History, MessageSquarePlus, MessagesSquare, Share2 } from 'lucide-react';
import { when, type Commands } from '../../session/commands/command';
import type { Side } from '../../session/state';
import { canComment, commentTarget } from './comment-target';
import { beginComment } from './state';

export const sharingCommands: Commands = (session) => {
  const { preview, coauthors, side } = session.state;
  const toggle = (which: Side) => () => session.panes.toggleSide(which);
  return [
    {
      id: 'share',
      label: 'Share…',
      icon: Share2,
      run: () => session.panes.openDialog(async () => (await import('./panels/share-dialog')).ShareDialog),
    },
    {
      id: 'comment',
      label: 'Comment…',
      icon: MessageSquarePlus,
      keys: ['C'],
      run: when(
        canComment(session.state),
        () => session.document.permit() && beginComment(session, commentTarget(session.state)),
      ),
    },
    {
      id: 'comments',
      label: 'Show the comments',
      icon: MessagesSquare,
      keys: ['Shift+C'],
      checked: side === 'comments',
      run: toggle('comments'),
    },
    {
      id: 'versions',
      label: 'Show the versions',
      icon: History,
      checked: side === 'versions',
      run: toggle('versions'),
    },
    {
      id: 'overruled',
      label: 'Show my overruled changes',
      icon: GitMerge,
      checked: side === 'overruled',
      run: toggle('overruled'),
    },
    {
      id: 'end-preview',
      label: 'Back to the current version',
      icon: History,
      run: when(preview, () => session.preview(undefined)),
    },
    ...coauthors.map(({ id, name }) => ({
      id: `follow-${id}`,
      label: `Follow ${name}`,
      icon: Eye,
      run: () => session.room.follow(id),
    })),
  ];
};
