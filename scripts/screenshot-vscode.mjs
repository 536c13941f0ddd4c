// Retakes the picture in docs/editors.md. It needs `npm run build:vscode`, and code-server as the tests do.
import { tsImport } from 'tsx/esm/api';

const { openWorkbench } = await tsImport('../test/editors/workbench.ts', import.meta.url);

const PAGE = `# Checkout

\`\`\`merfolk
Buyer~Person: Buyer~
Cloud[Boundary: Cloud]
Shop{Component: Shop front} in Cloud
Pay((Service: Payments)) in Cloud
Orders[[Store: Orders]] in Cloud
Ledger[[Store: Ledger]] in Cloud

%% Who calls whom
Buyer --> Shop : "orders"
Shop --> Orders : "saves"
Shop -.-> Pay : "charges"
Pay --> Ledger
\`\`\`
`;

const size = { viewport: { width: 1440, height: 680 }, deviceScaleFactor: 1.25 };
const { page, quickOpen, webview, close } = await openWorkbench({ 'checkout.md': PAGE }, size);
try {
  await quickOpen('>View: Toggle Primary Side Bar Visibility');
  await quickOpen('>Markdown: Open Preview to the Side');
  await webview().locator('merfolk-diagram[state=ready]').waitFor();
  await page.locator('.view-line', { hasText: 'Pay --> Ledger' }).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('\nPay ..> ');
  await webview().getByText('the picture from before').waitFor();
  await page.keyboard.press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Orders' }).waitFor();
  await page.screenshot({ path: 'docs/images/vscode.png' });
} finally {
  await close();
}
