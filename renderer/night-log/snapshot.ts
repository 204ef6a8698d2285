export function takeSnapshot(): Promise<void> {
  return Promise.reject(new Error('Snapshots are not built yet'));
}
