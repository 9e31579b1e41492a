import { fileURLToPath } from 'node:url';

/** @param {string} path relative to the project's root */
export const inProject = (path = '') => fileURLToPath(new URL(`../${path}`, import.meta.url));
