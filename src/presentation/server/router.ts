import type { Api } from '../graphql/api.js';
import { graphqlOverHttp } from '../graphql/http-transport.js';
import type { Admission } from '../http/admission.js';
import type { Call, Handler } from '../http/call.js';
import { noSuchPath, sendFile } from '../http/static-files.js';
import { wrongMethod } from '../http/statuses.js';
import { REST_PREFIX, restShim } from '../rest/shim.js';
import type { Services } from '../services.js';
import { sendCalendar } from './calendar.js';
import { sendDecoder, sendDocs, sendGraphiql, sendWebPage } from './pages.js';
import { sendHealth, sendMetrics, sendReadiness } from './probes.js';

const ASSET = /^\/((?:assets|decoder|icons)\/[\w-]+\.\w+)$/;
const CALENDAR = /^\/calendar\/([\w-]{1,100})\.ics$/;

/** Sends each path to its handler, and names the route for logs and metrics. */
export function createRouter(
  services: Services,
  api: Api,
  admission: Admission,
  metricsToken: string | null,
): Handler {
  const graphql = graphqlOverHttp(services, api, admission);
  const rest = restShim(api, admission);

  const fixed = new Map<string, Handler>([
    ['/', (call) => sendWebPage(call, services.ports)],
    ['/manifest.webmanifest', (call) => sendFile(call, 'manifest.webmanifest')],
    ['/decoder/worker.js', sendDecoder],
    ['/docs', sendDocs],
    ['/openapi.yaml', (call) => sendFile(call, 'openapi.yaml')],
    ['/healthz', sendHealth],
    ['/readyz', (call) => sendReadiness(call, services)],
    ['/metrics', (call) => sendMetrics(call, services, metricsToken)],
  ]);

  const findPage = (path: string): [route: string, handler: Handler] => {
    const handler = fixed.get(path);
    if (handler) return [path, handler];

    const asset = ASSET.exec(path)?.[1];
    if (asset) return ['/assets/{file}', (call) => sendFile(call, asset)];

    const secret = CALENDAR.exec(path)?.[1];
    if (secret === undefined) throw noSuchPath();

    const calendar: Handler = async (call) => {
      await admission.admit(call);
      await sendCalendar(call, services.ports, secret);
    };
    return ['/calendar/{secret}.ics', calendar];
  };

  return async (call) => {
    if (call.path.startsWith(`${REST_PREFIX}/`)) return rest(call);

    if (call.path === '/graphql') {
      call.route = call.path;
      return isBrowserVisit(call) ? sendGraphiql(call) : graphql(call);
    }

    const [route, handler] = findPage(call.path);
    call.route = route;

    const { method } = call.request;
    if (method !== 'GET' && method !== 'HEAD') throw wrongMethod(call, ['GET', 'HEAD']);
    return handler(call);
  };
}

function isBrowserVisit({ request }: Call): boolean {
  return request.method === 'GET' && (request.headers.accept ?? '').includes('text/html');
}
