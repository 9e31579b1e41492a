import { useEffect, useRef } from 'react';

/** Takes the focus whenever its text changes, so that keyboards and screen readers start each step at its top. */
export function StepHeading({ children }: { children: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (children) heading.current?.focus();
  }, [children]);
  return (
    <h1 ref={heading} className="wrap" tabIndex={-1}>
      {children}
    </h1>
  );
}
