import type { ReactNode } from 'react';

/** Says what is wrong, if anything is: below a field, or in a box of its own. */
export function Alert({ boxed, children }: { boxed?: boolean; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p className={boxed ? 'notice error' : 'help problem'} role="alert">
      {children}
    </p>
  );
}
