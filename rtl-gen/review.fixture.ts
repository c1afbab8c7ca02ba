import { instancesIn } from './hdl/graph.js';

export const MOST_LINES = 800;

export const linesOfLogic = (text) =>
  text
    .slice(text.indexOf('\n);\n'))
    .split('\n')
    .filter((line) => !/^\s*(\/\/|$)/.test(line)).length;

/** It joins the shares of one state machine, and most of its lines only declare a wire or connect a port. */
const WIRED_TOP = 'cabac_slice.v';
const WIRING = /^ *(\.\w+ *\(\w+\),?|wire (signed )? *(\[\d+:0\])? *\w+;)( +\/\/.*)?$/gm;

const lengthOf = (file, text) => linesOfLogic(file === WIRED_TOP ? text.replace(WIRING, '') : text);

const namesIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))];

/** What a reviewer would send back, as far as a program can tell. */
export function reviewOf({ circuit, files }) {
  const circuits = new Set([circuit, ...instancesIn(circuit).map((instance) => instance.circuit)]);
  const ofCircuits = [...circuits].flatMap(({ name, explanation, latency, ports }) => [
    ...(explanation.length === 0 ? [`${name} does not say how it works`] : []),
    // Only a part has no latency. Its ports are described by the comments on its signals.
    ...(latency ? [] : ports.filter(({ doc }) => !doc).map(({ net }) => `${name}: no comment on ${net.name}`)),
  ]);
  const ofFiles = Object.entries(files).flatMap(([file, text]) =>
    [
      ...(text.startsWith('// SPDX-License-Identifier: ') ? [] : ['no SPDX line']),
      ...(lengthOf(file, text) > MOST_LINES && !/_table\d*\.v$/.test(file) ? [`${lengthOf(file, text)} lines`] : []),
      ...namesIn(text, /\b(\w+_term\d*)\b/g).map((name) => `no name for ${name}`),
      ...namesIn(text, /(\w+)(?: \[[\d:]+\])?; +\/\/ Driven further down/g).map((name) => `no comment on ${name}`),
    ].map((finding) => `${file}: ${finding}`),
  );
  return [...ofCircuits, ...ofFiles];
}
