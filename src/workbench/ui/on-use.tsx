import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';

/** A component whose code loads when it is first shown. Its place is empty until then. */
export function onUse<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => ReactNode {
  const Loaded = lazy(async () => ({ default: await load() })) as ComponentType<Props>;
  return (props) => (
    <Suspense>
      <Loaded {...props} />
    </Suspense>
  );
}
