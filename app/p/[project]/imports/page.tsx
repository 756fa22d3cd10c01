export { ImportsScreen as default } from '@/components/imports/imports-screen';

export const metadata = { title: 'Imports' };
