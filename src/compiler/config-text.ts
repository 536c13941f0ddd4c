import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import { Locator } from '../../grammar/locator';
import { didYouMean } from '../../grammar/nearest';
import { messageOf } from '../model/message-of';
import { isRecord } from '../model/plain-data';
import { resolveConfig, type PartialConfig } from './config';
import { configSchema, type ConfigSchema } from './config-schema';
import { cleanText } from './source';

function unknownKeys(value: unknown, { properties }: ConfigSchema, prefix = ''): string[] {
  if (!properties || !isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    Object.hasOwn(properties, key)
      ? unknownKeys(inner, properties[key], `${prefix}${key}.`)
      : `${prefix}${key} is not a setting. ${didYouMean(key, Object.keys(properties)) ?? 'It is ignored.'}`,
  );
}

/** JSON that may have comments and trailing commas. Warnings, and the error for a wrong config, name `file`. */
export function readConfigText(
  written: string,
  file: string,
  warn: (message: string) => void,
): PartialConfig {
  const text = cleanText(written);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const [{ offset, error }] = errors;
    const { line, column } = new Locator(text).span(offset, offset);
    const cause = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new Error(`${file}:${line}:${column}: this is not valid JSON: ${cause}`);
  }
  if (value === undefined) warn(`${file} is empty, so the defaults apply`);
  for (const message of unknownKeys(value, configSchema)) warn(`${file}: ${message}`);
  const config = (value ?? {}) as PartialConfig;
  try {
    resolveConfig(config);
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`, { cause: error });
  }
  return config;
}
