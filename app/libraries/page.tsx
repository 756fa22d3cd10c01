export { AllLibrariesScreen as default } from '@/components/home/all-libraries-screen';

export const metadata = { title: 'Libraries' };
