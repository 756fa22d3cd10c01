export { BuildScreen as default } from '@/components/builds/build-screen';

export const metadata = { title: 'Build' };
