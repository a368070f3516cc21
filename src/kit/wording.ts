import type { Method } from './method';

/**
 * The method with its citations, `describe` and the help of its parameters. In the app's build the registry's methods lack
 * those, and scripts/plugins/wording.mjs puts them into this file. So only code that loads on use may import it.
 */
export function withWording(method: Method): Method {
  return method;
}
