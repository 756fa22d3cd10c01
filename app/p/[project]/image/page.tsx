export { ImageScreen as default } from '@/components/images/image-screen';

export const metadata = { title: 'Image' };
