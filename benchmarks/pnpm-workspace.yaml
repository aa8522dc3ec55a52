# A workspace of its own, so that the rivals stay out of `npm start` and `npm test`.
allowBuilds:
  "@prisma/engines": false
  better-sqlite3: true
  esbuild: false
  prisma: false
overrides:
  better-sqlite3: 12.11.1
