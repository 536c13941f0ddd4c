// The script that lets a page's viewer open closed containers, and draw a city whole.
import { atDetail } from '../../placement/at-detail';
import { reopen } from '../../placement/reopen';
import { openerSlot } from '../opener-slot';

Object.assign(openerSlot(), { reopen, atDetail });
