/** Sets the value at a dotted path, and gives back the root. */
export function changeAt(path: string, value: unknown, root: any) {
  const steps = path.split('.');
  steps.slice(0, -1).reduce((inner, step) => inner[step], root)[steps.at(-1)!] = value;
  return root;
}
