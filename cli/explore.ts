import type { Command } from 'commander';
import * as cclm from './explore-cclm.js';
import * as split from './explore-split.js';

export function register(program: Command): void {
  const explore = program.command('explore').description("compare a block's variants on a picture");
  cclm.register(explore);
  split.register(explore);
}
