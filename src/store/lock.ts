import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import lockfile from 'proper-lockfile';
import { codeOf } from '../shared/errors.js';

const STALE_MS = 60_000;

/** Spares the next build a wait for the lock of a killed one to go stale. */
function ownerHasDied(ownerFile: string): boolean {
  try {
    const [host, pid] = readFileSync(ownerFile, 'utf8').split(' ');
    if (host === hostname() && pid) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Waits until no other build holds `path`, and returns the function that lets it go. Without `onLost`, losing it is fatal. */
export async function acquireLock(path: string, onWait: () => void, onLost?: () => void): Promise<() => Promise<void>> {
  const ownerFile = `${path}.owner`;
  for (let attempt = 0; ; attempt++) {
    try {
      const release = await lockfile.lock(path, {
        lockfilePath: path,
        realpath: false,
        stale: STALE_MS,
        update: 5000,
        ...(onLost && { onCompromised: onLost }),
      });
      writeFileSync(ownerFile, `${hostname()} ${process.pid}`);
      return async () => {
        rmSync(ownerFile, { force: true });
        await release();
      };
    } catch (error) {
      if (codeOf(error) !== 'ELOCKED') throw error;
      if (ownerHasDied(ownerFile))
        for (const leftover of [ownerFile, path]) rmSync(leftover, { recursive: true, force: true });
      else {
        if (attempt === 1) onWait();
        await setTimeout(200 + Math.random() * 100);
      }
    }
  }
}
