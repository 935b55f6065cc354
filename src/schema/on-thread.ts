import 'reflect-metadata';
import { Extensions } from 'type-graphql';

/**
 * For a field that can take long however little it is sent or reads, such as one that unpacks or
 * writes a file. An operation that names it runs on a thread from the start.
 */
export function OnThread(): ReturnType<typeof Extensions> {
  return Extensions({ onThread: true });
}

/** For a field that runs a simulation. An operation that names it and needs a thread gets one apart from other reads. */
export function Simulates(): ReturnType<typeof Extensions> {
  return Extensions({ simulates: true });
}
