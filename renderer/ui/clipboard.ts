/** The window grants no permission, so this goes through the copy command, which needs none. */
export function copyToClipboard(text: string, html: string): boolean {
  function fill(event: ClipboardEvent): void {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
    event.clipboardData?.setData('text/html', html);
  }
  addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', fill);
  return isCopied;
}
