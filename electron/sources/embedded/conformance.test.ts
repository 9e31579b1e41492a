import { describeRepository } from '../../testing/repository-conformance.ts';

describeRepository('the embedded', async () => {});
