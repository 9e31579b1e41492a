# Three OpenSearch nodes on one machine, for trying the studio on a cluster. This file has never been run.
# Security is off, so the ports are open to this machine alone. The host needs vm.max_map_count=262144.
x-node: &node
  image: opensearchproject/opensearch:2
  restart: unless-stopped
  environment:
    cluster.name: support-studio
    discovery.seed_hosts: search-1,search-2,search-3
    cluster.initial_cluster_manager_nodes: search-1,search-2,search-3
    OPENSEARCH_JAVA_OPTS: -Xms2g -Xmx2g
    DISABLE_INSTALL_DEMO_CONFIG: "true"
    DISABLE_SECURITY_PLUGIN: "true"
  ulimits:
    nofile: 65536

# A node is named after its host.
services:
  search-1:
    <<: *node
    hostname: search-1
    ports: ["127.0.0.1:9200:9200"]
    volumes: ["search-1:/usr/share/opensearch/data"]
  search-2:
    <<: *node
    hostname: search-2
    ports: ["127.0.0.1:9201:9200"]
    volumes: ["search-2:/usr/share/opensearch/data"]
  search-3:
    <<: *node
    hostname: search-3
    ports: ["127.0.0.1:9202:9200"]
    volumes: ["search-3:/usr/share/opensearch/data"]

volumes:
  search-1:
  search-2:
  search-3:
