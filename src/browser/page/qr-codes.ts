import { digitalLink, qrShape } from '../../site/qr.js';
import { required } from '../dom.js';

export function drawQrCodes(links: HTMLAnchorElement[]): void {
  for (const link of links) {
    const { viewBox, path } = qrShape(digitalLink(link.href));
    required('svg', link).setAttribute('viewBox', viewBox);
    required('path', link).setAttribute('d', path);
  }
}
