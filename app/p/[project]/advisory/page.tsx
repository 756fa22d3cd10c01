export { AdvisoryScreen as default } from '@/components/advisories/advisory-screen';

export const metadata = { title: 'Advisory' };
