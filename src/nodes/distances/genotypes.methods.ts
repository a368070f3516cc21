import { defineDistance } from '../../kit/distance';
import { STAND_INS } from './stand-ins';

export const alleleSharingMethod = defineDistance({
  id: 'allele-sharing',
  name: 'AlleleSharing',
  keywords: ['SNP', 'VCF', 'genotype', 'population'],
  nearestTo: { Fst: 'It compares individuals by their genotypes. It is not Fst, which compares populations.' },
  usual: 1,
  usualFor: ['snp'],
  aliases: ['IBS'],
  help: 'The proportion of alleles that two diploid individuals do not share. Use it for SNP genotypes, or for DNA whose codes R, Y, S, W, K and M mark heterozygotes.',
  details: `A site counts 0 for equal genotypes, ½ if they share one allele and 1 if none, times its weight; the distance is
the mean over the sites called in both. That is 1 − identity by state. A single base is a homozygote, and a code for
three or more alleles is missing, with a warning. ${STAND_INS} Time grows as taxa² · alleles · sites / 32.`,
  citations: [
    {
      authors: [
        'Bowcock, A. M.',
        'Ruiz-Linares, A.',
        'Tomfohrde, J.',
        'Minch, E.',
        'Kidd, J. R.',
        'Cavalli-Sforza, L. L.',
      ],
      year: 1994,
      title: 'High resolution of human evolutionary trees with polymorphic microsatellites',
      source: 'Nature',
      volume: '368',
      pages: '455–457',
    },
  ],
  params: {},
  describe: () =>
    'Distances were computed as one minus the proportion of shared alleles, over the sites called in both individuals',
  load: () => import('../../core/distances/allele-sharing'),
  pairs: ({ characters }, _, context, code) => code.alleleSharing(characters, context),
});
