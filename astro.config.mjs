import { defineConfig } from 'astro/config';
import epiCatalogue from './lib/src/site/integration.js';

export default defineConfig({ integrations: [epiCatalogue()] });
