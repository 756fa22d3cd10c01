import { titleFromParam } from '@/components/shell/page-title';

export { LibraryScreen as default } from '@/components/libraries/library-screen';

export const generateMetadata = titleFromParam('name', 'Library');
