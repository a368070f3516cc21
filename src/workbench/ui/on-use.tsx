import { lazy, Suspense, useState, type ComponentType, type ReactNode } from 'react';
import { loadAhead } from './ahead';

/** A component whose code loads when it is first shown. Its place is empty until then. */
export function onUse<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => ReactNode {
  const Loaded = lazy(async () => ({ default: await load() })) as ComponentType<Props>;
  return (props) => (
    <Suspense>
      <Loaded {...props} />
    </Suspense>
  );
}

/** Like `onUse`, for what nearly every user is about to need: it loads ahead, and then shows without an empty moment. */
export function soon<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => ReactNode {
  let loaded: ComponentType<Props> | undefined;
  const keep = async (): Promise<ComponentType<Props>> => (loaded = await load());
  const Awaited = onUse(keep);
  loadAhead(keep);
  return function Soon(props) {
    // Changing from one to the other would lose the component's state.
    const [Shown] = useState(() => loaded ?? Awaited);
    return <Shown {...props} />;
  };
}
