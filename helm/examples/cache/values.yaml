replicas: 1
image: valkey/valkey
