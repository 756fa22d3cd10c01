export { ImpactScreen as default } from '@/components/compare/impact-screen';

export const metadata = { title: 'Impact' };
