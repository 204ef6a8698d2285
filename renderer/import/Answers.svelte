<!-- The answers that fit a question, each one press away. -->
<script lang="ts">
  import type { Answer } from '../../app/import/answers';
  import { answerLabel } from './choices';

  let { answers, onchoose }: { answers: Answer[]; onchoose: (answer: Answer) => void } = $props();
</script>

{#each answers as answer, index (index)}
  {@const label = answerLabel(answer)}
  {#if label}<button type="button" onclick={() => onchoose(answer)}>{label}</button>{/if}
{/each}
