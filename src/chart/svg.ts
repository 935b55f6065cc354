type Attributes = Record<string, string | number | undefined>;
export type SvgChild = SvgNode | string | false | undefined;

/** A drawing as plain data: `toSvgText` writes it to a file, and the dashboard mounts it. */
export interface SvgNode {
  tag: string;
  attributes: Attributes;
  /** A string is always text, never markup. */
  children: (SvgNode | string)[];
}

export function node(tag: string, attributes: Attributes = {}, children: SvgChild[] = []): SvgNode {
  return { tag, attributes, children: children.filter((child) => !!child) as SvgNode['children'] };
}

export function text(content: string, x: number, y: number, attributes: Attributes): SvgNode {
  return node('text', { x: round(x), y: round(y), ...attributes }, [content]);
}

export function rect(
  [left, right]: [number, number],
  top: number,
  height: number,
  attributes: Attributes,
): SvgNode {
  const width = round(Math.max(0, right - left));
  return node('rect', {
    x: round(left),
    y: round(top),
    width,
    height: round(height),
    ...attributes,
  });
}

export function stroke(d: string, colour: string, attributes: Attributes = {}): SvgNode {
  return node('path', { d, fill: 'none', stroke: colour, ...attributes });
}

/** An outline behind the letters, which keeps text readable over lines. */
export function halo(colour: string): Attributes {
  return { stroke: colour, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
}

/** Path data with its numbers rounded, which keeps files small. */
export function path(commands: TemplateStringsArray, ...numbers: number[]): string {
  return numbers.reduce((data, value, at) => data + round(value) + commands[at + 1], commands[0]);
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function toSvgText(root: SvgNode): string {
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', ...root.attributes };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup({ ...root, attributes })}\n`;
}

function markup(child: SvgNode | string): string {
  if (typeof child === 'string') return escape(child);
  const attributes = Object.entries(child.attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escape(String(value))}"`);
  return `<${child.tag}${attributes.join('')}>${child.children.map(markup).join('')}</${child.tag}>`;
}

/** XML has no way to write these, not even as a character reference. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escape(value: string): string {
  return value.replace(NOT_XML, '\ufffd').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
