<script lang="ts">
  let { text = 'example' }: { text?: string } = $props();
</script>

<span title="Nobody at this site has confirmed it">{text}</span>

<style>
  span {
    padding: 0 0.25em;
    border: 1px dashed var(--muted);
    border-radius: 0.25rem;
    color: var(--muted);
    font-size: 0.78rem;
    font-weight: 400;
  }
</style>
