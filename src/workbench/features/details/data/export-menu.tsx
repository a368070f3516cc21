import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Block } from '../../../../core/blocks/block';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { commandById } from '../../../session/commands/offered';
import { useSession } from '../../../session/hooks';
import { useService } from '../../../session/use-call';
import { Button } from '../../../ui/button';
import { Menu, type MenuItem } from '../../../ui/menu';
import { saveBlock } from './save-block';
import { registry } from '../../../session/registry';

interface ExportMenuProps {
  readonly id: NodeId;
  readonly block: Block;
  readonly disabled: boolean;
  readonly onChooseLayout: () => void;
}

const WITH_LAYOUT: readonly Block['type'][] = ['unaligned', 'characters', 'distances', 'quartets', 'trees', 'splits'];

export function ExportMenu({ id, block, disabled, onChooseLayout }: ExportMenuProps): ReactNode {
  const session = useSession();
  // Asking copies the block to a worker, so it waits until someone reaches for the menu.
  const [wanted, setWanted] = useState<Block>();
  const formats = useService('formatsHolding', wanted === block ? block : undefined);
  const want = (): void => setWanted(block);

  const items = (): MenuItem[] =>
    formats?.status === 'done'
      ? formats.value.map((format) => ({
          label: format.name,
          hint: `.${format.extension}`,
          run: () => saveBlock(session, id, { block, format: format.id }, format.extension),
        }))
      : [{ label: formats?.message ?? `Finding the formats for ${registry.blockName(block.type)}…` }];
  const layoutItems = WITH_LAYOUT.includes(block.type)
    ? [{ label: 'Nexus in another layout…', run: onChooseLayout }]
    : [];
  const figureItems = (): MenuItem[] => {
    const { run } = commandById(session, 'export-view');
    return run ? [{ label: 'As a figure: PDF, PNG, …', run }] : [];
  };

  return (
    <Menu sections={() => [items(), [...layoutItems, ...figureItems()]]}>
      <Button
        variant="quiet"
        icon={Download}
        disabled={disabled}
        onPointerEnter={want}
        onPointerDown={want}
        onKeyDown={want}
      >
        Export
      </Button>
    </Menu>
  );
}
