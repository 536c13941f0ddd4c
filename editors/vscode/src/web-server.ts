import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serve } from './serve';

const port = self as unknown as Worker;

serve(createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port)));
