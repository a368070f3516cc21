import { FolderOpen, Plus, SunMoon } from 'lucide-react';
import type { ReactNode } from 'react';
import { addFiles } from '../../../splitstree/open';
import { TEMPLATES, type Template } from '../../session/opening/templates';
import { VERSION } from '../../../graph/version';
import { blankWorkflow } from '../../session/figures/style-edits';
import { Button, IconButton } from '../../ui/button';
import { showFailure } from '../../ui/show-failure';
import { toggleTheme } from '../../ui/theme';
import { exampleWorkflow, WOOD_MICE, type Example } from './examples';
import { GENE_TREES, genomeExample, HYBRID, WORKED_EXAMPLES, workedWorkflow } from './more-examples';
import { pickFiles } from '../../ui/file-input';
import { Intake } from './intake';
import { createDocument } from '../../session/storage/library';
import { applyTemplate, openFiles } from '../../session/opening/open-files';
import { RecentDocuments } from './recent-documents';

async function exampleFor({ id, takesSeveralFiles }: Template): Promise<Example> {
  if (id === 'genome-scan') return genomeExample();
  return takesSeveralFiles ? GENE_TREES : HYBRID;
}

export function StartPage(): ReactNode {
  return (
    <main className="start-page">
      <header>
        <img src="./icon.svg" alt="" width={32} height={32} />
        <h1>Splitloom</h1>
        <span className="muted">Phylogenetic networks</span>
        <span className="spacer" />
        <IconButton icon={SunMoon} label="Switch between light and dark" onClick={toggleTheme} />
      </header>

      <section className="welcome" aria-label="Open">
        <h2>Drop a file to see its network</h2>
        <p className="muted">
          Alignments, VCF, distance tables, trees, or a file that SplitsTree saved. Your data stays on this device
          unless you share it.
        </p>
        <div className="actions">
          <Button variant="primary" icon={FolderOpen} onClick={() => pickFiles((files) => void openFiles(files))}>
            Open a file
          </Button>
          <Button icon={Plus} onClick={() => createDocument(blankWorkflow())}>
            Empty analysis
          </Button>
        </div>
        <div className="actions">
          {[WOOD_MICE, HYBRID].map((example) => (
            <Button
              key={example.title}
              variant="quiet"
              title={example.credit}
              onClick={() => createDocument(exampleWorkflow(example, addFiles))}
            >
              Example: {example.title.toLowerCase()}
            </Button>
          ))}
          {WORKED_EXAMPLES.map((example) => (
            <Button
              key={example.title}
              variant="quiet"
              title={example.credit}
              onClick={() =>
                void workedWorkflow(example).then(createDocument, (error) =>
                  showFailure('Cannot open the example', error),
                )
              }
            >
              Example: {example.title.toLowerCase()}
            </Button>
          ))}
        </div>
      </section>

      <section>
        <h2>Templates</h2>
        <ul className="templates">
          {TEMPLATES.map((template) => (
            <li key={template.id}>
              <h3>{template.title}</h3>
              <p className="muted">{template.help}</p>
              <div className="actions">
                <Button
                  onClick={() =>
                    pickFiles((files) => void applyTemplate(template, files), {
                      multiple: template.takesSeveralFiles ?? false,
                    })
                  }
                >
                  Use my data
                </Button>
                <Button
                  variant="quiet"
                  onClick={() =>
                    void exampleFor(template).then(
                      (example) => createDocument(exampleWorkflow(example, template.build)),
                      (error) => showFailure('Cannot open the example', error),
                    )
                  }
                >
                  See an example
                </Button>
              </div>
            </li>
          ))}
        </ul>
      </section>

      <section>
        <h2>Recent analyses</h2>
        <RecentDocuments />
      </section>

      <footer className="muted">Splitloom {VERSION} is free software, independent of SplitsTree.</footer>
      <Intake />
    </main>
  );
}
