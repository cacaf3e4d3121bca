import type { Preset, PresetInput } from './preset.js';

/** Discord's flag for a message that shows no preview of a link. */
const SUPPRESS_EMBEDS = 4;

/** Gotify's usual priority, 0, shows nothing on a phone. From 4 it also makes a sound. */
const AUDIBLE_PRIORITY = 5;

function address(help: string, byDefault?: string): PresetInput {
  return { name: 'url', label: 'Address', help, isSecret: false, byDefault };
}

function webhook(help: string): PresetInput {
  return { name: 'url', label: 'Webhook URL', help, isSecret: true };
}

function token(label: string, help: string): PresetInput {
  return { name: 'token', label, help, isSecret: true };
}

export const PRESETS: Preset[] = [
  {
    id: 'home-assistant',
    name: 'Home Assistant',
    isMessaging: false,
    markup: 'none',
    inputs: [
      address('Where you open Home Assistant, such as http://homeassistant.local:8123.'),
      token(
        'Access token',
        'In Home Assistant, click your name, open Security, and create a long-lived access token.',
      ),
      {
        name: 'list',
        label: 'To-do list',
        help: "The list's entity ID, from Settings, Devices & services, Entities. Home Assistant does not report a wrong one, so send a test and look at the list. Nor does it report one that is unavailable, so prefer a list that it keeps itself.",
        isSecret: false,
        byDefault: 'todo.shopping_list',
      },
    ],
    url: '[[url]]/api/services/todo/add_item',
    headers: { Authorization: 'Bearer [[token]]' },
    // No description: a list that has none, such as the shopping list, would refuse the entry.
    body: { entity_id: '[[list]]', item: '{{title}}' },
  },
  {
    id: 'todoist',
    name: 'Todoist',
    isMessaging: false,
    markup: 'todoist',
    inputs: [
      address('Leave this as it is.', 'https://api.todoist.com'),
      token('API token', 'In Todoist, open Settings, Integrations, Developer, and copy the token.'),
      {
        name: 'project',
        label: 'Project ID',
        help: 'Open the project in a browser, and copy what follows the last hyphen in its address. Leave this empty for the Inbox.',
        isSecret: false,
        isOptional: true,
      },
    ],
    url: '[[url]]/api/v1/tasks',
    headers: { Authorization: 'Bearer [[token]]' },
    body: { content: '{{title}}', description: '{{message}}', project_id: '[[project]]' },
  },
  {
    id: 'grocy',
    name: 'Grocy',
    isMessaging: false,
    markup: 'grocy',
    inputs: [
      address('Where you open Grocy, such as https://grocy.example.com.'),
      token(
        'API key',
        'In Grocy, open the menu at the top right, then Manage API keys, and add one.',
      ),
      {
        name: 'list',
        label: 'Shopping list number',
        help: 'Choose the list in Grocy, and copy the number after "list=" in its address. Leave this empty for the first list. Grocy does not report a wrong one, so send a test and look at the list.',
        isSecret: false,
        isOptional: true,
      },
    ],
    url: '[[url]]/api/objects/shopping_list',
    headers: { 'GROCY-API-KEY': '[[token]]' },
    body: { note: '{{itemName}}', amount: '{{quantity}}', shopping_list_id: '[[list]]' },
  },
  {
    id: 'mealie',
    name: 'Mealie',
    isMessaging: false,
    markup: 'mealie',
    inputs: [
      address('Where you open Mealie, such as https://mealie.example.com.'),
      token('API token', 'In Mealie, click your name, open API Tokens, and generate one.'),
      {
        name: 'list',
        label: 'Shopping list ID',
        help: 'Open the list in Mealie, and copy what follows the last slash in its address.',
        isSecret: false,
      },
    ],
    url: '[[url]]/api/households/shopping/items',
    headers: { Authorization: 'Bearer [[token]]' },
    body: { shopping_list_id: '[[list]]', note: '{{itemName}}', quantity: '{{quantity}}' },
  },
  {
    id: 'ntfy',
    name: 'ntfy',
    isMessaging: true,
    markup: 'ntfy',
    inputs: [
      address('Leave this as it is, unless you run your own ntfy server.', 'https://ntfy.sh'),
      {
        name: 'topic',
        label: 'Topic',
        help: 'The name that you subscribed to in the ntfy app. Anyone who knows an open topic can read it, so choose one that is hard to guess.',
        isSecret: false,
      },
      {
        ...token(
          'Access token',
          "Only for a protected topic. In ntfy's web app, open Account and create an access token.",
        ),
        isOptional: true,
      },
    ],
    url: '[[url]]/',
    headers: { Authorization: 'Bearer [[token]]' },
    // A name stays out of the title, which ntfy decodes as a mail header and refuses past 1,024 bytes.
    body: { topic: '[[topic]]', title: 'AutoStore', message: '{{message}}' },
  },
  {
    id: 'gotify',
    name: 'Gotify',
    isMessaging: true,
    markup: 'gotify',
    inputs: [
      address('Where you open Gotify, such as https://gotify.example.com.'),
      token(
        'Application token',
        'In Gotify, open Apps, create an application, and copy its token.',
      ),
    ],
    url: '[[url]]/message',
    headers: { 'X-Gotify-Key': '[[token]]' },
    body: { title: '{{title}}', message: '{{message}}', priority: AUDIBLE_PRIORITY },
  },
  {
    id: 'slack',
    name: 'Slack',
    isMessaging: true,
    markup: 'slack',
    inputs: [
      webhook(
        'At api.slack.com/apps, create an app, turn on Incoming Webhooks, add a webhook for your channel, and copy its URL.',
      ),
    ],
    url: '[[url]]',
    headers: {},
    body: { text: '{{message}}', mrkdwn: false, unfurl_links: false, unfurl_media: false },
  },
  {
    id: 'discord',
    name: 'Discord',
    isMessaging: true,
    markup: 'discord',
    inputs: [
      webhook(
        "In the channel's settings, open Integrations, Webhooks, make one, and copy its URL. For a forum channel, add ?thread_id= and a post's id.",
      ),
    ],
    // Without `wait`, it answers 204 even for a message that it then loses.
    url: '[[url]]?wait=true',
    headers: {},
    body: { content: '{{message}}', allowed_mentions: { parse: [] }, flags: SUPPRESS_EMBEDS },
  },
  {
    id: 'telegram',
    name: 'Telegram',
    isMessaging: true,
    markup: 'telegram',
    inputs: [
      address('Leave this as it is.', 'https://api.telegram.org'),
      token('Bot token', 'In Telegram, send /newbot to @BotFather, which answers with the token.'),
      {
        name: 'chat',
        label: 'Chat ID',
        help: 'Send your bot a message. Then open https://api.telegram.org/botTOKEN/getUpdates in a browser, with your token in place of TOKEN, and copy the number after "chat":{"id":, with its minus sign if it has one.',
        isSecret: false,
      },
    ],
    url: '[[url]]/bot[[token]]/sendMessage',
    headers: {},
    // Without `parse_mode`, it reads no markup.
    body: { chat_id: '[[chat]]', text: '{{message}}', link_preview_options: { is_disabled: true } },
    acceptedWhen: { pointer: '/ok', equals: 'true' },
  },
];

export function findPreset(id: string | null | undefined): Preset | undefined {
  return PRESETS.find((preset) => preset.id === id);
}
