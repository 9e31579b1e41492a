import { DEFAULT_RATING_CODES } from '#shared/ratings.ts';
import { useOperation } from '../connection/useOperation.ts';

export const useRatingCodes = () => useOperation('ratings.codes', {}, { isKept: true }).value ?? DEFAULT_RATING_CODES;
