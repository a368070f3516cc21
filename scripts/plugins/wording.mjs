import { createHash } from 'node:crypto';
import ts from 'typescript';

/** Asks for a file of declarations with its wording. */
const WORDED = '?worded';
const DECLARATIONS = /\/src\/nodes\/(?!(blocks|formats)\/)[^/]+\/[^?]+(?<!\.code)\.ts(\?worded)?$/;
const METHODS = /\.methods\.ts(\?worded)?$/;
const READS_WORDING = /[mM]ethod(Of\([^)]*\))?\??\.(describe|cite|citations)\b/;

const WITH_WORDING = `
const files = import.meta.glob('../nodes/**/*.methods.ts', { eager: true, query: '${WORDED}' });
const worded = new Map(Object.values(files).flatMap(Object.values).map((method) => [method.id, method]));
export function withWording(method) {
  if (method.plugin) return method;
  const { describe, citations, cite, params } = worded.get(method.id);
  return { ...method, describe, citations, cite, params };
}`;

const has = (object, ...names) => object.properties.some(({ name }) => names.includes(name?.text));

/** What takes a property's place in a file of declarations, if anything does. */
function standIn(property, id) {
  const name = property.name?.text;
  if (name === 'details' && METHODS.test(id)) return 'undefined';
  if (id.endsWith(WORDED)) return undefined;
  const { parent, initializer } = property;
  // `replaceMethod` compares the help of parameters, for which a hash will do.
  if (name === 'help' && has(parent, 'label') && initializer && ts.isStringLiteralLike(initializer))
    return `'${createHash('sha256').update(initializer.text).digest('base64url').slice(0, 5)}'`;
  if (!METHODS.test(id) || !has(parent, 'id', 'inputs', 'output')) return undefined;
  if (name === 'citations') return '[]';
  return name === 'describe' || name === 'cite' ? 'undefined' : undefined;
}

/**
 * Keeps the declarations of the first visit short. They lose their citations, `describe` and the help of their
 * parameters, which a second copy has for `withWording` (src/kit/wording.ts). The app never shows `details`.
 */
export function wording() {
  return {
    name: 'splitloom-wording',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^\./ },
      async handler(source, importer) {
        if (!importer?.endsWith(WORDED)) return null;
        const { id } = await this.resolve(source, importer.slice(0, -WORDED.length));
        return DECLARATIONS.test(id) ? id + WORDED : id;
      },
    },
    load: { filter: { id: /\/src\/kit\/wording\.ts$/ }, handler: () => WITH_WORDING },
    transform: {
      filter: { id: /\/src\/.*\.tsx?(\?worded)?$/, code: /details|help|describe|cite|citations/ },
      handler(code, id) {
        if (!DECLARATIONS.test(id)) {
          if (READS_WORDING.test(code) && !code.includes('withWording'))
            this.error('In the app, a method has its sentence and citations only through withWording.');
          return null;
        }
        let kept = '';
        let from = 0;
        const visit = (node) => {
          const value = ts.isObjectLiteralExpression(node.parent) ? standIn(node, id) : undefined;
          if (value === undefined) return ts.forEachChild(node, visit);
          kept += `${code.slice(from, node.pos)} ${node.name.text}: ${value}`;
          from = node.end;
        };
        ts.forEachChild(ts.createSourceFile('declarations.ts', code, ts.ScriptTarget.Latest, true), visit);
        return { code: kept + code.slice(from), map: null };
      },
    },
  };
}
