// Importing this gives a worker its kernels, which the app's build leaves out of machine.ts.
import { BINARY } from '../../../core/kernels/binary';
import { loadKernels } from '../../../core/kernels/machine';

loadKernels(BINARY);
