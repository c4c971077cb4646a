name: data-lake
description: Files in OBS, a managed table of totals, a view, and who may read them
runtime: nodejs
main: index.ts
options:
  refresh: always # Pulumi compares with DLI only on a refresh
config:
  dli:client: emulator
  dli:queue: etl
