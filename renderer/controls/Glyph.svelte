<!-- Every state has a shape of its own, so that none rests on colour. -->
<script lang="ts">
  const PATHS = {
    critical: 'M5 .5h6L15.500 5v6L11 15.500H5L.5 11V5zM7 3.500v6h2v-6zM7 11v2h2v-2z',
    warning: 'M8 .5l8 14.500H0zM7.100 5.500v5h1.800v-5zM7.100 11.600v1.800h1.800v-1.800z',
    advisory: 'M8 0l8 8-8 8-8-8zM8 3L3 8l5 5 5-5z',
    ok: 'M1.500 8.800l1.600-1.600 3 3 6.800-6.900 1.600 1.600-8.400 8.500z',
    live: 'M8 3.500a4.500 4.500 0 1 0 0 9 4.500 4.500 0 0 0 0-9z',
    unknown: 'M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zM8 3a5 5 0 1 1 0 10A5 5 0 0 1 8 3zM5 7h6v2H5z',
  };
  let { shape }: { shape: keyof typeof PATHS } = $props();
</script>

<svg viewBox="0 0 16 16" aria-hidden="true"><path d={PATHS[shape]} /></svg>

<style>
  svg {
    flex: none;
    width: 1em;
    height: 1em;
    vertical-align: -0.13em;
    fill: currentColor;
    fill-rule: evenodd;
  }
</style>
