/** How the command ends. Scripts rely on these, so they never change. */
export const EXIT_CODES = {
  success: 0,
  /** Bad arguments, bad input, or an analysis that failed. In a batch: every file failed. */
  failure: 1,
  /** Some files of a batch or some members of a series failed, and the results of the others were written. */
  someFailed: 2,
  /** As a shell reports SIGINT, which is Ctrl-C. */
  interrupted: 130,
  /** As a shell reports SIGTERM. */
  terminated: 143,
} as const;
