import { Combine, Copy, Download, FileDown, FilePlus, FolderOpen, House, Plus, Replace } from 'lucide-react';
import { isSource } from '../../../recipes/edits/chains';
import { mainChain, methodOf } from '../../../graph/workflow/topology';
import { blankWorkflow } from '../../session/figures/style-edits';
import { pickFiles } from '../../ui/file-input';
import { copyOf, createDocument } from '../../session/storage/library';
import { addFilesTo, applyTemplate, openFiles } from '../../session/opening/open-files';
import { pickOtherFile } from '../../session/opening/other-file';
import { START_PAGE } from '../../session/storage/route';
import { saveToFile } from '../../session/storage/save';
import { downloadOutcome, fileNameFor } from '../../session/download';
import { currentViewer } from '../../session/viewers/open-viewers';
import { withMember } from '../../session/viewers/members';
import { when, type Commands } from '../../session/commands/command';

export const fileCommands: Commands = (session) => {
  const { workflow } = session.state;
  const viewer = currentViewer(session.state) ?? '';
  const drawn = session.result(viewer, 'network');
  const sources = mainChain(workflow, viewer).filter((id) => isSource(methodOf(workflow, id)));
  return [
    {
      id: 'open',
      label: 'Open a file…',
      icon: FolderOpen,
      keys: ['Mod+O'],
      run: () => pickFiles((files) => void openFiles(files, session)),
    },
    {
      id: 'add-data',
      label: 'Add data to this analysis…',
      icon: FilePlus,
      run: () => pickFiles((files) => void addFilesTo(session, files)),
    },
    {
      id: 'replace-data',
      label: 'Replace the data, keeping the steps…',
      icon: Replace,
      run: when(sources.length === 1, () => pickOtherFile(session, sources[0])),
    },
    {
      id: 'concatenate-files',
      label: 'Open alignments end to end…',
      icon: Combine,
      run: () =>
        pickFiles(
          (files) =>
            void import('../../session/opening/templates').then(({ CONCATENATION }) =>
              applyTemplate(CONCATENATION, files),
            ),
        ),
    },
    { id: 'new', label: 'New analysis', icon: Plus, run: () => createDocument(blankWorkflow()) },
    {
      id: 'duplicate-analysis',
      label: 'Duplicate this analysis',
      icon: Copy,
      run: () => createDocument(copyOf(workflow)),
    },
    {
      id: 'save',
      label: 'Save the analysis as a file',
      icon: Download,
      keys: ['Mod+S'],
      run: () => saveToFile(workflow),
    },
    {
      id: 'export-nexus',
      label: 'Export the network and its data as Nexus',
      icon: FileDown,
      run: when(drawn, () =>
        downloadOutcome(
          session,
          fileNameFor(withMember(workflow.title, session.state, viewer), 'nex'),
          import('../../session/figures/saved-looks').then(({ exportNexus }) => exportNexus(session.state, viewer)),
        ),
      ),
    },
    { id: 'start-page', label: 'All analyses and templates', icon: House, run: () => (location.hash = START_PAGE) },
  ];
};
