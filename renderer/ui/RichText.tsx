import './rich-text.css';
import DOMPurify from 'dompurify';
import { Marked } from 'marked';
import { useLayoutEffect, useRef } from 'react';
import type { TextFormat } from '#shared/documents.ts';
import { jiraToMarkdown, looksLikeJiraMarkup } from '#shared/jira-markup.ts';
import { isWebAddress } from '#shared/links.ts';
import { escapeMarkup } from '#shared/wording.ts';

/** Longer documents are shown as plain text, as laying them out would hold up the window. */
const LONGEST_FORMATTED = 200_000;

const ALLOWED_TAGS =
  'a b blockquote br code dd del div dl dt em h1 h2 h3 h4 h5 h6 hr i kbd li ol p pre s span strong sub sup table tbody td th thead tr tt u ul'.split(
    ' ',
  );

// A picture would be a request to another server, so it becomes a link.
const markdown = new Marked({
  renderer: { image: ({ href, text }) => `<a href="${escapeMarkup(href)}">${escapeMarkup(text || 'Picture')}</a>` },
});

/** Site generators leave these in a page's source. */
const withoutShortcodes = (text: string): string => text.replace(/\{\{[<%].{0,300}?[>%]\}\}/g, '');

function toSafeFragment(html: string): DocumentFragment {
  const fragment =
    DOMPurify.sanitize(html, {
      ALLOWED_TAGS,
      ALLOWED_ATTR: ['href', 'colspan', 'rowspan', 'start'],
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const link of fragment.querySelectorAll('a')) {
    if (isWebAddress(link.getAttribute('href') ?? ''))
      Object.assign(link, { target: '_blank', rel: 'noreferrer', title: link.href });
    else link.replaceWith(...link.childNodes);
  }
  return fragment;
}

function Formatted({ text, format }: { text: string; format: TextFormat }) {
  const container = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    container.current?.replaceChildren(
      toSafeFragment(
        format === 'html'
          ? text
          : markdown.parse(format === 'jira' ? jiraToMarkdown(text) : withoutShortcodes(text), { async: false }),
      ),
    );
  }, [text, format]);
  return <div ref={container} className="rich-text" />;
}

export function RichText({
  text,
  format = looksLikeJiraMarkup(text) ? 'jira' : 'text',
}: {
  text: string;
  format?: TextFormat;
}) {
  const isFormatted = format !== 'text' && text.length <= LONGEST_FORMATTED;
  return isFormatted ? <Formatted text={text} format={format} /> : <div className="rich-text wrap">{text}</div>;
}
