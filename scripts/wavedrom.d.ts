declare module 'wavedrom' {
  /** A tag, its attributes and its children. */
  export type Markup = [string, ...unknown[]];
  const wavedrom: {
    renderAny(index: number, source: object, skin: object): Markup;
    waveSkin: object;
    onml: { stringify(tree: Markup): string };
  };
  export default wavedrom;
}
