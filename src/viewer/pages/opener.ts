// The script that lets a page's viewer open closed containers.
import { reopen } from '../../placement/reopen';
import { openerSlot } from '../opener-slot';

openerSlot().reopen = reopen;
