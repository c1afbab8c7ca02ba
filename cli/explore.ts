import type { Command } from 'commander';
import * as cclm from './explore-cclm.js';
import * as sao from './explore-sao.js';
import * as split from './explore-split.js';

export function register(program: Command): void {
  const explore = program.command('explore').description("compare a block's variants on pictures");
  cclm.register(explore);
  sao.register(explore);
  split.register(explore);
}
