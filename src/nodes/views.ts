import { defineView } from '../kit/view';

export const VIEWS = [
  defineView({
    id: 'network',
    name: 'Network',
    shows: ['network'],
    load: async () => (await import('../viewer/views/network')).drawNetwork,
  }),
  defineView({
    id: 'plot',
    name: 'Plot',
    shows: ['report'],
    suits: ({ plot }) => plot !== undefined,
    load: async () => (await import('../viewer/views/report-plot')).drawPlot,
  }),
  defineView({
    id: 'scatter-plot',
    name: 'Scatter plot',
    shows: ['comparison'],
    load: async () => (await import('../viewer/views/scatter-plot')).drawScatter,
  }),
  defineView({
    id: 'tracks',
    name: 'Tracks',
    shows: ['tracks'],
    load: async () => (await import('../viewer/views/tracks/tracks')).drawTracks,
  }),
];
