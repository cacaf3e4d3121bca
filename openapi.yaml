openapi: 3.1.0
info:
  title: AutoStore
  version: 1.0.0
  description: |
    AutoStore holds items with an expiration date and an order URL. The moment an item expires, it
    leaves the store and an order is POSTed to its URL.

    These routes are a subset of the GraphQL API at `/graphql`. Every JSON body is JSend. Every route
    but `/login` needs `Authorization: Bearer <token>`. An unknown body field is a 400, and read-only
    fields are ignored.
  license: { name: MIT, identifier: MIT }
servers:
  - url: api/v1
security:
  - bearer: []

paths:
  /login:
    post:
      operationId: login
      summary: Get a token
      description: A wrong name and a wrong password get the same 401.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [username, password]
              additionalProperties: false
              properties:
                username: { type: string, examples: [admin] }
                password: { type: string, examples: [admin] }
      responses:
        '200':
          description: The token.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: { const: success }
                  data: { $ref: '#/components/schemas/Token' }
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        default: { $ref: '#/components/responses/Error' }

  /items:
    parameters:
      - $ref: '#/components/parameters/Owner'
    get:
      operationId: listItems
      summary: List items, soonest first
      description: Without `limit`, all of them.
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/After'
        - name: search
          in: query
          description: The name contains this, ignoring case and accents.
          schema: { type: string }
        - name: words
          in: query
          description: Each of these words is part of the name, sku, lot or location, ignoring case and accents.
          schema: { type: string }
        - name: location
          in: query
          description: The location is exactly this. Empty matches items without one.
          schema: { type: string }
        - name: category
          in: query
          description: The category is exactly this. Empty matches items without one.
          schema: { type: string }
        - name: expiresBefore
          in: query
          description: It expires before this time, day or month begins.
          schema: { type: string }
        - name: expiresAfter
          in: query
          description: It expires after this time, day or month has ended.
          schema: { type: string }
      responses:
        '200':
          description: The items.
          headers:
            Link: { $ref: '#/components/headers/Link' }
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: { const: success }
                  data: { type: array, items: { $ref: '#/components/schemas/Item' } }
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Error' }
    post:
      operationId: addItem
      summary: Add an item
      description: An item whose date is past is ordered at once. It gets a 201, but is not kept.
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ItemInput'
              description: It needs an `orderUrl` or a `destinationId`.
              required: [name, expirationDate]
      responses:
        '201': { $ref: '#/components/responses/Item' }
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Error' }

  /items/{id}:
    parameters:
      - $ref: '#/components/parameters/Owner'
      - name: id
        in: path
        required: true
        description: The item's id.
        schema: { type: string }
    get:
      operationId: getItem
      summary: Get an item
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Error' }
    put:
      operationId: updateItem
      summary: Change an item
      description: |
        An omitted field keeps its value, and null clears it. A body from GET can be sent back, and
        changes nothing. A body that changes only `expiresOn` is a 400. A past date orders the item.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ItemInput' }
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Error' }
    delete:
      operationId: deleteItem
      summary: Delete an item
      responses:
        '204': { description: It is gone. No order is sent. }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Error' }

  /items/import:
    parameters:
      - $ref: '#/components/parameters/Owner'
    post:
      operationId: importItems
      summary: Import a CSV, TSV, .xlsx, .ods or .xls file
      description: |
        All of it, or nothing. A refusal is keyed `file` or `row N`, and names the option that would
        settle it. What was a guess is among the `warnings`, so make a dry run first. A row whose `id`
        is one of your items updates it, and one whose `id` was already ordered is skipped.

        With a sheet's name in front, as in `Stock:dateOrder=mdy`, the options `column.<field>`, `dateOrder`,
        `headerRow` and `lastRow` hold for that sheet alone.
      parameters:
        - name: dryRun
          in: query
          description: Only report how the file is read.
          schema: { type: boolean }
        - name: destinationId
          in: query
          description: In place of `orderUrl`.
          schema: { type: string, format: uuid }
        - name: orderUrl
          in: query
          description: For rows that have none.
          schema: { type: string }
        - name: dateOrder
          in: query
          description: How to read 04/05/2041, 41/05/04, 03/27 or 51601, if the file does not settle it.
          schema: { enum: [dmy, mdy, ymd, my, serial] }
        - name: column.name
          in: query
          description: |
            The header of the column with the names, or its letter, as in `column C`. There is such an
            option for each field of an item. Empty reads the field from no column.
          schema: { type: string }
        - name: column.expirationDate
          in: query
          description: The same, for the dates.
          schema: { type: string }
        - name: sheet
          in: query
          description: Read only these sheets.
          schema: { type: array, items: { type: string } }
        - name: headerRow
          in: query
          description: Where the header is. 0 if there is none.
          schema: { type: integer, minimum: 0, maximum: 100 }
        - name: lastRow
          in: query
          description: Read no further.
          schema: { type: integer, minimum: 1 }
        - name: encoding
          in: query
          description: Of text that is not Unicode, such as `windows-1250`.
          schema: { type: string }
        - name: midnight
          in: query
          description: Read a date with the time 00:00 as the whole day.
          schema: { enum: [day] }
        - name: numbers
          in: query
          description: Read the quantities 1,500 and 1.500 as 1500.
          schema: { enum: [thousands] }
        - name: farDates
          in: query
          description: Leave out dates more than 50 years ahead, or read them as Thai years.
          schema: { enum: [skip, thai] }
        - name: invalid
          in: query
          description: Leave out the rows that cannot be read, and list them.
          schema: { enum: [skip] }
        - name: duplicates
          in: query
          description: Leave out the rows that equal an item in the store by name, date and lot.
          schema: { enum: [skip] }
        - name: expired
          in: query
          description: What to do with rows whose date is past. Needed if there are any.
          schema: { enum: [order, skip] }
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        description: The file's bytes. Its format is told from them, and not from `Content-Type`.
        content:
          application/octet-stream: {}
      responses:
        '200':
          description: What was done, or in a dry run would be.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: { const: success }
                  data: { $ref: '#/components/schemas/ImportReport' }
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Error' }

  /items/export:
    parameters:
      - $ref: '#/components/parameters/Owner'
    get:
      operationId: exportItems
      summary: Export all items as CSV or .xlsx
      parameters:
        - name: format
          in: query
          description: A workbook holds up to 250,000 items.
          schema: { enum: [csv, xlsx], default: csv }
      responses:
        '200':
          description: A file that opens in Excel, and that can be imported again.
          content:
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Error' }

  /orders:
    parameters:
      - $ref: '#/components/parameters/Owner'
    get:
      operationId: listOrders
      summary: List orders, newest first
      description: 100, unless `limit` says otherwise.
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/After'
        - name: held
          in: query
          description: Only those that wait for a person, or do not.
          schema: { type: boolean }
        - name: awaited
          in: query
          description: Only those whose goods are awaited, or are not.
          schema: { type: boolean }
        - name: status
          in: query
          description: Only orders with this status.
          schema: { $ref: '#/components/schemas/OrderStatus' }
      responses:
        '200':
          description: The orders.
          headers:
            Link: { $ref: '#/components/headers/Link' }
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: { const: success }
                  data: { type: array, items: { $ref: '#/components/schemas/Order' } }
        '400': { $ref: '#/components/responses/Invalid' }
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Error' }

