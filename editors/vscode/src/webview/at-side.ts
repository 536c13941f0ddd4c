import type { Place } from '../../../../src/language/files';
import type { FromSidePreview, ToSidePreview } from '../messages';
import { PreviewElement } from './preview-element';

declare function acquireVsCodeApi(): { postMessage(message: FromSidePreview): void };

const extension = acquireVsCodeApi();
const preview = document.querySelector('merfolk-preview');

if (preview instanceof PreviewElement) {
  addEventListener('message', ({ data }: MessageEvent<ToSidePreview>) =>
    data.input ? preview.show(data.input, data.cursor) : preview.follow(data.cursor),
  );
  preview.addEventListener('reveal', (event) =>
    extension.postMessage({ reveal: (event as CustomEvent<Place>).detail }),
  );
  extension.postMessage({ isReady: true });
}
