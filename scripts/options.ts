import { InvalidArgumentError } from 'commander';

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  epi-catalogue ${line}`).join('\n')}`;

export function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

export function stopOnSignal(stop: () => Promise<void>): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop().finally(() => process.exit()));
}

export function headerName(text: string): string {
  if (!/^[\w-]+$/.test(text)) throw new InvalidArgumentError('Give a name such as X-Api-Key.');
  return text;
}
