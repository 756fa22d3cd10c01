export { SignInScreen as default } from '@/components/access/sign-in-screen';

export const metadata = { title: 'Sign in' };