webhooks:
  order:
    post:
      operationId: receiveOrder
      summary: The order that a supplier receives
      description: |
        Delivery is at least once. The id and the body are the same on every attempt, so de-duplicate
        by the id. The signature follows Standard Webhooks.
      security: []
      parameters:
        - name: Idempotency-Key
          in: header
          required: true
          description: The order's id.
          schema: { type: string, format: uuid }
        - name: webhook-id
          in: header
          required: true
          description: The order's id.
          schema: { type: string, format: uuid }
        - name: webhook-timestamp
          in: header
          required: true
          description: Seconds since 1970, new on each attempt.
          schema: { type: string, pattern: '^\d+$' }
        - name: webhook-signature
          in: header
          required: true
          description: One signature, or two with a space between them during a rotation.
          schema: { type: string, pattern: '^v1,\S+( v1,\S+)?$' }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/OrderMessage' }
      responses:
        2XX: { description: Accepted. It is not sent again. }
        '410': { description: Refused for good. The order fails without a retry. }
        default: { description: Retried later, heeding `Retry-After`. A redirect is not followed. }

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: A token from `/login`, an API token, or an OpenID access token.

  parameters:
    Owner:
      name: AutoStore-Owner
      in: header
      description: The id of an owner who shares their store with you. Without it, your own store.
      schema: { type: string }
    Limit:
      name: limit
      in: query
      description: The size of a page.
      schema: { type: integer, minimum: 1, maximum: 1000 }
    After:
      name: after
      in: query
      description: A cursor, as the `Link` header of the page before has it.
      schema: { type: string }
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: A repeat with the same key within a day returns the first result, and does nothing.
      schema: { type: string, minLength: 1, maxLength: 255 }

  headers:
    Link:
      description: The next page, as `<URL>; rel="next"`. Absent on the last.
      schema: { type: string }

  responses:
    Item:
      description: The item.
      content:
        application/json:
          schema:
            type: object
            required: [status, data]
            properties:
              status: { const: success }
              data: { $ref: '#/components/schemas/Item' }
    Invalid:
      description: The input is invalid. Nothing was stored or ordered.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Fail' }
    Unauthenticated:
      description: The token or password is missing, wrong or expired.
      content: &error
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
    Forbidden:
      description: The token is read-only, the store is not shared with you, or your role there does not allow it.
      content: *error
    NotFound:
      description: The id is unknown, malformed or another user's, or the item has expired.
      content: *error
    Conflict:
      description: The idempotency key was used for another request, or a limit on items or pending orders is reached.
      content: *error
    Error:
      description: Such as 413 (body too large), 429 (rate limit) or 503 (database away).
      content: *error

  schemas:
    Fail:
      type: object
      required: [status, data]
      additionalProperties: false
      properties:
        status: { const: fail }
        data:
          type: object
          description: What is wrong, by the name of the field.
          minProperties: 1
          additionalProperties: { type: string }
    Error:
      type: object
      required: [status, message, code]
      additionalProperties: false
      properties:
        status: { const: error }
        message: { type: string }
        code: { type: integer, description: The HTTP status. }
    Token:
      type: object
      required: [token, tokenType, expiresIn]
      properties:
        token: { type: string }
        tokenType: { const: Bearer }
        expiresIn: { type: integer, description: Seconds., examples: [3600] }
    Instant:
      type: string
      format: date-time
      description: In UTC.
      examples: ['2041-04-10T14:00:00.000Z']
    ItemInput:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 255, examples: [Milk] }
        expirationDate:
          type: string
          description: A time, a day or a month. A day or month is good to its end, in your zone.
          examples: ['2041-04-10']
        orderUrl:
          type: string
          maxLength: 2048
          description: http or https, or `destination:<id>`. A `user:password@` in it is sent as Basic auth, and never shown.
          examples: ['http://127.0.0.1:8888/order']
        destinationId:
          type: [string, 'null']
          description: In place of `orderUrl`. If both are given, the one that has changed counts.
        quantity: { type: [integer, 'null'], minimum: 1, default: 1 }
        category: { type: [string, 'null'], maxLength: 100 }
        shelfLife:
          type: [string, 'null']
          description: An ISO 8601 period of a day or more. With it, an accepted order adds a replacement.
          examples: [P30D]
        remindDaysBefore:
          type: [array, 'null']
          description: Days before expiry on which to remind. Null follows your setting.
          maxItems: 10
          items: { type: integer, minimum: 0, maximum: 3650 }
        sku: { type: [string, 'null'], maxLength: 100, description: The article number or barcode. }
        unit: { type: [string, 'null'], maxLength: 100, description: What the quantity counts. }
        location: { type: [string, 'null'], maxLength: 100 }
        lot: { type: [string, 'null'], maxLength: 100, description: A replacement has none. }
        note: { type: [string, 'null'], maxLength: 2000, description: It may have line breaks. }
        orderDaysBefore:
          type: [integer, 'null']
          description: Order it this many days before it expires. If that time has passed, it is ordered at once.
          minimum: 0
          maximum: 3650
    Item:
      type: object
      required:
        - id
        - name
        - expirationDate
        - expiresOn
        - orderUrl
        - quantity
        - category
        - shelfLife
        - remindDaysBefore
        - sku
        - unit
        - location
        - lot
        - note
        - orderDaysBefore
        - destinationId
        - userId
        - createdAt
      properties:
        id: { type: string, format: uuid }
        name: { type: string, examples: [Milk] }
        expirationDate: { $ref: '#/components/schemas/Instant' }
        expiresOn:
          type: [string, 'null']
          format: date
          description: The last good day. Null if an exact time was given.
        orderUrl: { type: string, description: 'Without any credentials, or `destination:<id>`.' }
        quantity: { type: integer, minimum: 1 }
        category: { type: [string, 'null'] }
        shelfLife: { type: [string, 'null'] }
        remindDaysBefore: { type: [array, 'null'], items: { type: integer } }
        sku: { type: [string, 'null'] }
        unit: { type: [string, 'null'] }
        location: { type: [string, 'null'] }
        lot: { type: [string, 'null'] }
        note: { type: [string, 'null'] }
        orderDaysBefore: { type: [integer, 'null'] }
        destinationId: { type: [string, 'null'], format: uuid }
        userId: { type: string, format: uuid }
        createdAt: { $ref: '#/components/schemas/Instant' }
    ImportReport:
      type: object
      required:
        [
          added,
          updated,
          ordered,
          skipped,
          ignoredColumns,
          items,
          columns,
          warnings,
          leftOut,
          sheets,
        ]
      properties:
        added: { type: integer, description: New items in the store. }
        updated: { type: integer, description: Items changed by a row with their id. }
        ordered: { type: integer, description: Rows ordered at once. }
        skipped: { type: integer, description: 'Rows that were left out, or changed nothing.' }
        ignoredColumns: { type: array, items: { type: string } }
        items:
          type: array
          description: The first 100, as read.
          items: { $ref: '#/components/schemas/Item' }
        columns:
          type: array
          description: The columns used.
          items:
            type: object
            required: [header, field]
            properties: { header: { type: string }, field: { type: string } }
        warnings:
          type: array
          description: What was a guess. None stops an import.
          items:
            type: object
            required: [code, message]
            properties: { code: { type: string }, message: { type: string } }
        leftOut:
          type: array
          description: The rows that `invalid`, `duplicates` and `farDates` left out, up to 10,000.
          items:
            type: object
            required: [row, reason]
            properties: { row: { type: integer }, reason: { type: string } }
        sheets:
          type: array
          description: Those that were read. Empty for a text file.
          items:
            type: object
            required: [name, rows]
            properties: { name: { type: string }, rows: { type: integer } }
    OrderStatus:
      enum: [PENDING, ACCEPTED, FAILED, CANCELLED]
    Attempt:
      type: object
      required: [attemptedAt, durationMs, statusCode, error, reply]
      properties:
        attemptedAt: { $ref: '#/components/schemas/Instant' }
        durationMs: { type: integer }
        statusCode: { type: [integer, 'null'], description: Null if no answer came. }
        error: { type: [string, 'null'], description: Null if it was accepted. }
        reply: { type: [string, 'null'], description: The start of a refusing reply's text. }
    Order:
      type: object
      required:
        - id
        - status
        - item
        - attempts
        - nextAttemptAt
        - createdAt
        - replacesOrderId
        - replacedByOrderId
        - replacementItemId
        - destinationId
        - hold
        - isAwaited
        - isStruckOff
        - receivedAt
        - usedUpAt
      properties:
        id: { type: string, format: uuid }
        status: { $ref: '#/components/schemas/OrderStatus' }
        item: { $ref: '#/components/schemas/Item' }
        attempts:
          type: array
          description: Oldest first. The first and the latest 29 are kept.
          items: { $ref: '#/components/schemas/Attempt' }
        nextAttemptAt:
          type: [string, 'null']
          format: date-time
          description: Null while it is in flight or held, and once it is closed.
        createdAt: { $ref: '#/components/schemas/Instant' }
        replacesOrderId:
          type: [string, 'null']
          description: The order that was retried to another URL to make this one.
        replacedByOrderId:
          type: [string, 'null']
          description: The order that was made by retrying this one to another URL.
        replacementItemId:
          type: [string, 'null']
          description: The item that was added when this was accepted or received, or was put back.
        destinationId: { type: [string, 'null'], format: uuid, description: Null for a plain URL. }
        hold:
          enum: [APPROVAL, DAILY_LIMIT, UNKNOWN_OUTCOME, RESTORED, null]
          description: Why a pending order waits for a person.
        isAwaited: { type: boolean, description: Its goods have yet to be received. }
        isStruckOff: { type: boolean, description: Its owner gave up waiting for its goods. }
        receivedAt: { type: [string, 'null'], format: date-time }
        usedUpAt:
          { type: [string, 'null'], format: date-time, description: When its item was used up. }
    OrderMessage:
      type: object
      required:
        [type, orderId, itemId, itemName, quantity, expirationDate, orderUrl, userId, timestamp]
      properties:
        type: { const: order }
        orderId: { type: string, format: uuid }
        itemId: { type: string, format: uuid }
        itemName: { type: string, examples: [Milk] }
        quantity: { type: integer, minimum: 1 }
        sku: { type: string, description: Only if the item has one. }
        unit: { type: string, description: Only if the item has one. }
        expirationDate: { $ref: '#/components/schemas/Instant' }
        orderUrl: { type: string, description: Without any credentials. }
        userId: { type: string, format: uuid }
        timestamp: { type: string, format: date-time, description: When the order was made. }
