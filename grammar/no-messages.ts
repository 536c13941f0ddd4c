import type { IParserErrorMessageProvider } from 'chevrotain';

/** Each dialect puts its errors into words itself, from the token where they stand. */
export const NO_MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};
