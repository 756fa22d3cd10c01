import { randomBytes } from 'node:crypto';

export const SECURITY_HEADERS = {
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
};

export const API_POLICY = "default-src 'none'; frame-ancestors 'none'";

/** Next finds the nonce in this header of the request, and puts it on its scripts. */
export function pagePolicy(): string {
  const nonce = `'nonce-${randomBytes(16).toString('base64')}'`;
  const isDevelopment = process.env.BUILDATLAS_DEV === '1';
  return [
    API_POLICY,
    `script-src ${nonce} 'strict-dynamic'${isDevelopment ? " 'unsafe-eval'" : ''}`,
    `style-src 'self' ${isDevelopment ? "'unsafe-inline'" : nonce}`,
    // React gives sizes and positions as attributes.
    "style-src-attr 'unsafe-inline'",
    ...['img-src', 'manifest-src', 'font-src', 'connect-src', 'worker-src', 'form-action'].map(
      (name) => `${name} 'self'`,
    ),
    "base-uri 'none'",
  ].join('; ');
}
