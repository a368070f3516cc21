// Large data and quick answers, each row beside its yardstick. `npm run bench -- targets --only=vcf,start` picks rows.
import { APP_ROWS } from './targets/app-rows';
import { COMMAND_ROWS } from './targets/command-rows';
import { Absent } from './targets/row';

const ROWS = [...COMMAND_ROWS, ...APP_ROWS];

export async function benchTargets(): Promise<void> {
  const only = process.argv.find((word) => word.startsWith('--only='))?.slice('--only='.length);
  const names = ROWS.map(({ name }) => name);
  const asked = only?.split(',') ?? names;
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown !== undefined) return console.log(`There is no row “${unknown}”. There are ${names.join(', ')}.`);
  for (const row of ROWS.filter(({ name }) => asked.includes(name))) {
    console.log(`  ${row.name}: ${row.work}`);
    try {
      await row.measure(row.work);
    } catch (error) {
      if (!(error instanceof Absent)) throw error;
      console.log(`    Skipped: ${error.message}`);
    }
  }
}
