import type { Locator } from '@playwright/test';

/** Without WebGL, or if they are few, the edges are SVG, and their ends can be read off its relative steps. */
export async function edgesIn(picture: Locator) {
  const box = (await picture.boundingBox())!;
  const paths = await picture
    .locator('.network-view > div > svg path')
    .evaluateAll((all) => all.map((path) => path.getAttribute('d')!));
  return paths.flatMap((path) =>
    path
      .split('M')
      .slice(1)
      .flatMap((run) => {
        const numbers = run.match(/-?\d*\.?\d+/g)!.map(Number);
        let at = { x: box.x, y: box.y };
        const points = numbers.flatMap((x, i) => (i % 2 ? [] : (at = { x: at.x + x, y: at.y + numbers[i + 1] })));
        return points.slice(1).map((to, i) => [points[i], to] as const);
      }),
  );
}
