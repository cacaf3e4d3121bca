test_name: An item is added, read, listed, changed and deleted
includes: [!include common.yaml]

stages:
  - { type: ref, id: log_in_as_admin }
  - { type: ref, id: add_item }

  - name: Read it
    request:
      method: GET
      url: '{api}/items/{item_id}'
      headers: &admin { Authorization: 'Bearer {admin}' }
    response:
      status_code: 200
      json:
        status: success
        data: &milk
          id: '{item_id}'
          name: Tavern milk
          expirationDate: '{future}'
          expiresOn: null
          orderUrl: '{order_url}'
          quantity: 1
          category: null
          shelfLife: null
          remindDaysBefore: null
          sku: null
          unit: null
          location: null
          lot: null
          note: null
          destinationId: null
          orderDaysBefore: null
          userId: '{owner_id}'
          createdAt: '{created_at}'

  - name: Change two fields, which leaves the others
    request:
      method: PUT
      url: '{api}/items/{item_id}'
      headers: *admin
      json: { quantity: 2, category: '{item_id}' }
    response:
      status_code: 200
      json:
        status: success
        data: &changed { <<: *milk, quantity: 2, category: '{item_id}' }

  - name: List its category
    request:
      method: GET
      url: '{api}/items'
      params: { category: '{item_id}' }
      headers: *admin
    response:
      status_code: 200
      json: { status: success, data: [*changed] }

  - name: Send a body from GET back, with a field cleared
    request:
      method: PUT
      url: '{api}/items/{item_id}'
      headers: *admin
      json: { <<: *changed, category: null }
    response:
      status_code: 200
      json:
        status: success
        data: { <<: *milk, quantity: 2 }

  - { type: ref, id: delete_item }
  - { type: ref, id: item_is_gone }

---
test_name: A list is soonest first, and can be filtered and paged
includes: [!include common.yaml]

stages:
  - { type: ref, id: log_in_as_admin }
  - { type: ref, id: add_item }

  - name: Give the item a name that no other has
    request:
      method: PUT
      url: '{api}/items/{item_id}'
      headers: { Authorization: 'Bearer {admin}' }
      json: { name: 'Later {item_id}' }
    response: { status_code: 200 }

  - name: Add one that expires sooner, on a day
    request:
      method: POST
      url: '{api}/items'
      headers: { Authorization: 'Bearer {admin}' }
      json: { name: 'Sooner {item_id}', expirationDate: '2040-01-31', orderUrl: '{order_url}' }
    response:
      status_code: 201
      strict: ['json:off']
      json:
        data: { expiresOn: '2040-01-31' }
      save:
        json: { sooner_id: data.id }

  - name: Filter by date
    request:
      method: GET
      url: '{api}/items'
      params: { search: '{item_id}', expiresBefore: '2041-01-01' }
      headers: { Authorization: 'Bearer {admin}' }
    response:
      status_code: 200
      verify_response_with:
        function: tavern.helpers:validate_content
        extra_kwargs:
          comparisons:
            - { jmespath: 'data[].expiresOn', operator: eq, expected: ['2040-01-31'] }

  - name: Read a page of one
    request:
      method: GET
      url: '{api}/items'
      params: { search: '{item_id}', limit: 1 }
      headers: { Authorization: 'Bearer {admin}' }
    response:
      status_code: 200
      strict: ['json:off']
      json:
        data: [{ id: '{sooner_id}' }]
      save:
        $ext:
          function: tavern.helpers:validate_regex
          extra_kwargs: { header: Link, expression: '<(?P<next>[^>]+)>; rel="next"' }

  - name: Follow its link
    request: { method: GET, url: '{regex.next}', headers: { Authorization: 'Bearer {admin}' } }
    response:
      status_code: 200
      strict: ['json:off']
      json:
        data: [{ id: '{item_id}' }]

  - name: Delete the sooner one
    request:
      {
        method: DELETE,
        url: '{api}/items/{sooner_id}',
        headers: { Authorization: 'Bearer {admin}' },
      }
    response: { status_code: 204 }

  - { type: ref, id: delete_item }

---
test_name: A request that is repeated under an idempotency key adds one item
includes: [!include common.yaml]

stages:
  - { type: ref, id: log_in_as_admin }
  # Its id serves as a key that no earlier run has used.
  - { type: ref, id: add_item }
  - { type: ref, id: delete_item }

  - name: Add an item
    request: &add
      method: POST
      url: '{api}/items'
      headers: { Authorization: 'Bearer {admin}', Idempotency-Key: '{item_id}' }
      json: { name: Tavern eggs, expirationDate: '{future}', orderUrl: '{order_url}' }
    response:
      status_code: 201
      save:
        json: { eggs_id: data.id }

  - name: Repeat the request
    request: *add
    response:
      status_code: 201
      strict: ['json:off']
      json:
        data: { id: '{eggs_id}' }

  - name: Use the key for another request
    request:
      <<: *add
      json: { name: Tavern ham, expirationDate: '{future}', orderUrl: '{order_url}' }
    response: { status_code: 409 }

  - name: Delete the item
    request:
      method: DELETE
      url: '{api}/items/{eggs_id}'
      headers: { Authorization: 'Bearer {admin}' }
    response: { status_code: 204 }
