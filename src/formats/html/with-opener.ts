import { openerScript } from '../../generated/opener-script';
import { openerScriptHash } from '../../generated/opener-script-hash';
import type { PageShell } from './page';

/** For a page with closed containers, which need the layouts to open. */
export const withOpener = ({ policy, tail }: PageShell): PageShell => ({
  policy: `${policy} '${openerScriptHash}'`,
  tail: `<script type="module">${openerScript}</script>\n${tail}`,
});
