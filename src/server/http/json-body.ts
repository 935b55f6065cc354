// A JSON body is read as text, so that a large one can be parsed on a thread.
import express, { type RequestHandler } from 'express';
import type { Limits } from '../settings';

/** Checking and storing this many characters of input takes about 50 ms. */
const LARGEST_ON_LOOP = 16_000;

export function isLarge(text: string | undefined): boolean {
  return text !== undefined && text.length > LARGEST_ON_LOOP;
}

/** Leaves the text in `request.body`, or undefined if the request has no JSON. */
export function jsonText({ maxBodyMb }: Limits): RequestHandler {
  return express.text({ type: 'application/json', limit: maxBodyMb * 2 ** 20 });
}

/** An object or a list. An empty body counts as an empty object. */
export function parseBody(text: string | undefined): unknown {
  if (text === undefined) return undefined;
  try {
    const value: unknown = JSON.parse(text || '{}');
    if (typeof value === 'object' && value !== null) return value;
    throw new SyntaxError('Its JSON must be an object.');
  } catch (error) {
    // As express's own parsers report it.
    throw Object.assign(error as Error, { status: 400 });
  }
}
