<script>
  import { onMount } from 'svelte';
  import { log } from '../log.js';

  onMount(() => log.warn('Cart has {} items', 3));
</script>

<p>Cart</p>
