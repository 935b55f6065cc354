// XML as a tree of elements. The parser expands no entities of a file's own, and fetches nothing.
import { SaxesParser } from 'saxes';
import { refusal } from '../text/refusal';
import { TABLE_LIMITS } from './sheet';

/** Names are without their namespace. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

const DEEPEST = 64;

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The root. Records that stand side by side without one are given one. */
export function parseXml(text: string): XmlElement {
  // A declaration or a document type is allowed only before a single root.
  const prolog = /^\s*(<\?xml[^>]*>)?/.exec(text)?.[0] ?? '';
  if (/<!ENTITY/.test(text)) throw refusal('The XML declares entities, which are not read.');
  const body = prolog.replace(/[^\n]/g, '') + text.slice(prolog.length);
  const parser = new SaxesParser({ fragment: !body.includes('<!DOCTYPE') });
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  let elements = 0;
  const addText = (part: string): void => void (open[open.length - 1].text += part);
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^(\d+):(\d+): (.*?)\.?$/s, '$3, at line $1, column $2');
    throw refusal(`The file is not valid XML: ${cause}.`);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST) {
      throw refusal(`The XML is nested more than ${DEEPEST} deep.`, 'LIMIT_EXCEEDED');
    }
    if (++elements > TABLE_LIMITS.elements) {
      throw refusal(`The XML has more than ${TABLE_LIMITS.elements} elements.`, 'LIMIT_EXCEEDED');
    }
    const stated = Object.entries(attributes as Record<string, string>)
      .filter(([key]) => !/^(xmlns|xsi:|xml:)/.test(key))
      .map(([key, value]): [string, string] => [localName(key), value]);
    const element = {
      name: localName(name),
      attributes: Object.fromEntries(stated),
      children: [],
      text: '',
    };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.write(body).close();
  return open[0].children.length === 1 ? open[0].children[0] : open[0];
}

/** As JSON would hold it: attributes and children are fields, and children of one name a list. */
export function xmlValue({ attributes, children, text }: XmlElement): unknown {
  const fields = new Map<string, unknown[]>(
    Object.entries(attributes).map(([name, value]) => [name, [value]]),
  );
  if (fields.size + children.length === 0) return text.trim();
  if (text.trim()) fields.set('value', [text.trim()]);
  for (const child of children) {
    if (!fields.has(child.name)) fields.set(child.name, []);
    fields.get(child.name)?.push(xmlValue(child));
  }
  const values = [...fields].map(([name, all]) => [name, all.length > 1 ? all : all[0]] as const);
  // A row of like cells, as in <row><c>Aster</c><c>9.5</c></row>.
  const [[, first]] = values;
  const areCells =
    values.length === 1 && Array.isArray(first) && first.every((one) => typeof one === 'string');
  return areCells ? first : Object.fromEntries(values);
}
