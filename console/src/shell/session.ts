import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Role } from '../api/types';

export interface Caller {
  name: string;
  role: Role;
}

export const Session = createContext<Caller>({ name: '', role: 'checkout' });

export const useCaller = (): Caller => useContext(Session);

export function mayActAs(role: Role, ...roles: Role[]): boolean {
  return role === 'admin' || roles.includes(role);
}

export const useMay = (role: Role): boolean => mayActAs(useCaller().role, role);

/** Forgets the key, the drafts and everything that was read with it. */
export function signOut(): void {
  sessionStorage.clear();
  location.replace(location.pathname);
}
