import { Box, FileBox, ImageDown } from 'lucide-react';
import { when, type Command, type Commands } from '../../session/commands/command';
import { currentViewer } from '../../session/viewers/open-viewers';
import { setInSpace, showingIn, wantsSpace } from '../../session/viewers/in-space';
import { toast } from '../../ui/toast';

export const spaceCommands: Commands = (session) => {
  const viewer = currentViewer(session.state) ?? '';
  const on = wantsSpace(session.state, viewer);
  const exportAs = (ending: 'png' | 'glb'): Command['run'] =>
    when(on && session.result(viewer, 'network'), async () => {
      const showing = showingIn(viewer);
      if (showing) await (await import('./export-space')).exportSpace(session, showing, ending);
      else toast.error('There is no 3D view to export.');
    });
  return [
    {
      id: 'three-d',
      label: 'Show in 3D',
      icon: Box,
      keys: ['3'],
      checked: on,
      run: when(viewer, () => setInSpace(session, viewer, !on)),
    },
    { id: 'export-3d-png', label: 'Export the 3D view as PNG', icon: ImageDown, run: exportAs('png') },
    { id: 'export-gltf', label: 'Export the 3D view as glTF', icon: FileBox, run: exportAs('glb') },
  ];
};
