/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  // Or Next would look for lockfiles in the folders above an installed package, and warn of them.
  turbopack: { root: import.meta.dirname },
  // Next would reach these through symbolic links, which a package cannot hold.
  transpilePackages: ['pg', '@prisma/client'],
  // No image is resized, and the route that would do it fetches URLs.
  images: { unoptimized: true },
  // `npm test` runs the type checker; doing it again would slow the first `npm start`.
  typescript: { ignoreBuildErrors: true },
};
