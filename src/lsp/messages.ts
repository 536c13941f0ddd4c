// What the server answers beyond the protocol, for an editor's previews.

/** Takes `{uri}`, and gives `ImportedTexts`. */
export const IMPORTED_TEXTS = 'merfolk/importedTexts';

/** Sent, once the editor has asked for any, when the texts that it was given may have changed. */
export const TEXTS_CHANGED = 'merfolk/textsChanged';

export interface ImportedTexts {
  /** That of the file that was asked about. */
  name: string;
  /** All that it may import, itself too if a fence imports another. */
  files: { name: string; uri: string; realName: string; text?: string; cause?: string }[];
}
