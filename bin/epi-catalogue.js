#!/usr/bin/env node
import { run } from '../lib/scripts/cli.js';

await run(process.argv);
