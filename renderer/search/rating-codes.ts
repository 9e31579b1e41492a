import { create } from 'zustand';
import { DEFAULT_RATING_CODES } from '#shared/ratings.ts';
import { studio } from '../connection/studio.ts';

export const useRatingCodes = create(() => ({ codes: DEFAULT_RATING_CODES }));

export const refreshRatingCodes = async (): Promise<void> =>
  useRatingCodes.setState({ codes: await studio.call('ratings.codes', {}) });
