/** The layer rules. docs/architecture.md gives the reasons. */
const WEB = '^src/presentation/web/';

const only = (name, from, allowed, exceptFrom) => ({
  name,
  severity: 'error',
  from: { path: from, ...(exceptFrom && { pathNot: exceptFrom }) },
  to: { pathNot: allowed },
});

const OUTSIDE_SOURCE = '^(?!src/)';

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-folder-cycles',
      severity: 'error',
      scope: 'folder',
      from: { path: '^src/' },
      to: { circular: true },
    },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    only('domain', '^src/domain/', ['^src/domain/', 'node_modules/temporal-(polyfill|spec)/']),
    only('application', '^src/application/', ['^src/(application|domain)/']),
    only('infrastructure', '^src/infrastructure/', [
      '^src/(infrastructure|application/ports|domain)/',
      OUTSIDE_SOURCE,
    ]),
    only('presentation', '^src/presentation/', [
      '^src/(presentation|application|domain)/',
      OUTSIDE_SOURCE,
    ]),
    only('web-is-a-client', WEB, [WEB, OUTSIDE_SOURCE]),
    {
      name: 'rest-goes-through-graphql',
      severity: 'error',
      from: { path: '^src/presentation/rest/' },
      to: { path: '^src/application/', pathNot: '^src/application/limits\\.ts$' },
    },
    {
      name: 'server-needs-no-dev-dependency',
      severity: 'error',
      from: { path: '^src/', pathNot: WEB },
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default', 'types'],
    },
  },
};
