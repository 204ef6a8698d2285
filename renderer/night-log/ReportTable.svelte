<script lang="ts">
  let { head, body }: { head: string[]; body: string[][] } = $props();
</script>

<table>
  <thead>
    <tr>
      {#each head as heading (heading)}<th class="muted" scope="col">{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each body as cells, row (row)}
      <tr>
        {#each cells as cell, column (column)}<td>{cell}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    margin-bottom: 0.35rem;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.2rem 0.9rem 0.2rem 0;
    text-align: left;
    vertical-align: top;
    white-space: pre;
  }
  th {
    font-weight: 400;
  }
  td {
    border-top: 1px solid var(--grid);
  }
  td:first-child,
  td:last-child {
    min-width: 7rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
