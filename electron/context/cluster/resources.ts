/** What an attachment says of one object of a cluster. */
export interface ClusterResource {
  kind: string;
  name: string;
}
