export { AllAdvisoriesScreen as default } from '@/components/home/all-advisories-screen';

export const metadata = { title: 'Advisories' };
