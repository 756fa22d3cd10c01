export { AdvisoriesScreen as default } from '@/components/advisories/advisories-screen';

export const metadata = { title: 'Advisories' };
