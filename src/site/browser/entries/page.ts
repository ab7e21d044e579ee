import { followReading } from '../contents.js';

const contents = document.getElementById('ui-contents');
if (contents) followReading(contents);
