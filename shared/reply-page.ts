import { Marked } from 'marked';
import { isWebAddress } from './links.ts';
import { escapeMarkup } from './wording.ts';

const linkTo = (address: string, label: string): string =>
  isWebAddress(address) ? `<a href="${escapeMarkup(address)}">${label}</a>` : label;

// There is no DOM here to sanitise with, so markup in the text stays text and only web links are made.
const markdown = new Marked({
  tokenizer: { html: () => undefined, tag: () => undefined },
  renderer: {
    image: ({ href, text }) => linkTo(href, escapeMarkup(text || 'Picture')),
    link({ href, tokens }) {
      return linkTo(href, this.parser.parseInline(tokens));
    },
  },
});

export const replyPage = (title: string, text: string): string =>
  `<!doctype html>\n<meta charset="utf-8">\n<title>${escapeMarkup(title)}</title>\n${markdown.parse(text, { async: false })}`;
