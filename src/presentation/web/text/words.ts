const NUMBERS = new Intl.NumberFormat('en');

export function formatNumber(count: number): string {
  return NUMBERS.format(count);
}

/** As "1 item" or "1,200 items". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function hostOf(url: string): string {
  return URL.canParse(url) ? new URL(url).host : url;
}
