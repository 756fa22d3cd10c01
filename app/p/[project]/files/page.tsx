export { FilesScreen as default } from '@/components/files/files-screen';

export const metadata = { title: 'Files' };
