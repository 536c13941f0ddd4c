import { readBody } from './body';
import { patternEnd } from './scan';

/** `GET /items/:id`, `PUT /items/{id}`, `ALL /*` */
const ROUTE =
  /(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|ALL|ANY|USE) (?!\/\/)(?:\/(?::|\{\w+\}|\*)?(?:[\p{L}\p{N}_$]|[-.](?=[\p{L}\p{N}_]))*)+/uy;
const WORDS = /[\p{L}\p{N}_$/.]+(?:[ -][\p{L}\p{N}_$/.]+){1,20}(?=[[({<])/uy;

/** The end of an id with spaces: a route, or at a statement's start the words that the node's name repeats. */
export function spacedIdEnd(text: string, start: number, startsStatement: boolean): number {
  const route = patternEnd(ROUTE, text, start);
  if (route >= 0 || !startsStatement) return route;
  const end = patternEnd(WORDS, text, start);
  return end >= 0 && readBody(text, end)?.name === text.slice(start, end) ? end : -1;
}
