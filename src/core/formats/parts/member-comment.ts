/** For Nexus and Newick. Brackets, quotes and semicolons in a label would end the comment early for some readers. */
export const memberComment = (member: string): string =>
  `[Member of a series: ${member.replace(/[[\]'";\s]+/g, ' ').trim()}]`;
