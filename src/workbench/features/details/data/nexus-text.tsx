import { EditorState, Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { CircleAlert, Download, Hourglass } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Block } from '../../../../core/blocks/block';
import { describeFailure } from '../../../../core/errors';
import type { BlockRequest } from '../../../../headless/exports';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { useSession } from '../../../session/hooks';
import { useService } from '../../../session/use-call';
import { Button } from '../../../ui/button';
import { EmptyState } from '../../../ui/empty-state';
import { Warnings } from '../parts/warnings';
import { codeView } from '../source/code-view';
import { LayoutControls, type NexusChoice } from './layout-controls';
import { saveBlock } from './save-block';
import './nexus-text.css';

function Lines({ lines }: { lines: readonly string[] }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const extensions = [codeView('Nexus text'), EditorState.readOnly.of(true)];
    const view = new EditorView({ doc: Text.of(lines), extensions, parent: host.current ?? undefined });
    return () => view.destroy();
  }, [lines]);
  return <div ref={host} className="code" />;
}

function Written({ request }: { request: BlockRequest }): ReactNode {
  const answer = useService('nexusLines', request);
  if (!answer) return <EmptyState icon={Hourglass} title="Writing the Nexus text…" />;
  if (answer.status === 'failed')
    return <EmptyState icon={CircleAlert} tone="error" title="There is no Nexus text" text={describeFailure(answer)} />;
  const notes = [
    ...answer.warnings,
    ...(answer.value.whole ? [] : ['This is only the start of a very long text. Save it to get all of it.']),
  ];
  return (
    <>
      <Lines lines={answer.value.lines} />
      <Warnings messages={notes} />
    </>
  );
}

export function NexusText({ id, block }: { id: NodeId; block: Block }): ReactNode {
  const session = useSession();
  const [choice, setChoice] = useState<NexusChoice>({ format: 'nexus', layout: {} });
  const request = useMemo(() => ({ block, ...choice }), [block, choice]);
  return (
    <>
      <div className="nexus-layout" role="group" aria-label="Layout of the Nexus block">
        <LayoutControls block={block} choice={choice} onChange={setChoice} />
        <span className="spacer" />
        <Button variant="quiet" icon={Download} onClick={() => saveBlock(session, id, request, 'nex')}>
          Save this text
        </Button>
      </div>
      <Written request={request} />
    </>
  );
}
