import { runLibrariesWith } from '../libraries';

// Known only while the bundle first runs. A webview's policy takes no script without the nonce.
const { src, nonce } = document.currentScript as HTMLScriptElement;

runLibrariesWith(
  (file) =>
    new Promise((onload, reject) => {
      const onerror = (): void => reject(new Error(`Cannot load ${file}`));
      const script = Object.assign(document.createElement('script'), { nonce, onload, onerror });
      script.src = new URL(file, src).href;
      document.head.append(script);
    }),
);
