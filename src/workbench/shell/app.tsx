import { Tooltip } from 'radix-ui';
import { useEffect, type ReactNode } from 'react';
import { pagePlugins } from '../session/registry';
import '../features/documents/documents.css';
import { documentIn, invitationIn, useRoute } from '../session/storage/route';
import { onUse } from '../ui/on-use';
import { useTheme } from '../ui/theme';
import { toast, Toasts } from '../ui/toast';
import { DocumentPage, JoinPage } from './document-page';
import { Guard } from './guard';

const StartPage = onUse(async () => (await import('../features/documents/start-page')).StartPage);

function pageAt(route: string): ReactNode {
  const [id, invitation] = [documentIn(route), invitationIn(route)];
  if (invitation) return <JoinPage key={route} {...invitation} />;
  return id === undefined ? <StartPage /> : <DocumentPage key={id} id={id} />;
}

function announcePluginFaults(): void {
  for (const { file, fault } of pagePlugins)
    if (fault) toast.error(`The plug-in ${file} was not loaded`, { description: fault, duration: 20_000 });
}

export function App(): ReactNode {
  useEffect(announcePluginFaults, []);
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <Guard>{pageAt(useRoute())}</Guard>
      <Toasts theme={useTheme()} />
    </Tooltip.Provider>
  );
}
