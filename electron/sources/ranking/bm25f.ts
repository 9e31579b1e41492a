import { bodyFrequency, titleFrequency } from '../embedded/postings.ts';

const SATURATION = 2;
const TITLE = { weight: 3, lengthPenalty: 0.5, usualLength: 8 };
const BODY = { weight: 1.1, lengthPenalty: 1, usualLength: 100 };
/** Keeps a body of a few words from counting each of them as many. */
const SHORTEST_BODY = 0.25;
/** Averages move in steps of this ratio, so that cached impacts outlive most commits. */
const AVERAGE_STEP = 1.1;

export interface AverageLengths {
  title: number;
  body: number;
}

export function averageLengths(titleSum: number, bodySum: number, documents: number): AverageLengths {
  const stepped = (average: number) => AVERAGE_STEP ** Math.round(Math.log(average) / Math.log(AVERAGE_STEP));
  return {
    title: stepped(titleSum / documents || TITLE.usualLength),
    body: stepped(bodySum / documents || BODY.usualLength),
  };
}

export const saturated = (weighted: number): number => weighted / (SATURATION + weighted);

const weighField = ({ weight, lengthPenalty }: typeof TITLE, relativeLength: number) =>
  weight / Math.max(SHORTEST_BODY, 1 - lengthPenalty + lengthPenalty * relativeLength);

/** How strongly a document holds a term, from 0 to 1. */
export function impactOf(frequency: number, titleLength: number, bodyLength: number, average: AverageLengths): number {
  const inTitle = titleFrequency(frequency);
  return saturated(
    (inTitle && inTitle * weighField(TITLE, titleLength / average.title)) +
      bodyFrequency(frequency) * weighField(BODY, bodyLength / average.body),
  );
}

/** The impact of one mention in a title of average length. */
export const TITLE_IMPACT = saturated(TITLE.weight);

export const inverseFrequency = (holders: number, documents: number): number =>
  Math.log(1 + (documents - holders + 0.5) / (holders + 0.5));
