# A service and its checks.
name: café
defaults: &defaults
  retries: 3
  ports: [80, 443]
services:
  - name: web
    <<: *defaults
    command: "serve --port 80"  # quoted
    env: {LANG: C.UTF-8, DEBUG: 'no'}
  - name: backup
    script: |
      tar cf data.tar data
      # part of the text
      gzip data.tar
    note: runs at night,
      and on demand
checks:
- - lint
  - test
- !manual review
