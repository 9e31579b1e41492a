import { defineIndex } from '../../testing/opensearch-index.ts';
import { describeRepository } from '../../testing/repository-conformance.ts';

describeRepository('the OpenSearch', defineIndex);
