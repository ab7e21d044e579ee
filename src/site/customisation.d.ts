declare module 'virtual:epi-catalogue/customisation' {
  type Component = (props: { language: string; path?: string }) => unknown;
  export const Header: Component | undefined;
  export const Footer: Component | undefined;
}
