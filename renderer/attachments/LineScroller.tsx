import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useOperation } from '../connection/useOperation.ts';
import { showError } from '../ui/activity.ts';
import { useSize } from '../ui/useSize.ts';

const LINE_HEIGHT = 18;
const LINES_ABOVE_MARK = 5;
const PAGE_LINES = 250;
/** Chromium cannot lay out anything much taller. Past it, a pixel of the scroll bar stands for more of the file. */
const TALLEST = 8_000_000;

interface LineScrollerProps {
  reference: { incidentId: string; attachmentId: number };
  totalLines: number;
  markedLine?: number;
}

export function LineScroller({ reference: { incidentId, attachmentId }, totalLines, markedLine }: LineScrollerProps) {
  const scroller = useRef<HTMLElement>(null);
  const { height: viewHeight } = useSize(scroller);
  const [top, setTop] = useState(0);

  const shownLines = Math.min(totalLines, Math.floor(viewHeight / LINE_HEIGHT));
  const lastTop = totalLines - shownLines;
  const range = Math.min(TALLEST, lastTop * LINE_HEIGHT);
  const pixelsPerLine = lastTop ? range / lastTop : LINE_HEIGHT;
  const topAt = (pixels: number) => Math.max(0, Math.min(lastTop, Math.round(pixels / pixelsPerLine)));

  /** The scroll position that was last set here. It is rounded, so it must not be read back as a line. */
  const placed = useRef(0);
  const moveTo = useRef((_line: number) => {});
  moveTo.current = (line) => {
    const next = Math.max(0, Math.min(lastTop, line));
    setTop(next);
    scroller.current?.scrollTo({ top: next * pixelsPerLine });
    placed.current = scroller.current?.scrollTop ?? 0;
  };

  const isMeasured = viewHeight > 0;
  useLayoutEffect(() => {
    if (!isMeasured) return;
    moveTo.current((markedLine ?? 0) - 1 - LINES_ABOVE_MARK);
    if (!(document.activeElement instanceof HTMLInputElement)) scroller.current?.focus();
  }, [markedLine, isMeasured]);

  const isScaled = range === TALLEST;
  useEffect(() => {
    if (!isScaled) return;
    function onWheel(event: WheelEvent): void {
      if (event.shiftKey || !event.deltaY) return;
      event.preventDefault();
      moveTo.current(top + Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / LINE_HEIGHT));
    }
    const element = scroller.current;
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [isScaled, top]);

  const from = Math.max(0, Math.floor(top / PAGE_LINES) - 1) * PAGE_LINES + 1;
  const page = useOperation('attachments.lines', { incidentId, attachmentId, from, count: 3 * PAGE_LINES });
  // The lines that were loaded last stay while the next are on their way, so their first number has to stay with them.
  const [loaded, setLoaded] = useState<{ from: number; lines?: string[] }>({ from });
  if (page.isCurrent && page.value && page.value.lines !== loaded.lines) setLoaded({ from, lines: page.value.lines });
  useEffect(() => {
    if (page.error) showError(page.error);
  }, [page.error]);

  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: shownLines,
    PageUp: -shownLines,
    End: totalLines,
    Home: -totalLines,
  };
  const numbers = Array.from({ length: shownLines }, (_, index) => top + index + 1);
  return (
    <section
      ref={scroller}
      className="lines"
      aria-label="Lines"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region has to be reachable by keyboard
      tabIndex={0}
      onScroll={({ currentTarget: { scrollTop } }) => {
        if (scrollTop !== placed.current) setTop(topAt(scrollTop));
        placed.current = scrollTop;
      }}
      onKeyDown={(event) => {
        const step = steps[event.key];
        if (!step) return;
        event.preventDefault();
        moveTo.current(top + step);
      }}
    >
      <div className="lines-track" style={{ height: range + shownLines * LINE_HEIGHT + (viewHeight % LINE_HEIGHT) }}>
        <div className="lines-view">
          {numbers.map((number) => (
            <div key={number} className="line" aria-current={number === markedLine || undefined}>
              <span className="line-number" style={{ width: `${String(totalLines).length + 3}ch` }}>
                {number}
              </span>
              {loaded.lines?.[number - loaded.from]}
            </div>
          ))}
        </div>
      </div>
    </section>
  );
}
