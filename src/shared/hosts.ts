export const HOSTS = ['github-pages', 'cloudflare', 'netlify'] as const;
export type Host = (typeof HOSTS)[number];
