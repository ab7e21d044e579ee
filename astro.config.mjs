import { defineConfig } from 'astro/config';
import epiCatalogue from 'epi-catalogue';

export default defineConfig({ integrations: [epiCatalogue()] });
