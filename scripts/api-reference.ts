import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, type ProjectReflection, type SomeType, type TypeDocOptions } from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { withScratchFolder } from '../support/cache.js';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/paths.js';

const ENTRY_POINTS = ['model/index.ts', 'rtl-gen/index.ts', 'rtl-gen/hdl/index.ts', 'index.ts'];

const OPTIONS: TypeDocOptions & PluginOptions = {
  name: 'The TypeScript API',
  plugin: ['typedoc-plugin-markdown'],
  skipErrorChecking: true,
  logLevel: 'Error',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  excludeReferences: true,
  alwaysCreateEntryPointModule: true,
  router: 'module',
  flattenOutputFiles: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  useHTMLAnchors: true,
  groupOrder: ['Functions', 'Classes', 'Variables', '*'],
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  propertyMembersFormat: 'table',
  tableColumnSettings: { hideModifiers: true, hideInherited: true, hideOverrides: true, hideSources: true },
};

/** The named types of this package in `type` that no entry point exports. */
function hiddenTypes(type: SomeType | undefined): string[] {
  if (type?.type === 'array') return hiddenTypes(type.elementType);
  if (type?.type === 'typeOperator') return hiddenTypes(type.target);
  if (type?.type === 'union' || type?.type === 'intersection') return type.types.flatMap(hiddenTypes);
  if (type?.type !== 'reference') return [];
  const isHidden = type.package === 'pelgate' && !type.reflection && !type.refersToTypeParameter;
  return [...(isHidden ? [type.name] : []), ...(type.typeArguments ?? []).flatMap(hiddenTypes)];
}

/** What a reader of the reference would miss. */
function gapsIn({ children: modules = [] }: ProjectReflection): string[] {
  const exported = modules.flatMap(({ children = [] }) => children);
  return exported.flatMap(({ name, comment, signatures = [] }) => {
    const isDescribed = comment || signatures.some((own) => own.comment);
    const hidden = signatures.flatMap(({ parameters = [] }) => parameters.flatMap(({ type }) => hiddenTypes(type)));
    return [
      ...(isDescribed ? [] : [`${name} has no comment`]),
      ...hidden.map((type) => `${name} takes a ${type}, which is not exported`),
    ];
  });
}

/** The pages of docs/api, from the comments of the package's exports. */
export async function apiPages(sources = ENTRY_POINTS): Promise<Record<string, string>> {
  const entryPoints = sources.map((path) => packagePath(path));
  const typedoc = await Application.bootstrapWithPlugins({ ...OPTIONS, entryPoints });
  const project = await typedoc.convert();
  if (!project) throw new InputError('TypeDoc could not read the sources');
  const gaps = gapsIn(project);
  if (gaps.length > 0) throw new InputError(`the API's reference would have gaps: ${gaps.join('; ')}`);
  return withScratchFolder(async (folder) => {
    await typedoc.outputs.writeOutput({ name: 'markdown', path: folder }, project);
    const pages = readdirSync(folder).map((name) => [`docs/api/${name}`, readFileSync(join(folder, name), 'utf8')]);
    return Object.fromEntries(pages) as Record<string, string>;
  });
}
