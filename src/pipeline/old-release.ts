import type { Memory } from '../catalogue/memory.js';
import type { FormerNaming } from '../epi/context.js';
import type { Settings } from '../project/settings.js';

export const OLD_RELEASE = '0.1.0';

/** Whether that release may have published the project, at addresses that its archive does not hold yet. */
export const needsOldRelease = ({ earlierAddresses }: Settings, memory: Memory | undefined): boolean =>
  earlierAddresses && !memory?.releases.has(OLD_RELEASE);

/** The only way into that folder. A project that needs none of it does not even load it. */
export const loadOldRelease = async (isNeeded: boolean): Promise<typeof import('../released/index.js') | undefined> =>
  isNeeded ? import('../released/index.js') : undefined;

export const formerNamingIf = async (isNeeded: boolean): Promise<FormerNaming | undefined> =>
  (await loadOldRelease(isNeeded))?.naming;
