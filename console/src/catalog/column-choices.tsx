import type { VNode } from 'preact';
import type { ImportResult } from '../api/types';
import { Select } from '../ui/form';
import { LIMITS } from './product-draft';

export type FileColumns = Pick<ImportResult, 'columns' | 'members'>;

/** By header: the member that was chosen for it, and the one that the import took it for. */
export type Choices = Map<string, { member: string; guess: string }>;

/** As `?map=` takes them. Of two columns for one member, the later choice holds. */
export function pairsOf(choices: Choices): string[] {
  const headers = new Map([...choices.values()].map(({ guess }) => [guess, '']));
  for (const [header, { member }] of choices) headers.set(member, header);
  headers.delete('');
  return [...headers].map((pair) => pair.join('='));
}

const CAPTIONS: Record<string, string> = { sku: 'SKU', ...LIMITS };

function captionOf(member: string): string {
  const words = member.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return CAPTIONS[member] ?? words[0]!.toUpperCase() + words.slice(1).replace('.', ' in ');
}

interface Props extends FileColumns {
  choices: Choices;
  onChange: (choices: Choices) => void;
}

/** What each of the file's columns is read as. */
export function ColumnChoices({ columns, members, choices, onChange }: Props): VNode {
  const headers = [...new Set(columns.map(({ header }) => header))];
  const pairs = pairsOf(choices);
  function shownAs(header: string): string {
    const read = columns.find((column) => column.header === header)?.member;
    const member = choices.get(header)?.member ?? read ?? '';
    const pair = pairs.find((each) => each.startsWith(`${member}=`));
    return !pair || pair === `${member}=${header}` ? member : '';
  }
  // A shop's own layout reads more than a map can name.
  const canName = (member: string): boolean =>
    members.includes(member) || member.startsWith('prices.');

  function choose(header: string, member: string): void {
    const guess = choices.get(header)?.guess ?? shownAs(header);
    const others = [...choices].filter(([other]) => other !== header);
    onChange(new Map([...others, [header, { member, guess }]]));
  }

  return (
    <fieldset class="column-choices">
      <legend>What each column holds</legend>
      {headers.map((header) => {
        const shown = shownAs(header);
        const offered = !shown || canName(shown) ? ['', ...members, shown] : [shown];
        const options = offered.map((each) => [each, each ? captionOf(each) : 'Not read'] as const);
        return (
          <Select<string>
            key={header}
            label={header}
            options={Object.fromEntries(options)}
            value={shown}
            onChange={(member) => choose(header, member)}
          />
        );
      })}
    </fieldset>
  );
}
