export { HomeScreen as default } from '@/components/imports/home-screen';
