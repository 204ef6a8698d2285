<script lang="ts">
  import { percent } from '../../app/common/format';

  let { label, fraction, oncancel }: { label: string; fraction: number; oncancel: () => void } = $props();
</script>

<section class="panel stack" aria-label={label}>
  <h2>{label}</h2>
  <div class="row">
    <progress aria-label={label} value={fraction}></progress>
    <span>{percent(fraction, 0)}</span>
    <button onclick={oncancel}>Cancel</button>
  </div>
  <p class="muted">Monitoring goes on, and you may leave this view. Cancelling leaves nothing behind.</p>
</section>

<style>
  progress {
    flex: 1;
    height: 0.6rem;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    border-radius: 0.3rem;
    background: var(--line);
  }
  progress::-webkit-progress-value {
    border-radius: 0.3rem;
    background: var(--accent);
  }
  span {
    width: 3.2rem;
    text-align: right;
  }
</style>
