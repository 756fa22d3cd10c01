import { useState } from 'react';

interface Selection {
  value: string;
  onValueChange: (value: string) => void;
}

/** The first row of each new answer is the one that Enter opens. Left to itself, cmdk keeps a row that is gone. */
export function useRowSelection(first: string): Selection {
  const [choice, setChoice] = useState({ first, value: first });
  return {
    value: choice.first === first ? choice.value : first,
    onValueChange: (value) => setChoice({ first, value }),
  };
}
