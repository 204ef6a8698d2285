import { printable } from './ascii';

/** HTML or SVG as data. A string is always text, so nothing that a user typed can become markup. */
export interface Tag {
  name: string;
  attributes: Record<string, string | number>;
  children: Markup[];
}

export type Markup = Tag | string;

type Child = Markup | Markup[] | null | undefined | false;

export function tag(name: string, attributes: Tag['attributes'] = {}, ...children: Child[]): Tag {
  return { name, attributes, children: children.flat().filter((child): child is Markup => Boolean(child)) };
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escape = (text: string) => printable(text).replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? '');

export function serialize(markup: Markup): string {
  if (typeof markup === 'string') return escape(markup);
  const attributes = Object.entries(markup.attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escape(value)}"`,
  );
  return `<${markup.name}${attributes.join('')}>${markup.children.map(serialize).join('')}</${markup.name}>`;
}
