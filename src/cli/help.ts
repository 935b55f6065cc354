/** The closing part of a command's help, for `addHelpText('after', ...)`. */
export function examples(...commands: string[]): string {
  const heading = commands.length === 1 ? 'Example:' : 'Examples:';
  return ['', heading, ...commands.map((command) => `  ${command}`)].join('\n');
}
