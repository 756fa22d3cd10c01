rules:
  - name: services-stand-alone
    description: A service does not depend on another service.
    type: forbid-dependency
    from: { folder: services }
    to: { folder: services }
    unit: services/*
    transitive: true

  - name: libraries-stay-below
    description: A library does not depend on a service.
    type: forbid-dependency
    from: { folder: libraries }
    to: { folder: services }
    transitive: true

  - name: shared-through-libraries
    description: Only the core libraries use //libraries/shared directly.
    type: forbid-dependency
    from: { not: { folder: [libraries/shared, libraries/db, libraries/tls] }, test: false }
    to: { label: //libraries/shared:shared }
    edge: build
