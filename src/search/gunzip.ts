// A module of its own, so that only this function is bundled, and only browsers that need it load it.
export { gunzipSync } from 'fflate';
