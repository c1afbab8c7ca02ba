/** A VCD's signals by their paths, each as a function from a time to its binary digits, and the times that it spans. */
export function readWave(vcd) {
  const [header, body] = vcd.split('$enddefinitions $end\n');
  const scopes = [];
  const codes = new Map();
  const changes = new Map();
  for (const [command, ...words] of header.split('$end').map((text) => text.trim().split(/\s+/))) {
    if (command === '$scope') scopes.push(words[1]);
    if (command === '$upscope') scopes.pop();
    if (command === '$var') codes.set([...scopes, words[3]].join('.'), words[2]);
  }
  const times = [];
  for (const line of body.trim().split('\n')) {
    const [value, code] = line.startsWith('b') ? line.slice(1).split(' ') : [line[0], line.slice(1)];
    if (value === '#') times.push(Number(code));
    else
      changes
        .set(code, changes.get(code) ?? [])
        .get(code)
        .push([times.at(-1), value]);
  }
  const valueOf = (name, time) => {
    const code = [...codes].find(([path]) => `.${path}`.endsWith(`.${name}`))?.[1];
    return changes.get(code)?.findLast(([at]) => at <= time)?.[1];
  };
  return { valueOf, times };
}
