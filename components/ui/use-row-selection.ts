import { useState } from 'react';

interface Selection {
  value: string;
  onValueChange: (value: string) => void;
}

/** Enter opens the first row of each new result. By default, cmdk keeps a row selected after it is removed. */
export function useRowSelection(first: string): Selection {
  const [choice, setChoice] = useState({ first, value: first });
  return {
    value: choice.first === first ? choice.value : first,
    onValueChange: (value) => setChoice({ first, value }),
  };
}
