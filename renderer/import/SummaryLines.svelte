<script lang="ts">
  import { withoutFlags } from '../../app/import/question';
  import { describeDetails } from '../../app/import/report';
  import { describeSpan, type ImportSummary } from '../../app/import/summary';

  let { summary }: { summary: ImportSummary } = $props();
</script>

<ul>
  {#each [describeSpan(summary), ...describeDetails(summary)] as line, index (index)}<li>
      {withoutFlags(line)}
    </li>{/each}
</ul>

<style>
  ul {
    padding-left: 1.2rem;
    overflow-wrap: anywhere;
  }
</style>
