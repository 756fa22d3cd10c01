/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  // `npm test` runs the type checker; doing it again would slow the first `npm start`.
  typescript: { ignoreBuildErrors: true },
};
