<script lang="ts"></script>

<p class="muted">Not built yet.</p>
