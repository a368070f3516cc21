import '@fontsource-variable/inter/wght.css';
import './ui/base.css';
import './ui/controls.css';
import { createRoot } from 'react-dom/client';
import { listDocuments } from '../collab/catalogue';
import { firstExample } from './features/documents/examples';
import { createDocument } from './session/storage/library';
import { watchForOffers } from './features/documents/offered-files';
import { sendWaitingEdits } from './features/documents/outbox';
import { sweepChunks } from './session/large-files/holds';
import { loadPagePlugins } from './session/registry';
import { checkPersistence } from './session/storage/persistence';
import { pool } from './session/workers/pool';
import { App } from './shell/app';
import { keepAppOffline } from './shell/offline';

keepAppOffline();
void loadPagePlugins().then(() => {
  pool.warmUp();
  if (location.hash === '' && listDocuments().length === 0) createDocument(firstExample(), { replaceRoute: true });
  watchForOffers();
  checkPersistence();
  sendWaitingEdits();
  void sweepChunks();
  createRoot(document.getElementById('app') as HTMLElement).render(<App />);
});
