// Sonner's notices, without its code in the first visit. What is said before that has come waits for it.
import { useEffect, useState, type ReactNode } from 'react';
// eslint-disable-next-line no-restricted-imports -- the one door to the library
import type * as Sonner from 'sonner';
import { loadAhead } from './ahead';

type Id = string | number;
type Order = (library: typeof Sonner) => unknown;

const waiting: Order[] = [];
/** Set while the toaster is on the page. */
let shown: typeof Sonner | undefined;
let fetchToaster: (() => Promise<void>) | undefined;
let count = 0;

function give(order: Order): void {
  if (shown) return void order(shown);
  waiting.push(order);
  void fetchToaster?.();
}

const notice =
  (kind: 'message' | 'info' | 'success' | 'warning' | 'error' | 'loading') =>
  (title: string, options?: Sonner.ExternalToast): Id => {
    const id = options?.id ?? `notice-${++count}`;
    give((library) => library.toast[kind](title, { ...options, id }));
    return id;
  };

export const toast = Object.assign(notice('message'), {
  info: notice('info'),
  success: notice('success'),
  warning: notice('warning'),
  error: notice('error'),
  loading: notice('loading'),
  dismiss: (id: Id): void => give((library) => library.toast.dismiss(id)),
});

export function Toasts({ theme }: Pick<Sonner.ToasterProps, 'theme'>): ReactNode {
  const [library, setLibrary] = useState<typeof Sonner>();
  useEffect(() => {
    fetchToaster = async () => setLibrary(await import('sonner'));
    if (waiting.length > 0) void fetchToaster();
    else loadAhead(fetchToaster);
  }, []);
  // After the toaster's own effects, in which it starts to listen.
  useEffect(() => {
    shown = library;
    if (library) for (const order of waiting.splice(0)) order(library);
    return () => (shown = undefined);
  }, [library]);
  return library && <library.Toaster theme={theme} position="bottom-center" closeButton expand />;
}
