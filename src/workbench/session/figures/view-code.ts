import type { Draw, View } from '../../../kit/view';
import { memoised } from '../../../viewer/parts/memo';

/** Code that cannot be loaded fails when it is to draw, where the failure is shown. */
export const codeOf = memoised(async (view: View): Promise<Draw> => {
  try {
    return await view.load();
  } catch (error) {
    return () => {
      throw error;
    };
  }
});
