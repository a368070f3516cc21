import { describeFailure, toFailure } from '../../core/errors';
import { toast } from './toast';

export function showFailure(title: string, error: unknown): void {
  toast.error(title, { description: describeFailure(toFailure(error)), duration: 20_000 });
}
