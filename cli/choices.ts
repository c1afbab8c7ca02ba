import type { Command } from 'commander';
import { matchName } from '../support/names.js';

/** Lets every option that has choices, of this command and those below it, take them in any letter case. */
export function ignoreCaseOfChoices(command: Command): void {
  for (const option of command.options) {
    const choices = option.argChoices;
    const parse = option.parseArg?.bind(option);
    if (choices && parse) option.argParser((text, earlier) => parse(matchName(text, choices), earlier));
  }
  command.commands.forEach(ignoreCaseOfChoices);
}
