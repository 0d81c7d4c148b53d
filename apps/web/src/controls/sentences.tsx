export function Sentences({ title, lines }: { title: string; lines: readonly string[] }) {
  if (lines.length === 0) return null;
  return (
    <section class="card read">
      <h2>{title}</h2>
      <ul class="sentences">
        {lines.map((line, k) => (
          <li key={k}>{line}</li>
        ))}
      </ul>
    </section>
  );
}
