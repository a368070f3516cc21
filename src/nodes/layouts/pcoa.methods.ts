import { defineMethod } from '../../kit/method';
import { flag, integer, type Param } from '../../kit/params';

function axisParam(label: string, direction: string, byDefault: number): Param<number> {
  return integer({ label, help: `Which of the three axes runs ${direction}.`, default: byDefault, min: 1, max: 3 });
}

export const pcoaMethod = defineMethod({
  id: 'pcoa',
  name: 'PCoA',
  keywords: ['ordination'],
  nearestTo: { PCA: 'It places the taxa by their distances, where PCA starts from the characters.' },
  usual: 5,
  aliases: ['PrincipalCoordinates', 'MDS'],
  group: 'Layouts',
  isLayout: true,
  drawsFromPreviews: true,
  help:
    'Principal coordinates analysis: shows the taxa as points whose distances come close to the given ones, in two ' +
    'or three dimensions. It suits many taxa that fall into clusters.',
  details:
    'The axes are the three leading eigenvectors of the double-centred squared distances, as in `cmdscale` of R. ' +
    'An axis without a positive eigenvalue is left out. On each axis the taxon furthest from 0 lies on the positive ' +
    'side; of several equally far, the first. Axes with equal eigenvalues may be turned against those of another ' +
    'program. Identical taxa share a point.\n\n' +
    "An axis's share of the variance is its eigenvalue over the sum of all eigenvalues, negative ones included, " +
    "like `Relative_eig` of ape's `pcoa`. Negative eigenvalues are not corrected for. They raise the shares, which " +
    'can then add up to more than 100 %, and a warning gives the lowest unless it is under 0.001 % of the first in ' +
    'size.\n\n' +
    'Block Lanczos finds the axes in some 10 to 100 passes over the matrix. In the network the axes are three edges, ' +
    'and a Nexus file holds the two coordinates of the plane.',
  citations: [
    {
      authors: ['Gower, J. C.'],
      year: 1966,
      title: 'Some distance properties of latent root and vector methods used in multivariate analysis',
      source: 'Biometrika',
      volume: '53',
      pages: '325–338',
    },
  ],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'network',
  params: {
    SquareRoot: flag({
      label: 'Square roots',
      help: 'Uses the square roots of the distances. For counts of differences and for distances along a tree, this does away with negative eigenvalues.',
      default: false,
    }),
    FirstCoordinate: axisParam('Axis across', 'from left to right', 1),
    SecondCoordinate: axisParam('Axis upwards', 'upwards', 2),
  },
  describe: ({ SquareRoot, FirstCoordinate, SecondCoordinate }) =>
    `The taxa were ordinated by principal coordinates analysis of ${SquareRoot ? 'the square roots of ' : ''}the distances` +
    (FirstCoordinate === 1 && SecondCoordinate === 2
      ? ''
      : `, and plotted on axes ${FirstCoordinate} and ${SecondCoordinate}`),
  load: () => import('../../core/analysis/pcoa'),
  run: ({ distances }, { SquareRoot, FirstCoordinate, SecondCoordinate }, task, code) =>
    code.pcoa(SquareRoot ? { ...distances, values: distances.values.map(Math.sqrt) } : distances, task, [
      FirstCoordinate - 1,
      SecondCoordinate - 1,
    ]),
});
