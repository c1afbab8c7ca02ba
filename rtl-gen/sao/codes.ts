import { enumeration } from '../hdl/index.js';

/** The first three are the standards' SaoTypeIdx. */
export const SaoType = enumeration('sao', {
  OFF: 'Samples stay as they are',
  BAND: 'An offset for each of four consecutive bands',
  EDGE: 'An offset for each edge category',
  UNIFORM_BANDS: 'An offset for every band; in neither standard',
});

/** The first four are the standards' SaoEoClass. */
export const EdgeClass = enumeration('edge', {
  HORIZONTAL: 'The neighbours to the left and right',
  VERTICAL: 'Above and below',
  DIAGONAL_135: 'Above left and below right',
  DIAGONAL_45: 'Above right and below left',
  CROSS: 'The four nearest neighbours; in neither standard',
  RING: 'All eight neighbours; in neither standard',
});

/** By code. */
export const EDGE_CLASSES = Object.keys(EdgeClass.codes).map((key) => EdgeClass[key as keyof typeof EdgeClass.codes]);

export const Component = enumeration('component', { Y: 'Luma', CB: 'Blue chroma', CR: 'Red chroma' });

export const COMPONENTS = [Component.Y, Component.CB, Component.CR];

export const Merge = enumeration('merge', {
  NONE: 'The CTU has parameters of its own',
  LEFT: 'Copied from the CTU to the left',
  UP: 'Copied from the CTU above',
  LUMA: "Copied from this CTU's luma; in neither standard",
});
