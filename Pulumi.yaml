name: quickstart
description: A database, an RDS table and a Flink job, deployed to the DLI emulator
runtime: nodejs
main: examples/quickstart/index.ts
options:
  refresh: always # Pulumi compares with DLI only on a refresh
config:
  dli:client: emulator
