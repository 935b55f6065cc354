import { createElement, type ReactElement } from 'react';
import type { SvgNode } from '../../../src/chart/svg';

const propNames = new Map([['tabindex', 'tabIndex']]);

/** React skips an element that it has seen, so a group that was not drawn anew costs nothing. */
const groups = new WeakMap<SvgNode, ReactElement>();

function propName(attribute: string): string {
  let name = propNames.get(attribute);
  if (name === undefined) {
    name = /^(aria|data)-/.test(attribute)
      ? attribute
      : attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    propNames.set(attribute, name);
  }
  return name;
}

/** A drawing as React elements. Stays are keyed by their call, so each keeps its focus. */
export function svgElement(node: SvgNode, index = 0): ReactElement {
  const { tag, attributes, children } = node;
  const known = groups.get(node);
  if (known) return known;
  const call = attributes['data-call'];
  const props: Record<string, unknown> = { key: call === undefined ? index : `call ${call}` };
  for (const name in attributes) props[propName(name)] = attributes[name];
  const content = children.map((child, at) =>
    typeof child === 'string' ? child : svgElement(child, at),
  );
  const element = createElement(tag, props, typeof content[0] === 'string' ? content[0] : content);
  if (tag === 'g') groups.set(node, element);
  return element;
}
