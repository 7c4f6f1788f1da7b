'use client';

import { useEffect } from 'react';
import { log } from '../log.js';

export default function Cart() {
  useEffect(() => log.warn('Cart has {} items', 3), []);
  return <p>Cart</p>;
}
